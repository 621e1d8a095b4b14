import type { Cut, Cutter } from './framer';

/** Why bytes that are delimited like a frame are none: "wrong check". */
export class Damage {
  constructor(readonly reason: string) {}
}

export const WRONG_CHECK = new Damage('wrong check');
export const MALFORMED = new Damage('malformed frame');

export interface Delimiters<M> {
  /** Any of these bytes begins a frame. One inside a frame begins it anew, as devices do. */
  readonly starts: readonly number[];
  /** The byte that ends the text of a frame. For CR LF give LF, and check CR in `decode`. */
  readonly terminator: number;
  /** Raw check bytes after the terminator. They may have any value. */
  readonly trailing?: number;
  /** Of a whole frame. A start with no terminator within reach is noise. */
  readonly maxLength: number;
  /** Gets the whole frame, from its start byte to its last check byte. Must not throw. */
  decode(frame: Uint8Array): M | Damage;
}

/** Cuts frames of the form: start byte, text, terminator, check bytes. */
export function delimitedCutter<M>(delimiters: Delimiters<M>): Cutter<M> {
  const { starts, terminator, trailing = 0, maxLength } = delimiters;
  const isStart = (byte: number): boolean => starts.includes(byte);

  const cutAt = (bytes: Uint8Array, textEnd: number): Cut<M> => {
    const length = textEnd + trailing;
    if (bytes.length < length) return { kind: 'more' };
    const message = delimiters.decode(bytes.subarray(0, length));
    if (!(message instanceof Damage)) return { kind: 'frame', length, message };
    // A frame that lost its check must not swallow the start of the next.
    const next = bytes.subarray(textEnd, length).findIndex(isStart);
    return { kind: 'damaged', length: next < 0 ? length : textEnd + next, reason: message.reason };
  };

  return (bytes) => {
    const start = bytes.findIndex(isStart);
    if (start !== 0) return { kind: 'noise', length: start < 0 ? bytes.length : start };
    const reach = maxLength - trailing;
    const stop = bytes
      .subarray(0, reach)
      .findIndex((byte, index) => index > 0 && (byte === terminator || isStart(byte)));
    if (stop < 0) return bytes.length < reach ? { kind: 'more' } : { kind: 'noise', length: reach };
    return bytes[stop] === terminator ? cutAt(bytes, stop + 1) : { kind: 'noise', length: stop };
  };
}
