import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  anyWord,
  itIsASoundCodec,
  messagesIn,
  withEachBitFlipped,
} from '../../../../test/support/codec-properties';
import { itMatchesTheManuals, manualFrame } from '../../../../test/support/manual-cases';
import {
  answers,
  cutReply,
  cutRequest,
  encodeReply,
  encodeRequest,
  refusalOf,
  type ShinkoReply,
  type ShinkoRequest,
} from './codec';

const address = fc.nat(95);

describe('a shinko request', () => {
  const codec = { encode: (it: unknown) => encodeRequest(it as ShinkoRequest), cut: cutRequest };

  itMatchesTheManuals<unknown>(
    'shinko',
    'request',
    {
      'tht-500: instrument 1, read 0080': { address: 1, kind: 'read', item: 0x0080 },
      'tht-500: write 0001 = 2': { address: 1, kind: 'write', item: 0x0001, word: 2 },
      'tht-500: read 0001': { address: 1, kind: 'read', item: 0x0001 },
    },
    () => codec,
  );

  itIsASoundCodec<unknown>({
    ...codec,
    messages: fc.oneof(
      fc.record({ address, kind: fc.constant('read'), item: anyWord }),
      fc.record({ address, kind: fc.constant('write'), item: anyWord, word: anyWord }),
    ),
  });
});

describe('a shinko reply', () => {
  const codec = { encode: encodeReply, cut: cutReply };

  itMatchesTheManuals<ShinkoReply>(
    'shinko',
    'reply',
    {
      'tht-500: 0080 = 25': { address: 1, kind: 'data', item: 0x0080, word: 25 },
      'tht-500: write accepted': { address: 1, kind: 'accepted' },
      'tht-500: 0001 = 2': { address: 1, kind: 'data', item: 0x0001, word: 2 },
    },
    () => codec,
  );

  itIsASoundCodec<ShinkoReply>({
    ...codec,
    messages: fc.oneof(
      fc.record({ address, kind: fc.constant('data'), item: anyWord, word: anyWord }),
      fc.record({ address, kind: fc.constant('accepted') }),
      fc.record({ address, kind: fc.constant('refused'), error: fc.nat(9) }),
    ),
  });

  it('is not taken with a flipped bit', () => {
    const flipped = withEachBitFlipped(manualFrame('shinko', 'tht-500: 0080 = 25'));
    expect(flipped.flatMap((frame) => messagesIn(cutReply, frame))).toEqual([]);
  });

  it('answers only the request with its address, kind and item', () => {
    const request = { address: 1, kind: 'read', item: 0x80 } as const;
    const reply = { address: 1, kind: 'data', item: 0x80, word: 25 } as const;
    expect(answers(request, reply)).toBe(true);
    expect(answers(request, { ...reply, item: 0x81 })).toBe(false);
    expect(answers(request, { ...reply, address: 2 })).toBe(false);
    expect(answers(request, { address: 1, kind: 'accepted' })).toBe(false);
    expect(answers({ ...request, kind: 'write', word: 25 }, reply)).toBe(false);
  });

  it.each([
    [1, 'no-such-item'],
    [3, 'out-of-range'],
    [4, 'device-fault'],
  ])('puts error %i into words', (error, why) => {
    expect(refusalOf(error)).toMatchObject({
      why,
      message: expect.stringContaining(`error ${error}`),
    });
  });
});
