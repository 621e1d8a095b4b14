import type { Link } from '@shared/devices/line';
import { bytesOf, ETX, joinBytes, STX, textOf, xorOf } from '../bytes';
import { delimitedCutter, MALFORMED, WRONG_CHECK, type Damage } from '../delimited';
import type { Cutter } from '../framer';
import { ERRORS } from './errors';

export type TohoOptions = Pick<Link, 'bcc'>;

/** A write to it saves RAM to EEPROM, and carries no data. */
export const STORE = 'STR';

export interface TohoRequest {
  readonly address: number;
  /** R and W read and write a value; L and B read and write its blind setting. */
  readonly command: 'R' | 'W' | 'L' | 'B';
  /** Without padding. */
  readonly identifier: string;
  /** Five characters, in a write. */
  readonly data?: string;
}

/** TTM-000W manual 3.6.3: a device answers whatever has its address, ETX and a check byte. */
export interface FaultyRequest {
  readonly address: number;
  readonly error: number;
}

export type TohoReply = { readonly address: number } & (
  | { readonly kind: 'data'; readonly identifier: string; readonly data: string }
  | { readonly kind: 'accepted' }
  | { readonly kind: 'refused'; readonly error: number }
);

const COMMANDS = ['R', 'W', 'L', 'B'] as const;
/** Frames are 14 bytes at most; one somewhat longer still gets a format error. */
const MOST_BYTES = 32;

function hasCheck({ bcc }: TohoOptions): boolean {
  return bcc !== 'none';
}

function wrap(address: number, text: string, options: TohoOptions): Uint8Array {
  const frame = joinBytes([STX], bytesOf(String(address).padStart(2, '0') + text), [ETX]);
  return hasCheck(options) ? joinBytes(frame, [xorOf(frame)]) : frame;
}

function cutter<M>(
  options: TohoOptions,
  decodeText: (address: number, text: string, isSound: boolean) => M | Damage,
): Cutter<M> {
  const trailing = hasCheck(options) ? 1 : 0;
  return delimitedCutter({
    starts: [STX],
    terminator: ETX,
    trailing,
    maxLength: MOST_BYTES,
    decode(frame) {
      const text = textOf(frame.subarray(1, -1 - trailing));
      if (!/^\d\d/.test(text)) return MALFORMED;
      return decodeText(Number(text.slice(0, 2)), text.slice(2), !trailing || xorOf(frame) === 0);
    },
  });
}

export function isRead({ command }: Pick<TohoRequest, 'command'>): boolean {
  return command === 'R' || command === 'L';
}

export function encodeRequest(request: TohoRequest, options: TohoOptions): Uint8Array {
  const { address, command, identifier, data = '' } = request;
  return wrap(address, command + identifier.padStart(3) + data, options);
}

export function encodeReply(reply: TohoReply, options: TohoOptions): Uint8Array {
  if (reply.kind === 'refused') return wrap(reply.address, `\x15${reply.error}`, options);
  const text = reply.kind === 'data' ? reply.identifier.padStart(3) + reply.data : '';
  return wrap(reply.address, `\x06${text}`, options);
}

export function requestCutter(options: TohoOptions): Cutter<TohoRequest | FaultyRequest> {
  return cutter<TohoRequest | FaultyRequest>(options, (address, text, isSound) => {
    if (!isSound) return { address, error: ERRORS.check };
    const [, letter, padded = '', data] = /^(.)([ -~]{3})([ -~]{5})?$/.exec(text) ?? [];
    const command = COMMANDS.find((known) => known === letter);
    if (!command) return { address, error: ERRORS.format };
    const request = { address, command, identifier: padded.trimStart() };
    const needsData = !isRead(request) && request.identifier !== STORE;
    if (needsData !== (data !== undefined)) return { address, error: ERRORS.format };
    return data === undefined ? request : { ...request, data };
  });
}

export function replyCutter(options: TohoOptions): Cutter<TohoReply> {
  return cutter<TohoReply>(options, (address, text, isSound) => {
    if (!isSound) return WRONG_CHECK;
    if (text === '\x06') return { address, kind: 'accepted' };
    if (/^\x15\d$/.test(text)) return { address, kind: 'refused', error: Number(text[1]) };
    const [, padded, data] = /^\x06([ -~]{3})([ -~]{5})$/.exec(text) ?? [];
    if (!padded || !data) return MALFORMED;
    return { address, kind: 'data', identifier: padded.trimStart(), data };
  });
}

export function answers(request: TohoRequest, reply: TohoReply): boolean {
  if (reply.address !== request.address) return false;
  if (reply.kind === 'data') return isRead(request) && reply.identifier === request.identifier;
  return reply.kind === 'refused' || !isRead(request);
}

const VERBS = { R: 'read', W: 'write', L: 'read blind setting', B: 'write blind setting' };

export function describeRequest({ command, identifier, data }: TohoRequest): string {
  if (identifier === STORE) return 'store';
  return `${VERBS[command]} ${identifier}${data === undefined ? '' : ` = ${data}`}`;
}

export function describeReply(reply: TohoReply): string {
  if (reply.kind === 'data') return `${reply.identifier} = ${reply.data}`;
  return reply.kind === 'refused' ? `refused, NAK ${reply.error}` : 'accepted';
}
