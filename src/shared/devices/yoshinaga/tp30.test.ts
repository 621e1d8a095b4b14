import { describe, expect, it } from 'vitest';
import { declaredWords, deviceWith, listedWords } from '../../../../test/support/declared-device';
import { viewOf } from '../view';
import { TP30 } from './tp30';

describe('the TP30', () => {
  it('holds the addresses of manual 7, with their access', () => {
    expect(declaredWords(TP30)).toEqual(
      listedWords({
        r: '0040-0043 0100-0102 0104-0105 0107 010B 0111 0113-0115 0120-0121 0123-0126',
        w: '0182 0184-0185 018C 0190-0192',
        rw: `0300 030A-030B 0400-0406*6+8 0407 04C0-04C2 04CA-04CB 0500-0503*3+8 0514 0518*3+8
          0580-0582 05A0-05A2 05B0 0600-0602 0611 0701-0702 0800 0802 0818-081B 0820
          0882-0885*4+80 0887*4+80 0889-088B*4+80 088E-0893*4+80
          08A0-08A2*15+4 0920-0922*15+4 09A0-09A2*15+4 0A20-0A22*15+4`,
      }),
    );
  });

  it('holds step times in BCD, and the time left and time signals in binary', () => {
    const hours = deviceWith(TP30, { '@0819': 0, '@08A1': 0x9959 });
    expect(hours.encodes('@08A1', '1:30')).toBe(0x0130);
    expect(hours.shows('@08A1')).toBe('99:59 h:mm');
    expect(hours.encodes('@088F', '1:40')).toBe(0x64);
    expect(deviceWith(TP30, { '@0819': 1, '@0125': 0x0140 }).shows('@0125')).toBe('5:20 m:ss');
    expect(deviceWith(TP30, { '@0819': 1, '@0125': 0x7ffe }).shows('@0125')).toBe('Not running');
  });

  it('says what a step is with fewer patterns', () => {
    expect(viewOf(TP30).parameter('@08C8').key).toBe('pattern1.step11.sv');
    expect(viewOf(TP30).parameter('@09A0').note).toMatch(/step 31\..*step 1 of pattern 2/);
  });

  it.each([
    ['@0882', 1, 60],
    ['@0882', 2, 30],
    ['@0902', 2, 30],
    ['@0902', 4, 15],
  ])('bounds %s with %i patterns by %i', (name, count, most) => {
    expect(() => deviceWith(TP30, { '@0818': count }).encodes(name, '61')).toThrow(`1 to ${most}.`);
  });

  it('takes a new SV in fixed mode only, which is code 1', () => {
    const target = (mode: number) => deviceWith(TP30, { '@0800': mode }).target('sv');
    expect([0, 1].map(target)).toEqual([null, '0300']);
  });

  it('bounds an absolute event point by the measuring range on a temperature input only', () => {
    const on = (range: number) =>
      deviceWith(TP30, { '@0111': range, '@0113': 0, '@0114': 0, '@0115': 600, '@0500': 1 });
    expect(() => on(5).encodes('@0501', '800')).toThrow('0 to 600 °C');
    expect(on(26).encodes('@0501', '800')).toBe(800);
  });
});
