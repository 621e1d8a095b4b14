import { hexOf } from '@main/protocols/bytes';
import { rtuFrame } from '@main/protocols/modbus/rtu';
import { describe, expect, it } from 'vitest';
import { askedDevice } from '../../../../test/support/asked-device';
import { manualFrame } from '../../../../test/support/manual-cases';
import { fromHex } from '../../../../test/support/manual-frames';

/** From a request to its reply, both in hex without the CRC. */
function rtu(id: string, unfitted: string[] = []) {
  const { ask } = askedDevice(id, { protocol: 'modbus-rtu' }, { unfitted });
  return (hex: string) => hexOf(ask(rtuFrame(fromHex(hex))).subarray(0, -2));
}

describe.each(['modbus-rtu', 'modbus-ascii'] as const)('a simulated %s device', (protocol) => {
  const frame = (label: string) => manualFrame(protocol, label);

  it("answers the MAC3 manual's read byte for byte", () => {
    const initial = { 'pid1.p': 30, 'pid1.i': 120, 'pid1.d': 30 };
    const { ask } = askedDevice('mac3', { protocol }, { initial });
    expect(ask(frame('mac3: read 3 words at 0400'))).toEqual(frame('mac3: 30, 120, 30'));
  });

  it("answers the THT-500 manual's write and read byte for byte", () => {
    const { ask } = askedDevice('tht-500', { protocol });
    const write = frame('tht-500: write 0001 = 2 (the reply is the same bytes)');
    expect(ask(write)).toEqual(write);
    expect(ask(frame('tht-500: read 0001'))).toEqual(frame('tht-500: 0001 = 2'));
  });

  it("answers the TTM-000W manual's read, write and store byte for byte", () => {
    const reader = askedDevice('ttm-000w', { protocol, address: 27 }, { initial: { pv: 777 } });
    expect(reader.ask(frame('ttm-000w: address 27, read PV1'))).toEqual(
      frame('ttm-000w: PV1 = 777, low word first'),
    );
    const { ask, instrument, responder } = askedDevice('ttm-000w', { protocol, address: 3 });
    const { key } = instrument.view.parameter('@SV1');
    expect(ask(frame('ttm-000w: address 3, write SV1 = 111'))).toEqual(
      frame('ttm-000w: write accepted'),
    );
    expect(instrument.stored(key)).not.toBe(111);
    expect(responder.receive(frame('ttm-000w: address 3, store'))[0]!.busyMs).toBeGreaterThan(0);
    expect(instrument.stored(key)).toBe(111);
  });

  it('is silent after a damaged request and one for another address', () => {
    const { ask } = askedDevice('mac3', { protocol });
    expect(ask(frame('mac3: read 3 words at 0400').with(5, 0x31))).toHaveLength(0);
    expect(ask(frame('ttm-000w: address 27, read PV1'))).toHaveLength(0);
  });
});

describe('a simulated Modbus device', () => {
  it("answers the THT-500 manual's diagnostics byte for byte", () => {
    const { ask } = askedDevice('tht-500', { protocol: 'modbus-rtu' });
    const frame = (label: string) => manualFrame('modbus-rtu', `tht-500: ${label}`);
    const loopback = frame('loopback of 200, 60, 10 (the reply is the same bytes)');
    expect(ask(loopback)).toEqual(loopback);
    expect(ask(frame('read the vendor name'))).toEqual(frame('vendor name'));
    expect(ask(frame('read the product code'))).toEqual(frame('product code THT-500-A/R'));
    expect(ask(rtuFrame(fromHex('01 2B 0F 04 00')))).toEqual(
      frame('identification refused, exception 1'),
    );
  });

  it.each([
    ['mac3', 'a function that it lacks', '01 04 01 00 00 01', '01 84 01'],
    ['mac3', 'a function from 80H up', '01 90 01 00 00 01', '01 90 01'],
    ['mac3', 'a write by 10H', '01 10 03 00 00 01 02 00 64', '01 90 01'],
    ['mac3', 'a read of no words', '01 03 04 00 00 00', '01 83 03'],
    ['mac3', 'a read of 11 words', '01 03 04 00 00 0B', '01 83 03'],
    ['mac3', 'a wrong address and a wrong count', '01 03 00 00 00 0B', '01 83 02'],
    ['mac3', 'a write to a read-only word', '01 06 01 00 00 01', '01 86 02'],
    ['mac3', 'an unfitted option', '01 03 04 60 00 01', '01 83 02'],
    ['mac3', 'a value out of range', '01 06 04 01 7F FF', '01 86 03'],
    ['mac3', 'a loopback', '01 08 00 00 12 34', '01 08 00 00 12 34'],
    ['mac3', 'another loopback test', '01 08 00 01 12 34', '01 88 02'],
    ['mac3', 'a loopback that is too long', '01 08 00 00 12 34 56 78', ''],
    ['ch01p', 'a loopback', '01 08 00 00 12 34', '01 88 01'],
    ['ch01p', 'a read of a write-only word', '01 03 01 82 00 01', '01 83 02'],
    ['fp93', 'a write by 10H', '01 10 03 00 00 01 02 00 64', '01 90 01'],
    ['sd24', 'a function that it lacks', '01 04 01 00 00 01', ''],
    ['sd24', 'a read of 11 words', '01 03 01 00 00 0B', '01 83 02'],
    ['tp30', 'a write by 06', '01 06 03 00 00 64', '01 86 01'],
    ['tp30', 'a write outside COM mode', '01 10 03 00 00 01 02 00 64', '01 90 03'],
    ['ttm-000w', 'a write by 06', '01 06 00 02 00 64', '01 86 01'],
    ['ttm-000w', 'a read of two values', '01 03 00 00 00 04', '01 83 03'],
    ['ttm-000w', 'a read that starts within a value', '01 03 00 01 00 02', '01 83 02'],
    ['ttm-000w', 'a wrong address and a wrong count', '01 03 70 00 00 01', '01 83 03'],
    ['tht-500', 'another loopback test', '01 08 00 01 12 34', '01 88 01'],
    ['tht-500', 'a loopback of no words', '01 08 00 00', '01 88 03'],
    ['tht-500', 'an unknown object', '01 2B 0E 04 03', '01 AB 02'],
    ['tht-500', 'an unknown way of asking', '01 2B 0E 02 00', '01 AB 03'],
  ])('answers as the %s does to %s', (id, _, request, reply) => {
    expect(rtu(id, ['output 2'])(request)).toBe(reply);
  });

  it('gives all three basic objects at once', () => {
    expect(rtu('tht-500')('01 2B 0E 01 00')).toMatch(/^01 2B 0E 01 81 00 00 03 00 18 53/);
  });

  it('takes several words in one write, as the TP30 does', () => {
    const ask = rtu('tp30');
    ask('01 10 01 8C 00 01 02 00 01');
    expect(ask('01 10 04 00 00 02 04 00 21 00 42')).toBe('01 10 04 00 00 02');
    expect(ask('01 03 04 00 00 02')).toBe('01 03 04 00 21 00 42');
  });

  it.each([
    ['tht-500', '00 06', true],
    ['mac3', '04 01', false],
  ])('is silent after a broadcast to a %s', (id, item, obeys) => {
    const ask = rtu(id);
    expect(ask(`00 06 ${item} 00 07`)).toBe('');
    expect(ask(`01 03 ${item} 00 01`) === '01 03 02 00 07').toBe(obeys);
  });
});
