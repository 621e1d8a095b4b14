import { describe, expect, it } from 'vitest';
import { declaredRows, shown, typedRows, written } from '../../../../test/support/declared-device';
import { completeLink } from '../link';
import { USER_DECIMALS } from '../rules';
import { VS3, VS4 } from './vs';

/** Section 7, and its rows marked *1. */
const BOTH = 'SV1 rw, STR w, LOC rw, RUN rw, RST rw, ST r, TI r, OM1 r, ER1 r, ER2 r, PV1 r';
const VS4_ONLY = 'PRG rw, PT2 rw, PT3 rw, E11 rw, E21 rw, E22 rw, E31 rw, E32 rw, E33 rw';
const STEPS = [...'STRC'].flatMap((letter) =>
  Array.from({ length: 30 }, (_, index) => `${letter}${String(index + 1).padStart(2, '0')} rw`),
);

describe('the VS3 and VS4', () => {
  it('have every row of the manual, and programs on the VS4 only', () => {
    expect(declaredRows(VS3.parameters)).toEqual(typedRows(BOTH));
    expect(declaredRows(VS4.parameters)).toEqual(typedRows([BOTH, VS4_ONLY, ...STEPS].join()));
  });

  it('are shipped at 4800 8N2 with a check', () => {
    expect(completeLink(VS3)).toMatchObject({
      protocol: 'toho',
      baud: 4800,
      format: '8N2',
      bcc: 'xor',
    });
  });

  it('read 00101 as section 4.5 does', () => {
    expect(shown(VS4, 'sv', { sv: 101, [USER_DECIMALS]: 0 })).toBe('101 °C');
    expect(shown(VS4, 'sv', { sv: 101, [USER_DECIMALS]: 1 })).toBe('10.1 °C');
    expect(shown(VS4, '@T01', { 'step1.time': 101 })).toBe('1:01 h:mm');
  });

  it('take times in tens of minutes from 100 h, up to 999:50', () => {
    expect(['99:59', '100:10', '999:50'].map((text) => written(VS4, '@T01', text))).toEqual([
      9959, 10010, 99950,
    ]);
    for (const text of ['100:01', '1000:00'])
      expect(() => written(VS4, '@T01', text)).toThrow('out of range');
  });

  it('bound each last step by the length of its pattern', () => {
    const longest = VS4.parameters
      .filter(({ key }) => key.endsWith('lastStep'))
      .map(({ location, max }) => [location, max]);
    expect(Object.fromEntries(longest)).toEqual({
      E11: 30,
      E21: 15,
      E22: 15,
      E31: 10,
      E32: 10,
      E33: 10,
    });
  });

  it('change only the settings marked *6 while running', () => {
    const free = VS4.parameters.filter(({ access, writable }) => access === 'rw' && !writable);
    expect(declaredRows(free)).toEqual(
      typedRows(['SV1 rw, RUN rw, RST rw', ...STEPS.slice(0, 60)].join()),
    );
  });

  it('treat RST as the kind of operation', () => {
    expect(['Fixed', 'Program'].map((text) => written(VS4, '@RST', text))).toEqual([0, 2]);
    expect(() => written(VS4, '@RST', '1')).toThrow('not one of the choices');
  });

  it('say which steps share a place, as note *5 does', () => {
    expect(VS4.parameters.find(({ location }) => location === 'S21')!.note).toContain(
      'program 2 pattern 2 step 6 and program 3 pattern 3 step 1',
    );
  });

  it('show the digits of a monitor beside its flags', () => {
    expect(shown(VS3, '@ER1', { errors1: 10 })).toBe('Sensor error (00010)');
  });
});
