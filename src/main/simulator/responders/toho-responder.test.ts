import { textOf } from '@main/protocols/bytes';
import { describe, expect, it } from 'vitest';
import { askedDevice } from '../../../../test/support/asked-device';
import { manualFrame } from '../../../../test/support/manual-cases';
import { fromHex } from '../../../../test/support/manual-frames';

const frame = (label: string) => manualFrame('toho', label);

/** From the text of a request to the text of its reply, at address 1 without BCC. */
function plain() {
  const { ask, instrument } = askedDevice('ttm-000w', { bcc: 'none' });
  return { instrument, ask: (text: string) => textOf(ask(`\x0201${text}\x03`)).slice(3, -1) };
}

describe('a simulated toho device', () => {
  it.each([
    ['vs3', 2, 123, 'vs3: address 2, read PV1', 'vs3: PV1 = 123'],
    ['vs3', 3, 0, 'vs3: address 3, write SV1 = 135', 'vs3: write accepted'],
    ['ttm-000w', 27, 777, 'ttm-000w: address 27, read PV1', 'ttm-000w: PV1 = 777'],
    ['ttm-p4w', 10, 100, 'ttm-p4w: address 10, read PV1', 'ttm-p4w: PV1 = 100'],
    ['ttm-p4w', 1, 0, 'ttm-p4w: address 1, write S01 = 50', 'ttm-p4w: write accepted'],
  ])(
    "answers the %s manual's example at address %i byte for byte",
    (id, address, pv, request, reply) => {
      expect(askedDevice(id, { address }, { initial: { pv } }).ask(frame(request))).toEqual(
        frame(reply),
      );
    },
  );

  it('answers a wrong check with NAK 5, and another address or a missing check with silence', () => {
    const { ask } = askedDevice('vs3', { address: 2 });
    const request = frame('vs3: address 2, read PV1');
    expect(ask(request.with(-1, 0x61))).toEqual(fromHex('02 30 32 15 35 03 23'));
    expect(ask(request.subarray(0, -1))).toHaveLength(0);
    expect(ask(frame('ttm-000w: address 27, read PV1'))).toHaveLength(0);
  });

  it.each([
    ['a value out of range', 'W DP00009', 1],
    ['an unknown identifier', 'RXYZ', 2],
    ['a write to a measurement', 'WPV100001', 2],
    ['a read of the store command', 'RSTR', 2],
    ['a letter in a number', 'WSV100A01', 3],
    ['a plus sign', 'WSV1+0001', 3],
    ['four digits', 'WSV10001', 4],
    ['data after STR', 'WSTR00000', 4],
    ['an unknown command', 'XSV1', 4],
  ])('refuses %s', (_, request, error) => {
    expect(plain().ask(request)).toBe(`\x15${error}`);
  });

  it('takes no write but that of the mode itself while it is read only', () => {
    const replies = ['WMOD00000', 'WSV100001', 'WMOD00001', 'WSV100001'].map(plain().ask);
    expect(replies).toEqual(['\x06', '\x152', '\x06', '\x06']);
  });

  it('keeps blind settings apart from values', () => {
    const replies = ['B00300000', 'L003', 'R003'].map(plain().ask);
    expect(replies).toEqual(['\x06', '\x0600300000', '\x152']);
  });

  it('sends HHHHH and LLLLL for a PV beyond the scale', () => {
    const { ask, instrument } = plain();
    instrument.failSensor('over-range');
    expect(ask('RPV1')).toBe('\x06PV1HHHHH');
    instrument.failSensor('under-range');
    expect(ask('RPV1')).toBe('\x06PV1LLLLL');
  });
});
