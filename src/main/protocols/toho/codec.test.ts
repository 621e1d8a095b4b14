import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  itIsASoundCodec,
  messagesIn,
  withEachBitFlipped,
} from '../../../../test/support/codec-properties';
import { itMatchesTheManuals, manualFrame, optionsOf } from '../../../../test/support/manual-cases';
import { bytesOf, joinBytes } from '../bytes';
import {
  answers,
  encodeReply,
  encodeRequest,
  replyCutter,
  requestCutter,
  type TohoOptions,
  type TohoReply,
  type TohoRequest,
} from './codec';
import { refusalOf } from './errors';

const CHECKED = { bcc: 'xor' } as const;

const requests = (options: TohoOptions) => ({
  encode: (request: unknown) => encodeRequest(request as TohoRequest, options),
  cut: requestCutter(options),
});
const replies = (options: TohoOptions) => ({
  encode: (reply: TohoReply) => encodeReply(reply, options),
  cut: replyCutter(options),
});
const pv = (address: number, data: string) =>
  ({ address, kind: 'data', identifier: 'PV1', data }) as const;

describe('toho frames in the manuals', () => {
  itMatchesTheManuals<unknown>(
    'toho',
    'request',
    {
      'vs3: address 2, read PV1': { address: 2, command: 'R', identifier: 'PV1' },
      'vs3: address 3, write SV1 = 135': {
        address: 3,
        command: 'W',
        identifier: 'SV1',
        data: '00135',
      },
      'ttm-000w: address 27, read PV1': { address: 27, command: 'R', identifier: 'PV1' },
      'ttm-000w: address 3, write E1F = 11': {
        address: 3,
        command: 'W',
        identifier: 'E1F',
        data: '00011',
      },
      'ttm-p4w: address 10, read PV1': { address: 10, command: 'R', identifier: 'PV1' },
      'ttm-p4w: address 1, write S01 = 50': {
        address: 1,
        command: 'W',
        identifier: 'S01',
        data: '00050',
      },
    },
    (row) => requests(optionsOf(row)),
  );

  itMatchesTheManuals<TohoReply>(
    'toho',
    'reply',
    {
      'vs3: PV1 = 123': pv(2, '00123'),
      'vs3: write accepted': { address: 3, kind: 'accepted' },
      'ttm-000w: PV1 = 777': pv(27, '00777'),
      'ttm-p4w: PV1 = 100': pv(10, '00100'),
      'ttm-p4w: write accepted': { address: 1, kind: 'accepted' },
    },
    (row) => replies(optionsOf(row)),
  );
});

const address = fc.integer({ min: 1, max: 99 });
const identifier = fc.stringMatching(/^[A-Z0-9/]{2,3}$/).filter((it) => it !== 'STR');
const data = fc.stringMatching(/^[ -~]{5}$/);

describe.each(['xor', 'none'] as const)('toho with check %s', (bcc) => {
  describe('a request', () =>
    itIsASoundCodec<unknown>({
      ...requests({ bcc }),
      isFaulty: (request) => 'error' in request,
      messages: fc.oneof(
        fc.record({ address, command: fc.constantFrom('R', 'L'), identifier }),
        fc.record({ address, command: fc.constantFrom('W', 'B'), identifier, data }),
        fc.record({ address, command: fc.constant('W'), identifier: fc.constant('STR') }),
      ),
    }));

  describe('a reply', () =>
    itIsASoundCodec<TohoReply>({
      ...replies({ bcc }),
      messages: fc.oneof(
        fc.record({ address, kind: fc.constant('data'), identifier, data }),
        fc.record({ address, kind: fc.constant('accepted') }),
        fc.record({ address, kind: fc.constant('refused'), error: fc.nat(9) }),
      ),
    }));
});

describe('the toho protocol', () => {
  it('finds two replies in a row whatever their check byte is', () => {
    const printable = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
    const byCheck = new Map(
      printable
        .flatMap((last) => ['0', 'P', 'p'].map((first) => pv(1, `${first}000${last}`)))
        .map((reply) => [encodeReply(reply, CHECKED).at(-1), reply]),
    );
    // The XOR of ASCII characters reaches 7FH and no further.
    expect(byCheck.size).toBe(128);
    for (const reply of byCheck.values()) {
      const frame = encodeReply(reply, CHECKED);
      const oneByOne = Array.from(joinBytes(frame, frame), (byte) => Uint8Array.of(byte));
      expect(messagesIn(replyCutter(CHECKED), ...oneByOne)).toEqual([reply, reply]);
    }
  });

  it('takes only the right one of all 256 check bytes, and finds the next reply after each', () => {
    const frame = manualFrame('toho', 'ttm-p4w: PV1 = 100');
    const next = manualFrame('toho', 'vs3: PV1 = 123');
    for (let check = 0; check < 256; check++) {
      const expected = check === 0 ? [pv(10, '00100'), pv(2, '00123')] : [pv(2, '00123')];
      expect(messagesIn(replyCutter(CHECKED), frame.with(-1, check), next)).toEqual(expected);
    }
  });

  it('takes no reply with a flipped bit', () => {
    const flipped = withEachBitFlipped(manualFrame('toho', 'ttm-000w: PV1 = 777'));
    expect(flipped.flatMap((frame) => messagesIn(replyCutter(CHECKED), frame))).toEqual([]);
  });

  it('pads an identifier on the left', () => {
    const request = { address: 1, command: 'R', identifier: 'DP' } as const;
    expect(encodeRequest(request, { bcc: 'none' })).toEqual(bytesOf('\x0201R DP\x03'));
  });

  it('matches a reply by address, kind and identifier', () => {
    const request = { address: 1, command: 'R', identifier: 'PV1' } as const;
    expect(answers(request, pv(1, '00001'))).toBe(true);
    expect(answers(request, pv(2, '00001'))).toBe(false);
    expect(answers({ ...request, identifier: 'SV1' }, pv(1, '00001'))).toBe(false);
    expect(answers(request, { address: 1, kind: 'accepted' })).toBe(false);
    expect(answers({ ...request, command: 'W', data: '00001' }, pv(1, '00001'))).toBe(false);
  });

  it('has a sentence of its own for each error number', () => {
    const refusals = Array.from({ length: 10 }, (_, error) => refusalOf(error, 'write'));
    refusals.forEach(({ message }, error) => expect(message).toContain(`(NAK ${error}).`));
    expect(new Set(refusals.map(({ message }) => message.replace(/\d/, ''))).size).toBe(10);
    expect(refusals.map(({ why }) => why)).toEqual([
      'device-fault',
      'out-of-range',
      'wrong-state',
      ...Array(6).fill('bad-request'),
      'device-fault',
    ]);
  });
});
