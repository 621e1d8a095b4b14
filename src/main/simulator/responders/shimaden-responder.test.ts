import { textOf } from '@main/protocols/bytes';
import { describe, expect, it } from 'vitest';
import { askedDevice } from '../../../../test/support/asked-device';
import { manualFrame } from '../../../../test/support/manual-cases';

const frame = (label: string) => manualFrame('shimaden', label);

/** From the text of a request to the text of its reply, at address 1 without BCC. */
function plain(id: string, unfitted: string[] = []) {
  const { ask } = askedDevice(id, { protocol: 'shimaden', bcc: 'none' }, { unfitted });
  return (text: string) => textOf(ask(`\x02011${text}\x03\r`)).slice(4, -2);
}

describe('a simulated shimaden device', () => {
  it("answers the SR253 manual's examples byte for byte", () => {
    const initial = { 'input.decimals': 2, pv: 1450, sv1: 2000, 'svLimit.low': -5000 };
    const { ask, instrument } = askedDevice('sr253', {}, { initial });
    expect(ask(frame('sr253: read 2 words at 0100'))).toEqual(
      frame('sr253: PV 14.50, SV 20.00 (2 decimals)'),
    );
    expect(ask(frame('sr253: address 1, write 018C = 1 (COM mode)'))).toEqual(
      frame('sr253: write accepted'),
    );
    expect(ask(frame('sr253: write 0300 = -20.00'))).toEqual(frame('sr253: write accepted'));
    expect(instrument.raw('sv1')).toBe(-2000);
    instrument.set('pv', -2163);
    instrument.set('wide.pv', -2163);
    expect(ask(frame('sr253: read the 32-bit PV at 0200'))).toEqual(frame('sr253: PV -21.63'));
  });

  it.each([
    ['another address', '\x02021R01000\x03DB\r'],
    ['the broadcast address', '\x02001R01000\x03D9\r'],
    ['another sub-address', '\x02012R01000\x03DB\r'],
    ['another command', '\x02011B01000\x03CA\r'],
    ['a wrong check', '\x02011R01000\x03DB\r'],
    ['no check', '\x02011R01000\x03\r'],
    ['another framing', '@011R01000:4F\r'],
  ])('is silent after %s', (_, request) => {
    const { ask } = askedDevice('sr253', {});
    expect(ask(request)).toHaveLength(0);
    expect(ask('\x02011R01000\x03DA\r')).toHaveLength(16);
  });

  it.each([
    ['a count that is no digit', 'R0100A', 'R07'],
    ['lower-case hex', 'R010a0', 'R07'],
    ['a missing comma', 'W030000001', 'W07'],
    ['an unlisted address', 'R00400', 'R08'],
    ['a read that runs past the list', 'R010B1', 'R08'],
    ['a read of a write-only word', 'R018C0', 'R08'],
    ['a write to a read-only word', 'W01000,0001', 'W08'],
    ['a write of two words', 'W03001,00010002', 'W08'],
    ['an odd start among the 32-bit values', 'R02011', 'R08'],
    ['an odd count among the 32-bit values', 'R02002', 'R08'],
    ['a write outside COM mode', 'W03000,0001', 'W0B'],
    ['a value out of range, which comes before the mode', 'W03000,7FFF', 'W09'],
    ['a setting of an unfitted option', 'R04600', 'R0C'],
    ['a read-only word of an unfitted option', 'R01030', 'R00,0000'],
    ['a write to a reserved word', 'W01880,0001', 'W00'],
  ])('answers as the SR253 does to %s', (_, request, reply) => {
    expect(plain('sr253', ['output 2'])(request)).toBe(reply);
  });

  it('fills a gap with zeros as the MAC3 does, but does not start in one', () => {
    const ask = plain('mac3');
    expect(ask('W04060,03E8')).toBe('W00');
    expect(ask('R04061')).toBe('R00,03E80000');
    expect(ask('R04070')).toBe('R08');
  });

  it('refuses a manual output in automatic with 0B, as the MAC3 does', () => {
    expect(plain('mac50')('W01820,0064')).toBe('W0B');
  });

  it.each([
    ['manual in reset', 'W01900,0000', 'W01850'],
    ['manual while tuning', 'W01840,0001', 'W01850'],
    ['tuning in reset', 'W01900,0000', 'W01840'],
    ['tuning in manual', 'W01850,0001', 'W01840'],
  ])('refuses %s with 0A, as the TP30 does', (_, before, write) => {
    const requests = ['W018C0,0001', before, `${write},0001`, `${write},0000`];
    expect(requests.map(plain('tp30'))).toEqual(['W00', 'W00', 'W0A', 'W00']);
  });

  it('keeps each step behind the window apart', () => {
    const ask = plain('mac3');
    const replies = ['W09010,0002', 'W09510,04D2', 'W09010,0003', 'W09510,0005', 'W09010,0002'].map(
      ask,
    );
    expect(replies).toEqual(Array(5).fill('W00'));
    expect(ask('R09510')).toBe('R00,04D2');
  });
});
