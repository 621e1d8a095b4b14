import { hexDigits } from '../bytes';
import { MALFORMED, type Damage } from '../delimited';
import type { Cutter } from '../framer';
import { hexOfWords, wordsOfHex, type Words } from '../words';
import { envelopeCutter, wrap, type ShimadenOptions } from './envelope';

interface Addressed {
  readonly address: number;
}

export type ShimadenRequest = Addressed &
  (
    | { readonly command: 'R'; readonly start: number; readonly count: number }
    | { readonly command: 'W'; readonly start: number; readonly words: Words }
  );

/** A sound frame whose text breaks the format. Devices answer it with code 07. */
export interface MalformedRequest extends Addressed {
  readonly command: 'R' | 'W';
  readonly malformed: true;
}

export interface ShimadenReply extends Addressed {
  readonly command: 'R' | 'W';
  /** 0 is success. */
  readonly code: number;
  /** Empty except in a successful read. */
  readonly words: Words;
}

/** The count digit is one less than the number of words. */
export function encodeRequest(request: ShimadenRequest, options: ShimadenOptions): Uint8Array {
  const rest =
    request.command === 'R'
      ? `${request.count - 1}`
      : `${request.words.length - 1},${hexOfWords(request.words)}`;
  return wrap(request.address, request.command + hexDigits(request.start, 4) + rest, options);
}

export function encodeReply(reply: ShimadenReply, options: ShimadenOptions): Uint8Array {
  const data = reply.words.length > 0 ? `,${hexOfWords(reply.words)}` : '';
  return wrap(reply.address, reply.command + hexDigits(reply.code, 2) + data, options);
}

function decodeRequest(address: number, text: string): ShimadenRequest | MalformedRequest | Damage {
  const command = text[0];
  if (command !== 'R' && command !== 'W') return MALFORMED;
  const [, first, digit, data] = /^.([0-9A-F]{4})(\d)(?:,((?:[0-9A-F]{4})+))?$/.exec(text) ?? [];
  if (!first || (command === 'W') !== Boolean(data)) return { address, command, malformed: true };
  const start = Number.parseInt(first, 16);
  const count = Number(digit) + 1;
  if (command === 'R') return { address, command, start, count };
  const words = wordsOfHex(data ?? '');
  if (words.length !== count) return { address, command, malformed: true };
  return { address, command, start, words };
}

function decodeReply(address: number, text: string): ShimadenReply | Damage {
  const [, command, digits = '', data = ''] =
    /^(.)([0-9A-F]{2})(?:,((?:[0-9A-F]{4})+))?$/.exec(text) ?? [];
  if (command !== 'R' && command !== 'W') return MALFORMED;
  const code = Number.parseInt(digits, 16);
  const carriesData = command === 'R' && code === 0;
  if (carriesData !== Boolean(data)) return MALFORMED;
  return { address, command, code, words: wordsOfHex(data) };
}

export function requestCutter(
  options: ShimadenOptions,
): Cutter<ShimadenRequest | MalformedRequest> {
  return envelopeCutter(options, decodeRequest);
}

export function replyCutter(options: ShimadenOptions): Cutter<ShimadenReply> {
  return envelopeCutter(options, decodeReply);
}

export function answers(request: ShimadenRequest, reply: ShimadenReply): boolean {
  if (reply.address !== request.address || reply.command !== request.command) return false;
  return reply.code !== 0 || request.command === 'W' || reply.words.length === request.count;
}

export function describeReply({ code, words }: ShimadenReply): string {
  if (code !== 0) return `refused, code ${hexDigits(code, 2)}`;
  return hexOfWords(words, ' ') || 'accepted';
}
