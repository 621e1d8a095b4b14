import { describe, expect, it, onTestFinished } from 'vitest';
import { PortBus } from '@main/bus/port-bus';
import { bytesOf } from '@main/protocols/bytes';
import { modbusCodec } from '@main/protocols/modbus/codec';
import { sr25Cutter } from '@main/protocols/sr25/codec';
import { replyCutter } from '@main/protocols/toho/codec';
import { SimulatedLine } from '@main/simulator/line';
import { VirtualTime } from '../support/virtual-time';

const LINE = { baud: 9600, format: '8N1' } as const;
const range = (length: number) => Array.from({ length }, (_, index) => index);
const printable = (length: number, salt: number) =>
  String.fromCharCode(
    ...range(length).map((place) => 0x20 + (((salt * (place + 1)) >> place) % 95)),
  );

/** The checks are worked out here from the manuals' rules, not by the codecs. */
function crc(bytes: number[]) {
  let sum = 0xffff;
  for (const byte of bytes) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit++) sum = sum & 1 ? (sum >> 1) ^ 0xa001 : sum >> 1;
  }
  return [sum & 0xff, sum >> 8];
}

function modbus(word: number) {
  const body = [1, 3, 2, word >> 8, word & 0xff];
  return { frame: [...body, ...crc(body)], carries: { words: [word] } };
}

function toho(salt: number) {
  const data = printable(5, salt);
  const body = [...bytesOf(`\x0201\x06PV1${data}\x03`)];
  return { frame: [...body, body.reduce((a, b) => a ^ b)], carries: { data } };
}

function sr25(salt: number) {
  const text = `DS ${printable(8, salt)}`;
  const body = [...bytesOf(`${text}\x03`)];
  return { frame: [0x02, ...body, body.reduce((a, b) => a + b) & 0xff], carries: { text } };
}

const modbusCutter = modbusCodec('modbus-rtu').replyCutter({
  address: 1,
  kind: 'read',
  start: 0,
  count: 1,
});

// The other protocols send their check as hex digits, or have none.
describe.each([
  ["Modbus RTU's first", modbus, -2, modbusCutter, 256],
  ["Modbus RTU's second", modbus, -1, modbusCutter, 256],
  ["SR25 mode's", sr25, -1, sr25Cutter('8N1'), 256],
  // The XOR of ASCII characters stays below 80H.
  ["TOHO's", toho, -1, replyCutter({ bcc: 'xor' }), 128],
])('%s raw check byte', (_, make, at, cut, values) => {
  const byCheck = new Map(
    range(0x10000)
      .map(make)
      .map((reply) => [reply.frame.at(at), reply]),
  );

  it.each([
    ['whole', undefined],
    ['a byte at a time', { kind: 'batches', size: 1 }],
    ['between stray bytes', { kind: 'stray' }],
    ['after an echo', { kind: 'echo' }],
  ])(`may have any of its ${values} values, in a reply that comes %s`, async (_, fault) => {
    const time = new VirtualTime();
    onTestFinished(() => time.restore());
    let bytes;
    const instrument = { view: { model: { timing: { replyDelayMs: 0 } } } };
    const responder = { receive: () => [{ bytes }], idle() {} };
    const line = new SimulatedLine([{ link: LINE, instrument, responder }], { speed: 0 });
    if (fault) line.faults.add(fault);
    const bus = new PortBus({ path: 'COM9', open: line.open });
    const exchange = {
      ...{ device: 'one', line: LINE, request: bytesOf('ask'), summary: 'ask' },
      ...{ timeoutMs: 200, gapMs: 0, retries: 0 },
      reply: { cut, answers: () => true, summarise: () => '' },
    };
    expect(byCheck.size).toBe(values);
    for (const { frame, carries } of byCheck.values()) {
      bytes = Uint8Array.from(frame);
      const asked = bus.turn({ priority: 'user' }, (turn) => turn.exchange(exchange));
      expect(await time.run(asked)).toMatchObject(carries);
    }
    await time.run(bus.close());
  });
});
