import { bytesOf, hexOf, joinBytes, LF, negatedSumOf, sumOf, textOf } from '../bytes';
import { delimitedCutter, MALFORMED, WRONG_CHECK } from '../delimited';
import type { Cutter } from '../framer';

const COLON = 0x3a;
const MOST_BYTES = 513;

export function asciiFrame(payload: Uint8Array): Uint8Array {
  const digits = hexOf(joinBytes(payload, [negatedSumOf(payload)])).replaceAll(' ', '');
  return bytesOf(`:${digits}\r\n`);
}

export function asciiCutter<M>(decode: (payload: Uint8Array) => M | undefined): Cutter<M> {
  return delimitedCutter({
    starts: [COLON],
    terminator: LF,
    maxLength: MOST_BYTES,
    decode(frame) {
      const pairs = /^:((?:[0-9A-F]{2})+)\r\n$/.exec(textOf(frame))?.[1]?.match(/../g);
      if (!pairs) return MALFORMED;
      const bytes = Uint8Array.from(pairs, (pair) => Number.parseInt(pair, 16));
      if (sumOf(bytes) !== 0) return WRONG_CHECK;
      return decode(bytes.subarray(0, -1)) ?? MALFORMED;
    },
  });
}
