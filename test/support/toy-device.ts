import type { Exchange, Priority } from '@main/bus/exchange';
import type { PortBus } from '@main/bus/port-bus';
import { bytesOf, hexDigits, sumOf, textOf } from '@main/protocols/bytes';
import { Framer, type Cutter } from '@main/protocols/framer';
import type { Instrument, SimulatedDevice } from '@main/simulator/device';
import type { LineSettings } from '@shared/devices/line';

/**
 * A protocol just big enough to test the wire: "<", text, a two-digit sum, ">". "1?a" reads item a
 * of device 1, and the reply "1=10" does not name the item. "1!a7" writes, and is its own reply.
 */
export function toyFrame(text: string): Uint8Array {
  return bytesOf(`<${text}${hexDigits(sumOf(bytesOf(text)), 2)}>`);
}

const cutToy: Cutter<string> = (bytes) => {
  const all = textOf(bytes);
  if (all[0] !== '<') return { kind: 'noise', length: 1 };
  const end = all.slice(1).search(/[<>]/) + 1;
  if (end === 0) return { kind: 'more' };
  if (all[end] === '<') return { kind: 'damaged', length: end, reason: 'no end' };
  const message = all.slice(1, Math.max(1, end - 2));
  return textOf(toyFrame(message)) === all.slice(0, end + 1)
    ? { kind: 'frame', length: end + 1, message }
    : { kind: 'damaged', length: end + 1, reason: 'wrong sum' };
};

export const TOY_LINE: LineSettings = { baud: 9600, format: '8N1' };

export function toyDevice(address: number, line = TOY_LINE, timing = {}) {
  const items: Record<string, string> = { a: `${address}0`, b: `${address}1` };
  const framer = new Framer(cutToy);
  const answer = (text: string): string => {
    if (text[1] === '?') return `${address}=${items[text[2]!] ?? 'refused'}`;
    items[text[2]!] = text.slice(3);
    return text;
  };
  const toy = {
    items,
    seconds: 0,
    busyMs: 0,
    link: { protocol: 'toho', address, ...line },
    instrument: {
      view: { model: { timing: { replyDelayMs: 0, ...timing } } },
      advance: (seconds: number) => void (toy.seconds += seconds),
      powerCycle: () => void (items.a = 'fresh'),
    } as Instrument,
    responder: {
      receive: (chunk: Uint8Array) =>
        framer
          .push(chunk)
          .flatMap((piece) => (piece.kind === 'frame' ? [piece.message] : []))
          .filter((text) => text[0] === String(address))
          .map((text) => ({ bytes: toyFrame(answer(text)), busyMs: toy.busyMs })),
      idle: () => void framer.reset(),
    },
  } as SimulatedDevice & { items: typeof items; seconds: number; busyMs: number };
  return toy;
}

export function toyExchange(text: string, terms: Partial<Exchange<string>> = {}) {
  const writes = text[1] === '!';
  return {
    device: `toy ${text[0]}`,
    line: TOY_LINE,
    request: toyFrame(text),
    summary: text,
    timeoutMs: 5000,
    gapMs: 0,
    retries: 0,
    ...terms,
    reply: {
      cut: cutToy,
      answers: (message: string) => (writes ? message === text : message.startsWith(`${text[0]}=`)),
      summarise: (message: string) => message,
      refuses: (message: string) => message.endsWith('refused'),
      mirrorsRequest: writes,
      ...terms.reply,
    },
  };
}

export function ask(
  bus: PortBus,
  text: string,
  terms: Partial<Exchange<string>> & { priority?: Priority; signal?: AbortSignal } = {},
): Promise<string> {
  const { priority = 'user', signal } = terms;
  return bus.turn({ priority, signal }, (line) => line.exchange(toyExchange(text, terms)));
}
