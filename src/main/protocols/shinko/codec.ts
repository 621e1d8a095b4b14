import { ACK, bytesOf, ETX, hexDigits, joinBytes, NAK, negatedSumOf, STX, textOf } from '../bytes';
import { delimitedCutter, MALFORMED, WRONG_CHECK, type Damage } from '../delimited';
import type { Cutter } from '../framer';
import { Refusal } from '../refusal';
import { hexOfWords, wordsOfHex } from '../words';

/** Every device obeys it and none replies. */
export const GLOBAL_ADDRESS = 95;
export const ERRORS = { command: 1, range: 3 } as const;

export type ShinkoRequest = { readonly address: number } & (
  | { readonly kind: 'read'; readonly item: number }
  | { readonly kind: 'write'; readonly item: number; readonly word: number }
);

/** A sound frame with a command type that does not exist. */
export interface UnknownRequest {
  readonly address: number;
  readonly kind: 'unknown';
}

export type ShinkoReply = { readonly address: number } & (
  | { readonly kind: 'data'; readonly item: number; readonly word: number }
  | { readonly kind: 'accepted' }
  | { readonly kind: 'refused'; readonly error: number }
);

const ADDRESS_OFFSET = 0x20;
const MOST_BYTES = 15;
/** The sub-address, which is always a space, and the command type. */
const READ = '  ';
const WRITE = ' P';

/** THT-500 manual 5.3: the check covers the address and what follows it. */
function wrap(header: number, address: number, text: string): Uint8Array {
  const checked = joinBytes([ADDRESS_OFFSET + address], bytesOf(text));
  return joinBytes([header], checked, bytesOf(hexDigits(negatedSumOf(checked), 2)), [ETX]);
}

function cutter<M>(
  headers: readonly number[],
  decodeText: (address: number, text: string, header: number) => M | Damage,
): Cutter<M> {
  return delimitedCutter({
    starts: headers,
    terminator: ETX,
    maxLength: MOST_BYTES,
    decode(frame) {
      const checked = frame.subarray(1, -3);
      const address = (checked[0] ?? 0) - ADDRESS_OFFSET;
      if (address < 0 || address > GLOBAL_ADDRESS) return MALFORMED;
      if (textOf(frame.subarray(-3, -1)) !== hexDigits(negatedSumOf(checked), 2))
        return WRONG_CHECK;
      return decodeText(address, textOf(checked.subarray(1)), frame[0] ?? 0);
    },
  });
}

/** The words after this command type, or none if the text has another form. */
function wordsAfter(command: string, text: string): number[] {
  return text.startsWith(command) && /^..([0-9A-F]{4})+$/.test(text)
    ? wordsOfHex(text.slice(2))
    : [];
}

export function encodeRequest(request: ShinkoRequest): Uint8Array {
  const text =
    request.kind === 'read'
      ? READ + hexOfWords([request.item])
      : WRITE + hexOfWords([request.item, request.word]);
  return wrap(STX, request.address, text);
}

export function encodeReply(reply: ShinkoReply): Uint8Array {
  if (reply.kind === 'refused') return wrap(NAK, reply.address, String(reply.error));
  const text = reply.kind === 'data' ? READ + hexOfWords([reply.item, reply.word]) : '';
  return wrap(ACK, reply.address, text);
}

export const cutRequest = cutter<ShinkoRequest | UnknownRequest>([STX], (address, text) => {
  const [read, surplus] = wordsAfter(READ, text);
  if (read !== undefined && surplus === undefined) return { address, kind: 'read', item: read };
  const [item, word] = wordsAfter(WRITE, text);
  if (item !== undefined && word !== undefined) return { address, kind: 'write', item, word };
  return /^ [^ P]/.test(text) ? { address, kind: 'unknown' } : MALFORMED;
});

export const cutReply = cutter<ShinkoReply>([ACK, NAK], (address, text, header) => {
  if (header === NAK) {
    return /^\d$/.test(text) ? { address, kind: 'refused', error: Number(text) } : MALFORMED;
  }
  if (text === '') return { address, kind: 'accepted' };
  const [item, word] = wordsAfter(READ, text);
  return item === undefined || word === undefined
    ? MALFORMED
    : { address, kind: 'data', item, word };
});

export function answers(request: ShinkoRequest, reply: ShinkoReply): boolean {
  if (reply.address !== request.address) return false;
  if (reply.kind === 'data') return request.kind === 'read' && reply.item === request.item;
  return reply.kind === 'refused' || request.kind === 'write';
}

export function describeReply(reply: ShinkoReply): string {
  if (reply.kind === 'data') return hexOfWords([reply.item, reply.word], ' = ');
  return reply.kind === 'refused' ? `refused, error ${reply.error}` : 'accepted';
}

/** THT-500 manual 7.4. */
export function refusalOf(error: number): Refusal {
  switch (error) {
    case ERRORS.command:
      return new Refusal(
        'no-such-item',
        'The device has no such item, or lacks the option that is needed to write it (error 1).',
      );
    case ERRORS.range:
      return new Refusal('out-of-range', 'The value is outside the setting range (error 3).');
    default:
      return new Refusal(
        'device-fault',
        `The device refused with error ${error}, which its manual does not use.`,
      );
  }
}
