import type { Framing, Link } from '@shared/devices/line';
import { bytesOf, hexDigits, negatedSumOf, sumOf, textOf, xorOf } from '../bytes';
import { Damage, delimitedCutter, MALFORMED, WRONG_CHECK } from '../delimited';
import type { Cutter } from '../framer';

export type ShimadenOptions = Pick<Link, 'bcc' | 'framing'>;

const MARKS: Record<Framing, { start: string; textEnd: string; end: string }> = {
  stx: { start: '\x02', textEnd: '\x03', end: '\r' },
  'stx-crlf': { start: '\x02', textEnd: '\x03', end: '\r\n' },
  at: { start: '@', textEnd: ':', end: '\r' },
};

/** The longest is a write of ten words, at 56 bytes. */
const MOST_BYTES = 64;

/** SR253 manual 6-2 (3): both sums include the start character, and XOR leaves it out. */
function checkOf(checked: string, { bcc = 'add' }: ShimadenOptions): string {
  if (bcc === 'none') return '';
  const bytes = bytesOf(checked);
  if (bcc === 'xor') return hexDigits(xorOf(bytes.subarray(1)), 2);
  return hexDigits(bcc === 'add' ? sumOf(bytes) : negatedSumOf(bytes), 2);
}

/** The sub-address is always 1, as each of these devices has one loop. */
export function wrap(address: number, text: string, options: ShimadenOptions): Uint8Array {
  const { start, textEnd, end } = MARKS[options.framing ?? 'stx'];
  const checked = `${start}${hexDigits(address, 2)}1${text}${textEnd}`;
  return bytesOf(checked + checkOf(checked, options) + end);
}

export function envelopeCutter<M>(
  options: ShimadenOptions,
  decodeText: (address: number, text: string) => M | Damage,
): Cutter<M> {
  const { start, textEnd, end } = MARKS[options.framing ?? 'stx'];
  const tailLength = checkOf(start, options).length + end.length;
  return delimitedCutter({
    starts: [start.charCodeAt(0)],
    terminator: end.charCodeAt(end.length - 1),
    maxLength: MOST_BYTES,
    decode(bytes) {
      const frame = textOf(bytes);
      const checked = frame.slice(0, -tailLength);
      if (!checked.endsWith(textEnd) || !frame.endsWith(end)) return MALFORMED;
      if (frame !== checked + checkOf(checked, options) + end) return WRONG_CHECK;
      const [, address, text = ''] = /^.([0-9A-F]{2})1(.*).$/s.exec(checked) ?? [];
      return address ? decodeText(Number.parseInt(address, 16), text) : MALFORMED;
    },
  });
}
