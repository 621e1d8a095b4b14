import type { Cut, Cutter } from '@main/protocols/framer';

export const ECHO = Symbol('echo');

/** Wraps a cutter so that the first `copies` of the request come out as `ECHO` frames. */
export function cutEchoes<M>(
  request: Uint8Array,
  copies: number,
  cut: Cutter<M>,
): Cutter<M | typeof ECHO> {
  let left = copies;
  return (bytes): Cut<M | typeof ECHO> => {
    if (left === 0) return cut(bytes);
    const at = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).indexOf(request);
    if (at === 0) {
      left -= 1;
      return { kind: 'frame', length: request.length, message: ECHO };
    }
    if (bytes.every((byte, index) => byte === request[index])) return { kind: 'more' };
    const found = cut(bytes);
    const swallowsEcho = at > 0 && (found.kind === 'more' || found.length > at);
    return swallowsEcho && found.kind !== 'frame' ? { kind: 'noise', length: at } : found;
  };
}

/** The request with its last byte spoilt. No device acts on it, but an echoing adapter returns it. */
export function echoProbe(request: Uint8Array): Uint8Array {
  return request.map((byte, index) => (index === request.length - 1 ? byte ^ 0x55 : byte));
}
