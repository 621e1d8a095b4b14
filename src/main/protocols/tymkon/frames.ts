import { bytesOf, CR, LF, SOH, STX, textOf } from '../bytes';
import { Damage, delimitedCutter, MALFORMED } from '../delimited';
import type { Cutter } from '../framer';
import { digits } from './characters';
import { isReplyQualifier, REPLY_PATTERNS, type ReplyQualifier } from './replies';
import type { Body } from './requests';

/** Tymkon manual 4. The reply repeats the request's address and its four-character tag. */
export interface Frame extends Body {
  readonly address: number;
  readonly tag: string;
}

export interface ReplyFrame extends Frame {
  readonly qualifier: ReplyQualifier;
}

/** A process segment, and the usage timers. */
const LONGEST_REQUEST = 91;
const LONGEST_REPLY = 420;

function encode(start: number, { address, tag, qualifier, data }: Frame, end: number): Uint8Array {
  const text = digits(address, 2) + tag + qualifier + data;
  return bytesOf(String.fromCharCode(start) + text + String.fromCharCode(end));
}

export const encodeRequest = (frame: Frame): Uint8Array => encode(STX, frame, LF);
export const encodeReply = (frame: ReplyFrame): Uint8Array => encode(SOH, frame, CR);

function decode(bytes: Uint8Array): Frame | Damage {
  const match = /^(\d\d)([ -~]{4})([ -~])([^]*)$/.exec(textOf(bytes.subarray(1, -1)));
  if (!match) return MALFORMED;
  const [, address, tag = '', qualifier = '', data = ''] = match;
  return { address: Number(address), tag, qualifier, data };
}

const REPLY_SHAPES = new Map(
  Object.entries(REPLY_PATTERNS).map(([qualifier, data]) => [qualifier, RegExp(`^${data}$`)]),
);
const WRONG_SHAPE = new Damage('wrong length, or a character that does not fit its field');

function decodeReply(bytes: Uint8Array): ReplyFrame | Damage {
  const frame = decode(bytes);
  if (frame instanceof Damage) return frame;
  const { qualifier, data } = frame;
  if (!isReplyQualifier(qualifier)) return MALFORMED;
  return REPLY_SHAPES.get(qualifier)?.test(data) ? { ...frame, qualifier } : WRONG_SHAPE;
}

/** It leaves the qualifier and the data unchecked, so that a unit can refuse them. */
export const cutRequest: Cutter<Frame> = delimitedCutter({
  starts: [STX],
  terminator: LF,
  maxLength: LONGEST_REQUEST,
  decode,
});

export const cutReply: Cutter<ReplyFrame> = delimitedCutter({
  starts: [SOH],
  terminator: CR,
  maxLength: LONGEST_REPLY,
  decode: decodeReply,
});
