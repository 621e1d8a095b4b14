import { describe, expect, it } from 'vitest';
import { declaredWords, deviceWith, listedWords } from '../../../../test/support/declared-device';
import { viewOf } from '../view';
import { MAC3, MAC50 } from './mac';

const NOT_FITTED = { fault: 'not-fitted' } as const;

const EARLY = {
  r: '0040-0049 0100-0105 0107 0109-010B 010D-010E 0120 0123-0126 0133',
  rw: `0300-0303 030A-030B 0400-0406*3+8 0460-0466*3+8 0500-0503*3+8 0505*3+8 0580-0583 0595 0597
    059D 059F 05A0-05A2 05B0 05B4-05B5 0600-0601 0604 0607 060A-060B 0611 0700-0702 0704-0705
    0707-0709 0800 0819 0820-0827 0900-0901 0903 0906 0909 090C 0950-0953`,
};
const LATER = {
  r: '0106 0121 0135',
  w: '0180 0182-0186 0191-0192 0198',
  rw: '0802 0818 0907 0A00-0A02*3+8 0A60-0A62*3+8 0B00',
};

describe('the MAC3 and MAC50', () => {
  it.each([MAC3, MAC50])('$name holds the addresses of both manuals', (model) => {
    expect(declaredWords(model)).toEqual(
      listedWords({ r: `${EARLY.r} ${LATER.r}`, w: LATER.w, rw: `${EARLY.rw} ${LATER.rw}` }),
    );
  });

  it('does not tie run, manual, tuning, hold and skip to firmware 1.30, as neither manual does', () => {
    const parameters = MAC3.parameters.filter(({ option }) => option === 'firmware 1.30');
    expect(declaredWords({ ...MAC3, parameters })).toEqual(
      listedWords({ r: '0106 0121', w: '0180', rw: LATER.rw }),
    );
    const optionAt = (name: string) => viewOf(MAC3).parameter(name).option;
    expect(['@0183', '@0186', '@0191'].map(optionAt)).toEqual(['output 2', undefined, 'program']);
  });

  it('marks as inferred on the MAC3 what only the later manual lists, with no version', () => {
    const parameters = MAC3.parameters.filter(({ inferred }) => inferred);
    expect(declaredWords({ ...MAC3, parameters })).toEqual(
      listedWords({
        r: '0135',
        w: '0182-0186 0191-0192 0198',
        rw: '0907 0A00-0A02*3+8 0A60-0A62*3+8 0B00',
      }),
    );
  });

  it.each([
    [3, '@05A1', '0.0 to 99.9 %'],
    [3, '@05A2', '0.1 to 100.0 %'],
    [5, '@05A1', '0.0 to 49.9 A'],
    [5, '@05A2', '0.1 to 50.0 A'],
  ])('with analog source %i bounds %s by %s', (source, name, range) => {
    expect(() => deviceWith(MAC3, { '@05A0': source }).encodes(name, '200')).toThrow(range);
  });

  it.each([
    [2, 0, '123.4 °C'],
    [2, 1, '1234 °F'],
    [3, 0, '1234 °C'],
    [15, 1, '123.4 °F'],
    [37, 0, '123.4 °C'],
    [35, 0, '1.234'],
  ])('scales range %i with unit %i as %s, using 0707 only when linear', (range, unit, text) => {
    const words = { '@0705': range, '@0704': unit, '@0707': 3, pv: 1234 };
    expect(deviceWith(MAC3, words).shows('pv')).toBe(text);
  });

  it('bounds an absolute event point by the range, and a loop alarm in amperes', () => {
    const words = { '@0705': 4, '@0704': 0, '@0500': 1, '@0508': 9 };
    expect(() => deviceWith(MAC3, words).encodes('@0501', '300.1')).toThrow('0.0 to 300.0 °C');
    expect(() => deviceWith(MAC3, words).encodes('@0509', '50.1')).toThrow('0.0 to 50.0 A');
  });

  it.each([
    [0, '12:34', 0x04d2, 754],
    [1, '12:34', 0x04d2, 45240],
    [2, '999.9', 9999, 3599640],
    [1, 'endless', 10000, 'Endless'],
  ])('with time unit %i holds %s as decimal digits', (unit, typed, raw, value) => {
    const device = deviceWith(MAC3, { '@0819': unit, 'pattern1.step1.time': raw });
    expect(device.encodes('pattern1.step1.time', typed)).toBe(raw);
    expect(device.reading('pattern1.step1.time').value).toBe(value);
  });

  it('reaches 40, 20, 10 and 10 steps through the window', () => {
    const view = viewOf(MAC3);
    const steps = (n: number) => view.at('0950').filter(({ window }) => window?.[0]?.raw === n);
    expect([1, 2, 3, 4].map((n) => steps(n).length)).toEqual([40, 20, 10, 10]);
    expect(view.parameter('pattern2.step13.time')).toMatchObject({
      location: '0951',
      window: [
        { location: '0900', raw: 2 },
        { location: '0901', raw: 13 },
      ],
      writable: { when: { isNot: [1, 4] } },
    });
    expect(view.parameter('@0950').window).toBeUndefined();
  });

  it.each([
    [1, 40],
    [2, 20],
    [4, 10],
    [NOT_FITTED, 25],
  ])('with a pattern count of %o ends by step %i', (count, most) => {
    const device = deviceWith(MAC3, { '@0818': count });
    expect(() => device.encodes('pattern1.lastStep', '41')).toThrow(`1 to ${most}.`);
  });

  it.each([
    ['SV 3', { '@0800': 0, '@0106': 3 }, '0302'],
    ['no program option', { '@0800': NOT_FITTED, '@0106': 2 }, '0301'],
    ['early firmware', { '@0800': 0, '@0106': 0, '@010B': NOT_FITTED }, '0300'],
    ['early firmware with an input on', { '@0800': 0, '@0106': NOT_FITTED, '@010B': 1 }, null],
    ['a program', { '@0800': 1, '@0106': 1 }, null],
    ['an unread mode', { '@0800': { fault: 'no-reply' } as const, '@0106': 1 }, null],
  ])('finds where a new SV goes with %s', (_, words, target) => {
    expect(deviceWith(MAC3, words).target('sv')).toBe(target);
  });

  it('unpacks the PID numbers, and takes cycle times in half seconds', () => {
    const device = deviceWith(MAC3, { '@0107': 0xff02 });
    expect(device.shows('@0107')).toBe('Set 2');
    expect(() => device.encodes('@0601', '1.2')).toThrow('in steps of 0.5');
  });
});
