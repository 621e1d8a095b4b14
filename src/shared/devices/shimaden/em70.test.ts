import { describe, expect, it } from 'vitest';
import { declaredWords, deviceWith, listedWords } from '../../../../test/support/declared-device';
import { USER_DECIMALS } from '../rules';
import { EM70 } from './em70';

describe('the EM70', () => {
  it('holds the addresses of manual 6, with their access', () => {
    expect(declaredWords(EM70)).toEqual(
      listedWords({
        r: '0040-0045 0104-0105 010B 0111 0118 0140-0142 0144',
        w: '0186 018C',
        rw: `0500-0503*3+8 05A0-05A2 05B0 0611 0642-0643 0647-0649 064C-064D 0650 0652-0653
          0655-065A 065D 0660 0662-0664 0666-0668 066A-0670`,
      }),
    );
  });

  it('shows position as PV and target as SV, in counts until the user gives decimals', () => {
    const words = { '@0141': 50, '@0142': 30 };
    expect(['pv', 'sv'].map(deviceWith(EM70, words).shows)).toEqual(['30 counts', '50 counts']);
    expect(deviceWith(EM70, { ...words, [USER_DECIMALS]: 0 }).shows('pv')).toBe('30 %');
  });

  it('has manual and standby one bit lower than the controllers', () => {
    expect(deviceWith(EM70, { '@0104': 0b10 }).litLamps()).toEqual(['Standby']);
    expect(deviceWith(EM70, { '@0104': 0b01 }).litLamps()).toEqual(['Running', 'Manual']);
  });

  it('has direct action as code 0', () => {
    expect(deviceWith(EM70).encodes('@0650', 'direct')).toBe(0);
  });

  it('reads the example of manual 5-3 as an input and a target of 50 %', () => {
    const device = deviceWith(EM70, { '@0140': 500, '@0141': 50, [USER_DECIMALS]: 0 });
    expect(['@0140', '@0141'].map(device.shows)).toEqual(['50.0 %', '50 %']);
  });
});
