import { describe, expect, it } from 'vitest';
import { declaredWords, deviceWith, listedWords } from '../../../../test/support/declared-device';
import { SR253 } from './sr253';
import { viewOf } from '../view';

const CELSIUS = { '@0110': 0, '@0113': 2, '@0117': 0 };
const UNSIGNED = { '@0110': 0, '@0113': 3, '@0117': 1, '@030A': 0, '@030B': 50000 };

describe('the SR253 table', () => {
  it('holds the addresses of manual 6-6, with their access', () => {
    expect(declaredWords({ ...SR253, parameters: viewOf(SR253, 'shimaden').parameters })).toEqual(
      listedWords({
        r: '0100-010B 0110-0117 0200-0205',
        w: '0180-0187 018B-018D',
        rw: `0300-0310 0314-031C 0400-0406*10+8 0407 0460-0466*10+8 04C0-04CB 0500-0505*8+8
          0580-0583 0590-0592 05A0-05A2 05A4-05A6 05B0 0600-0602 0604-0605 0610-0613 0701-0702`,
      }),
    );
  });

  it("reads and writes the manual's examples", () => {
    const device = deviceWith(SR253, {
      ...CELSIUS,
      '@0100': 0x05aa,
      '@0105': 0x45,
      '@0200': -2163,
      '@0488': 0x55,
      '@0530': 0x10,
    });
    expect(['pv', '@0105', '@0200', '@0488', '@0530'].map(device.shows)).toEqual([
      '14.50 °C',
      'Event 1, Event 3, DO 4',
      '-21.63 °C',
      '8.5 %',
      'Direct',
    ]);
    expect(device.encodes('@0300', '-20.00')).toBe(-2000);
    expect(device.encodes('pid6.p', '5.6')).toBe(0x38);
  });

  it('is unsigned on the 0.000 to 50.000 range, where the monitors hold a tenth', () => {
    const device = deviceWith(SR253, { ...UNSIGNED, '@0100': 4500, '@0300': 45000, '@0701': -5 });
    expect(['pv', 'sv1', '@0701'].map(device.shows)).toEqual([
      '45.00 °C',
      '45.000 °C',
      '-0.005 °C',
    ]);
    expect(device.encodes('sv1', '50')).toBe(50000);
    expect(() => device.encodes('sv1', '50.001')).toThrow('0.000 to 50.000 °C');
  });

  it('takes 7FFFH as a fault in PV and as a number in an unsigned setting', () => {
    const device = deviceWith(SR253, { ...UNSIGNED, '@0100': 0x7fff, '@0300': 0x7fff });
    expect(device.reading('pv').quality).toBe('over-range');
    expect(device.shows('sv1')).toBe('32.767 °C');
  });

  it('bounds an event point by its mode', () => {
    const low = deviceWith(SR253, { ...CELSIUS, '@0500': 1 });
    expect(low.encodes('@0501', '-250')).toBe(-25000);
    expect(() => low.encodes('@0501', '0.01')).toThrow('out of range');
  });

  it('sends a new SV to the one in use, and nowhere under remote', () => {
    const target = (code: number) => deviceWith(SR253, { '@0106': code }).target('sv');
    expect([0, 9, 10].map(target)).toEqual(['0300', '0309', null]);
  });
});
