import type { Raw } from '@shared/devices/rules';
import { bytesOf, CR, textOf } from '../bytes';
import { delimitedCutter, MALFORMED } from '../delimited';
import type { Cutter } from '../framer';

/** `A0W2M15`: unit 0, write, timer 2, minutes, 15. */
export interface TtioQuery {
  readonly unit: number;
  /** The timer's digit and the request letter: `2M`. */
  readonly location: string;
  /** The digits of a write. A read has none. */
  readonly data?: string;
}

export interface TtioReply {
  /** The unit, or on firmware 1.2 the timer. The manual's `N` example names neither. */
  readonly from?: number;
  /** Empty after a write. */
  readonly value: string;
}

export function encodeQuery({ unit, location, data }: TtioQuery): Uint8Array {
  return bytesOf(`A${unit}${data === undefined ? 'R' : 'W'}${location}${data ?? ''}\r`);
}

const QUERY = /^A(\d)(?:R(\d[A-Z:])|W(\d[A-Z:])(\d{1,2}))\r$/;
const ATTENTION = 0x41;

const cutDelimitedQuery = delimitedCutter<TtioQuery>({
  starts: [ATTENTION],
  terminator: CR,
  maxLength: 8,
  decode: (frame) => decodeQuery(textOf(frame)) ?? MALFORMED,
});

function decodeQuery(text: string): TtioQuery | undefined {
  const [, unit, read, written, data] = QUERY.exec(text) ?? [];
  const location = read ?? written;
  return location === undefined ? undefined : { unit: Number(unit), location, data };
}

/** The request letter of the hours meter is also the attention character, and starts nothing. */
export const cutQuery: Cutter<TtioQuery> = (bytes) => {
  const head = textOf(bytes.subarray(0, 6));
  if (/^A\dR\dA$/.test(head)) return { kind: 'more' };
  const message = decodeQuery(head);
  return message ? { kind: 'frame', length: head.length, message } : cutDelimitedQuery(bytes);
};

export function encodeReply({ from, value }: TtioReply): Uint8Array {
  if (from === undefined) return bytesOf(`${value}.`);
  const spaced = value !== '' && !value.startsWith('DB');
  return bytesOf(`A${from}${spaced ? ' ' : ''}${value}.`);
}

/** Longer than any sentence of the power-up banner. */
const REACH = 128;

/**
 * Replies have no check and no length, so the request letter decides what one may look like. All
 * other text, such as the banner, is dropped a sentence at a time: its "1." must not pass for a
 * value.
 */
export function replyCutter(letter: string): Cutter<TtioReply> {
  return (bytes) => {
    const text = textOf(bytes.subarray(0, REACH));
    const innerStop = letter === 'V' ? /^A\d *\d\./.exec(text) : null;
    const skipped = innerStop?.[0].length ?? 0;
    const found = text.slice(skipped).search(/\.|[^ -~]|(?<=.)A\d/);
    if (found < 0) return text.length < REACH ? { kind: 'more' } : { kind: 'noise', length: REACH };
    const end = skipped + found;
    if (text[end] !== '.') return { kind: 'noise', length: Math.max(end, 1) };
    const message = decodeReply(text.slice(0, end), letter);
    const length = end + 1;
    return message ? { kind: 'frame', length, message } : { kind: 'noise', length };
  };
}

function decodeReply(text: string, letter: string): TtioReply | undefined {
  const [, from, value] = /^A(\d) *([\w.]*) *$/.exec(text) ?? [];
  if (value !== undefined) return { from: Number(from), value };
  return letter === 'N' && /^\d+$/.test(text) ? { value: text } : undefined;
}

/** How one request's value is written in a reply. */
interface ValueForm {
  /** `undefined` where the text is no such value. */
  parse(text: string): Raw | undefined;
  print(raw: Raw): string;
}

const digits = (width: number, most = width): ValueForm => ({
  parse: (text) => (/^\d+$/.test(text) && text.length <= most ? Number(text) : undefined),
  print: (raw) => String(raw).padStart(width, '0'),
});

const words = (...spellings: string[]): ValueForm => ({
  parse: (text) => (spellings.includes(text) ? spellings.indexOf(text) : undefined),
  print: (raw) => spellings[Number(raw)] ?? '',
});

const textLike = (shape: RegExp): ValueForm => ({
  parse: (text) => (shape.test(text) ? text : undefined),
  print: String,
});

export interface TtioRequest extends ValueForm {
  /** The first firmware that has it. */
  readonly since: number;
}

const REQUESTS: Readonly<Record<string, TtioRequest>> = {
  A: { since: 1.2, ...digits(5) },
  B: { since: 1.0, ...words('OFF', 'ON') },
  C: { since: 1.3, ...digits(5) },
  H: { since: 1.2, ...digits(2) },
  M: { since: 1.0, ...digits(2) },
  N: { since: 1.2, ...digits(2, 5) },
  O: { since: 1.0, ...words('OFF', 'ON') },
  R: { since: 1.4, ...words('NO', 'YES') },
  S: { since: 1.2, ...digits(2) },
  ':': { since: 1.3, ...digits(2) },
  V: { since: 1.2, ...textLike(/^\d\.\d+[a-z]?$/i) },
  X: { since: 1.2, ...textLike(/^DB\d+\w*$/) },
};

export function requestAt(location: string): TtioRequest | undefined {
  return REQUESTS[location.charAt(1)];
}

/** The letter of "1.3c" marks a change that leaves the protocol alone. */
export function protocolVersion(firmware: Raw): number {
  return Number.parseFloat(String(firmware));
}

/** Up to this version a reply carries the timer's number in place of the unit's. */
export const LAST_TO_NAME_THE_TIMER = 1.2;
