import { describe, expect, it } from 'vitest';
import { declaredWords, deviceWith, listedWords } from '../../../../test/support/declared-device';
import { USER_DECIMALS } from '../rules';
import { SD24 } from './sd24';

describe('the SD24', () => {
  it('holds the addresses of manual 7, with their access', () => {
    expect(declaredWords(SD24)).toEqual(
      listedWords({
        r: '0040-0046 0100-0105 010D',
        w: '018C 0198-0199',
        rw: '0500-0503*4+8 0580-0581 05B0 0611 0700-0702 0704-0705 0707-070A 0720-0739',
      }),
    );
  });

  it("takes decimals from 0707 on a linear range, and the user's on the others", () => {
    const pv = (words: object) =>
      deviceWith(SD24, { pv: 1234, '@0704': 0, '@0707': 2, ...words }).shows('pv');
    expect(pv({ '@0705': 95, [USER_DECIMALS]: 1 })).toBe('12.34');
    expect(pv({ '@0705': 5, [USER_DECIMALS]: 1 })).toBe('123.4 °C');
    expect(pv({ '@0705': 5 })).toBe('1234 counts');
  });

  it('counts its lamps from the other end than its alarm flags', () => {
    const device = deviceWith(SD24, { '@0103': 1, '@0105': 1 });
    expect(['@0103', '@0105'].map(device.shows)).toEqual(['Alarm 4', 'Alarm 1']);
  });

  it('offers deviation modes on alarms 2 and 4 only', () => {
    expect(deviceWith(SD24).encodes('@0518', 'Outside band, latched')).toBe(11);
    expect(() => deviceWith(SD24).encodes('@0510', '6')).toThrow('not one of the choices');
  });

  it('does not scale the ends of a temperature range by 0707', () => {
    const words = { '@0704': 0, '@0707': 2, '@0709': 1200, [USER_DECIMALS]: 0 };
    expect(deviceWith(SD24, { ...words, '@0705': 5 }).shows('@0709')).toBe('1200 °C');
    expect(deviceWith(SD24, { ...words, '@0705': 95 }).shows('@0709')).toBe('12.00');
  });
});
