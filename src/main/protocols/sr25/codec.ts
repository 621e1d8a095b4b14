/** The frames of SR25 mode (SR253 manual 7-3 and 7-4). */
import type { CharacterFormat } from '@shared/devices/line';
import { ACK, bytesOf, ETX, joinBytes, STX, sumOf, textOf } from '../bytes';
import { delimitedCutter, MALFORMED, WRONG_CHECK } from '../delimited';
import type { Cut, Cutter } from '../framer';

interface Block {
  readonly kind: 'block';
  readonly text: string;
}

export type Sr25Request =
  | Block
  /** EOT: every device drops its link. */
  | { readonly kind: 'release' }
  /** The address and ENQ, which follow an EOT. */
  | { readonly kind: 'select'; readonly address: number };

export type Sr25Reply =
  | Block
  | { readonly kind: 'linked'; readonly address: number }
  | { readonly kind: 'accepted' }
  | { readonly kind: 'error'; readonly code: number };

export type Sr25Message = Sr25Request | Sr25Reply;

function checkOf(textAndEtx: Uint8Array, format: CharacterFormat): number {
  return sumOf(textAndEtx) & (format.startsWith('7') ? 0x7f : 0xff);
}

export function encodeMessage(message: Sr25Message, format: CharacterFormat): Uint8Array {
  switch (message.kind) {
    case 'block': {
      const checked = joinBytes(bytesOf(message.text), [ETX]);
      return joinBytes([STX], checked, [checkOf(checked, format)]);
    }
    case 'release':
      return bytesOf('\x04');
    case 'select':
      return bytesOf(`${String(message.address).padStart(2, '0')}\x05`);
    case 'linked':
      return bytesOf(`${String(message.address).padStart(2, '0')}\x06`);
    case 'accepted':
      return bytesOf('\x06');
    case 'error':
      return bytesOf(`ER${message.code}\x15`);
  }
}

/** The messages that have no STX and no check. */
function cutControl(bytes: Uint8Array): Cut<Sr25Message> {
  const head = textOf(bytes.subarray(0, 4));
  const [whole, address, code] = /^(?:[\x04\x06]|(\d\d)[\x05\x06]|ER(\d)\x15)/.exec(head) ?? [];
  if (whole === undefined) {
    return /^(\d\d?|E|ER\d?)$/.test(head) ? { kind: 'more' } : { kind: 'noise', length: 1 };
  }
  const acknowledges = whole.endsWith('\x06');
  let message: Sr25Message = { kind: acknowledges ? 'accepted' : 'release' };
  if (address) message = { kind: acknowledges ? 'linked' : 'select', address: Number(address) };
  if (code) message = { kind: 'error', code: Number(code) };
  return { kind: 'frame', length: whole.length, message };
}

/** Cuts both directions, so that an echo is seen for what it is. */
export function sr25Cutter(format: CharacterFormat): Cutter<Sr25Message> {
  const cutBlock = delimitedCutter<Sr25Message>({
    starts: [STX],
    terminator: ETX,
    trailing: 1,
    maxLength: 96,
    decode(frame) {
      if (frame.at(-1) !== checkOf(frame.subarray(1, -1), format)) return WRONG_CHECK;
      const text = textOf(frame.subarray(1, -2));
      return /^[ -~]*$/.test(text) ? { kind: 'block', text } : MALFORMED;
    },
  });
  return (bytes) => {
    // The check of a block whose STX was lost may equal ACK, and must not pass for one.
    if (bytes[0] === ETX) return bytes.length < 2 ? { kind: 'more' } : cutStrayEnd(bytes);
    if (bytes[0] !== STX) return cutControl(bytes);
    // A control character ends a block that was cut short, or a stray STX.
    const end = bytes.findIndex((byte, index) => index > 0 && byte < 0x20);
    return end < 0 || bytes[end] === ETX ? cutBlock(bytes) : { kind: 'noise', length: 1 };
  };
}

function cutStrayEnd(bytes: Uint8Array): Cut<Sr25Message> {
  return { kind: 'noise', length: bytes[1] === ACK ? 2 : 1 };
}
