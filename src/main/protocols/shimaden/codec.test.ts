import { BLOCK_CHECKS, FRAMINGS } from '@shared/devices/line';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  anyWord,
  anyWords,
  itIsASoundCodec,
  messagesIn,
  withEachBitFlipped,
} from '../../../../test/support/codec-properties';
import { itMatchesTheManuals, manualFrame, optionsOf } from '../../../../test/support/manual-cases';
import { bytesOf } from '../bytes';
import {
  answers,
  encodeReply,
  encodeRequest,
  replyCutter,
  requestCutter,
  type ShimadenReply,
  type ShimadenRequest,
} from './codec';
import { refusalOf } from './codes';
import type { ShimadenOptions } from './envelope';

const read = (start: number, count: number) =>
  ({ address: 1, command: 'R', start, count }) as const;
const write = (start: number, word: number) =>
  ({ address: 1, command: 'W', start, words: [word] }) as const;
const data = (...words: number[]) => ({ address: 1, command: 'R', code: 0, words }) as const;

const requests = (options: ShimadenOptions) => ({
  encode: (request: unknown) => encodeRequest(request as ShimadenRequest, options),
  cut: requestCutter(options),
});
const replies = (options: ShimadenOptions) => ({
  encode: (reply: ShimadenReply) => encodeReply(reply, options),
  cut: replyCutter(options),
});

describe('shimaden frames in the manuals', () => {
  itMatchesTheManuals<unknown>(
    'shimaden',
    'request',
    {
      'mac3: address 1, read 1 word at 0100': read(0x0100, 1),
      'tp30: address 1, read 1 word at 0100': read(0x0100, 1),
      'sr253: address 1, read 10 words at 0100': read(0x0100, 10),
      'sd24: address 1, read 10 words at 0100': read(0x0100, 10),
      'em70: address 1, read 3 words at 0140': read(0x0140, 3),
      'sd24: address 1, write 018C = 1 (COM mode)': write(0x018c, 1),
      'sr253: address 1, write 018C = 1 (COM mode)': write(0x018c, 1),
      'sr253: read 2 words at 0100': read(0x0100, 2),
      'sr253: read the 32-bit PV at 0200': read(0x0200, 2),
      'sr253: write 0300 = -20.00': write(0x0300, 0x10000 - 2000),
      'sr253: write 0428 (PID 6, P1) = 5.6': write(0x0428, 56),
      'sr253: read 2 words at 0488': read(0x0488, 2),
      'sr253: read 0530 (DO4 mode)': read(0x0530, 1),
      'sr253: write 0701 (PV bias) = -10.0': write(0x0701, 0x10000 - 100),
    },
    (row) => requests(optionsOf(row)),
  );

  itMatchesTheManuals<ShimadenReply>(
    'shimaden',
    'reply',
    {
      'sr253: PV 14.50, SV 20.00 (2 decimals)': data(1450, 2000),
      'sr253: event flags: EV1, EV3, DO4 on': data(0b100_0101),
      'sr253: PV -21.63': data(0xffff, 0x10000 - 2163),
      'sr253: write accepted': { address: 1, command: 'W', code: 0, words: [] },
      'sr253: P2 8.5 %, I2 150 s': data(85, 150),
      'sr253: mode 16, Direct': data(16),
    },
    (row) => replies(optionsOf(row)),
  );
});

const address = fc.integer({ min: 1, max: 255 });
const anyRequest = fc.oneof(
  fc.record({
    address,
    command: fc.constant('R'),
    start: anyWord,
    count: fc.integer({ min: 1, max: 10 }),
  }),
  fc.record({ address, command: fc.constant('W'), start: anyWord, words: anyWords(10) }),
);
const anyReply: fc.Arbitrary<ShimadenReply> = fc.oneof(
  fc.record({ address, command: fc.constant('R'), code: fc.constant(0), words: anyWords(10) }),
  fc.record({
    address,
    command: fc.constant('R'),
    code: fc.integer({ min: 1, max: 255 }),
    words: fc.constant([]),
  }),
  fc.record({ address, command: fc.constant('W'), code: fc.nat(255), words: fc.constant([]) }),
);

describe.each(BLOCK_CHECKS.flatMap((bcc) => FRAMINGS.map((framing) => ({ bcc, framing }))))(
  'shimaden with check $bcc and framing $framing',
  (options) => {
    describe('a request', () =>
      itIsASoundCodec<unknown>({
        messages: anyRequest,
        ...requests(options),
        isFaulty: (request) => 'malformed' in request,
      }));
    describe('a reply', () => itIsASoundCodec({ messages: anyReply, ...replies(options) }));
  },
);

describe('the shimaden protocol', () => {
  it('writes the address in hex, as SD24 manual 5.4 does with 100', () => {
    const bytes = encodeRequest({ ...read(0x0100, 1), address: 100 }, { bcc: 'none' });
    expect(bytes).toEqual(bytesOf('\x02641R01000\x03\r'));
  });

  it('takes no reply with a flipped bit', () => {
    const frame = manualFrame('shimaden', 'sr253: PV 14.50, SV 20.00 (2 decimals)');
    const taken = withEachBitFlipped(frame).flatMap((it) =>
      messagesIn(replyCutter({ bcc: 'add' }), it),
    );
    expect(taken).toEqual([]);
  });

  it('never takes the echo of a request for a reply', () => {
    fc.assert(
      fc.property(anyRequest, (request) => {
        expect(messagesIn(replyCutter({}), encodeRequest(request as ShimadenRequest, {}))).toEqual(
          [],
        );
      }),
    );
  });

  it('matches a reply by address, command and length', () => {
    expect(answers(read(0x0100, 2), data(1, 2))).toBe(true);
    expect(answers(read(0x0100, 2), { ...data(), code: 8 })).toBe(true);
    expect(answers(read(0x0100, 2), data(1))).toBe(false);
    expect(answers(read(0x0100, 2), { ...data(1, 2), address: 2 })).toBe(false);
    expect(answers(write(0x0300, 1), data(1))).toBe(false);
  });

  it.each([
    [0x01, 'bad-request', /parity.*\(code 01\)\.$/],
    [0x07, 'bad-request', /make sense.*\(code 07\)\.$/],
    [0x08, 'no-such-item', /no such address.*\(code 08\)\.$/],
    [0x09, 'out-of-range', /outside the range.*\(code 09\)\.$/],
    [0x0a, 'wrong-state', /present state.*digital input.*\(code 0A\)\.$/],
    [0x0b, 'wrong-mode', /COM mode.*unused.*digital input.*\(code 0B\)\.$/],
    [0x0c, 'not-fitted', /option.*\(code 0C\)\.$/],
    [0x42, 'device-fault', /does not list.*\(code 42\)\.$/],
  ])('puts code %i into words', (code, why, words) => {
    expect(refusalOf(code)).toMatchObject({ why, message: expect.stringMatching(words) });
  });
});
