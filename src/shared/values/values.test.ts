import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { normaliseDecimal } from './decimal';
import { decodeRaw } from './decode';
import type { NumberFormat, TimeFormat } from './format';
import { parseValue } from './parse';
import { rawToSeconds, secondsToRaw } from './time';

const bounds = { min: null, max: null, capacity: [-32768, 32767], special: {} } as const;
const number = (more: Partial<NumberFormat> = {}): NumberFormat => ({
  kind: 'number',
  ...bounds,
  decimals: 1,
  unit: '°C',
  step: 1,
  ...more,
});
const time = (coding: TimeFormat['coding']): TimeFormat => ({
  kind: 'time',
  ...bounds,
  coding,
  special: { 10000: 'Endless' },
});

describe('numbers', () => {
  it.each([
    ['5.1', 1, 51],
    ['1.15', 2, 115],
    ['-0.1', 1, -1],
    ['-0', 1, 0],
    ['12,5', 1, 125],
    ['１２．５', 1, 125],
    ['−3 °C', 1, -30],
    ['20.500', 1, 205],
    ['1,250.5', 1, 12505],
    ['.5', 1, 5],
  ])('takes %s with %i decimals as %i counts', (text, decimals, counts) => {
    expect(parseValue(number({ decimals }), text)).toBe(counts);
  });

  it.each([
    ['5.15', 'too many decimals'],
    ['1,250', 'ambiguous'],
    ['', 'not a number'],
    ['1e2', 'not a number'],
    ['0x10', 'not a number'],
    ['20 °F', 'not a number'],
    ['3276.8', 'out of range'],
  ])('refuses "%s": %s', (text, reason) => {
    expect(() => parseValue(number(), text)).toThrow(reason);
  });

  it('names the range, the step and the special values', () => {
    const format = number({ min: 5, max: 1200, step: 5, unit: 's', special: { 0: 'Off' } });
    expect(() => parseValue(format, '0.7')).toThrow(
      'Allowed: 0.5 to 120.0 s in steps of 0.5, or Off.',
    );
    expect(parseValue(format, 'off')).toBe(0);
  });

  it('takes only whole counts where the decimals are not known', () => {
    const format = number({ decimals: null, unit: 'counts' });
    expect(decodeRaw(format, 123)).toMatchObject({ value: 123, unscaled: true });
    expect(() => parseValue(format, '12.3')).toThrow('scale is not known');
  });

  it('settles 1,250 by the decimal mark of the file', () => {
    expect([normaliseDecimal('1,250', ','), normaliseDecimal('1,250', '.')]).toEqual([
      '1.250',
      '1250',
    ]);
  });

  it('reads back exactly what it shows', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: -32768, max: 32767 }),
        fc.integer({ min: 0, max: 4 }),
        (raw, decimals) => {
          const format = number({ decimals });
          expect(parseValue(format, decodeRaw(format, raw).text)).toBe(raw);
        },
      ),
    );
  });
});

describe('times', () => {
  it.each([
    ['m:ss', 'decimal', 0x04d2, 754],
    ['h:mm', 'bcd', 0x0130, 5400],
    ['h:mm', 'binary', 0x0140, 19200],
    ['tenths-of-hour', 'decimal', 15, 5400],
  ] as const)('codes %s in %s', (unit, packing, raw, seconds) => {
    expect(rawToSeconds(raw, { unit, packing })).toBe(seconds);
    expect(secondsToRaw(seconds, { unit, packing })).toBe(raw);
  });

  it('never rounds a time', () => {
    const format = time({ unit: 'h:mm', packing: 'decimal' });
    expect(parseValue(format, '1:30:00')).toBe(130);
    expect(() => parseValue(format, '1:30:01')).toThrow('cannot be held exactly');
    expect(() => parseValue(format, '1:75')).toThrow('not a time');
  });

  it('shows digits that are no time as counts', () => {
    expect(decodeRaw(time({ unit: 'h:mm', packing: 'bcd' }), 0x01af)).toMatchObject({
      unscaled: true,
    });
  });
});
