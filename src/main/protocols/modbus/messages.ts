import { hexDigits } from '../bytes';
import { hexOfWords, type Words } from '../words';

export const FUNCTIONS = {
  read: 0x03,
  write: 0x06,
  loopback: 0x08,
  'write-many': 0x10,
  identify: 0x2b,
} as const;

/** Added to the function code of a refusal. */
export const EXCEPTION_FLAG = 0x80;

/** The sub-function of 2BH that reads device identification, and its two ways of asking. */
export const IDENTIFICATION = { subFunction: 0x0e, basicObjects: 0x01, oneObject: 0x04 } as const;

/** These two are answered with their own bytes. */
export type Mirrored =
  | { readonly kind: 'write'; readonly start: number; readonly word: number }
  | { readonly kind: 'loopback'; readonly test: number; readonly words: Words };

export type RequestBody =
  | Mirrored
  | { readonly kind: 'read'; readonly start: number; readonly count: number }
  | { readonly kind: 'write-many'; readonly start: number; readonly words: Words }
  | {
      readonly kind: 'identify';
      readonly subFunction: number;
      readonly access: number;
      readonly object: number;
    }
  /** A function that none of the models has. */
  | { readonly kind: 'other'; readonly function: number };

export interface IdentificationObject {
  readonly id: number;
  readonly text: string;
}

export type ReplyBody =
  | Mirrored
  | { readonly kind: 'read'; readonly words: Words }
  | { readonly kind: 'write-many'; readonly start: number; readonly count: number }
  | {
      readonly kind: 'identify';
      readonly access: number;
      readonly objects: readonly IdentificationObject[];
    }
  | { readonly kind: 'exception'; readonly function: number; readonly code: number };

export type ModbusRequest = RequestBody & { readonly address: number };
export type ModbusReply = ReplyBody & { readonly address: number };

export function functionOf(request: RequestBody): number {
  return request.kind === 'other' ? request.function : FUNCTIONS[request.kind];
}

export function answers(request: ModbusRequest, reply: ModbusReply): boolean {
  if (reply.address !== request.address) return false;
  switch (reply.kind) {
    case 'exception':
      return reply.function === functionOf(request);
    case 'read':
      return request.kind === 'read' && reply.words.length === request.count;
    case 'write':
      return (
        request.kind === 'write' && reply.start === request.start && reply.word === request.word
      );
    case 'write-many':
      return (
        request.kind === 'write-many' &&
        reply.start === request.start &&
        reply.count === request.words.length
      );
    case 'loopback':
      return request.kind === 'loopback' && String(reply.words) === String(request.words);
    case 'identify':
      return request.kind === 'identify' && reply.objects[0]?.id === request.object;
  }
}

export function describeReply(reply: ModbusReply): string {
  switch (reply.kind) {
    case 'exception':
      return `refused, exception ${hexDigits(reply.code, 2)}`;
    case 'read':
    case 'loopback':
      return hexOfWords(reply.words, ' ');
    case 'identify':
      return reply.objects.map(({ text }) => JSON.stringify(text)).join(', ');
    default:
      return 'accepted';
  }
}
