import { bytesOf, CR, hexDigits, textOf, xorOf } from '../bytes';
import { delimitedCutter, MALFORMED, WRONG_CHECK } from '../delimited';

/** Requests and replies have the same frame (SD20 manual 5-2). */
export interface Sd20Block {
  readonly address: number;
  readonly text: string;
}

const START = 0x40;

function checkOf(body: string): string {
  return hexDigits(xorOf(bytesOf(body)), 2);
}

export function encodeBlock({ address, text }: Sd20Block): Uint8Array {
  const body = `${String(address).padStart(2, '0')}${text}:`;
  return bytesOf(`@${body}${checkOf(body)}\r`);
}

export const cutBlock = delimitedCutter<Sd20Block>({
  starts: [START],
  terminator: CR,
  maxLength: 48,
  decode(frame) {
    const [, address, text, check] = /^@(\d\d)([ -~]*):(..)\r$/.exec(textOf(frame)) ?? [];
    if (text === undefined) return MALFORMED;
    return check === checkOf(`${address}${text}:`)
      ? { address: Number(address), text }
      : WRONG_CHECK;
  },
});
