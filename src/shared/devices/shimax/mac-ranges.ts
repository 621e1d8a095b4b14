/** The measuring ranges of MAC3 and MAC50 manual 9-1. Codes from 37 need later firmware. */
import { formatCounts } from '../../values/decimal';
import { casesOf, type Labels } from '../blocks/builders';
import type { InputScale } from '../blocks/quantities';
import type { NumberRule, Rule } from '../rules';

type Span = readonly [low: number, high: number, decimals: number];
type Sensor = readonly [name: string, celsius: Span, fahrenheit: Span];

// prettier-ignore
const SENSORS: Readonly<Record<number, Sensor>> = {
  1:  ['R',       [0, 1700, 0],     [0, 3100, 0]],
  2:  ['K',       [-1999, 4000, 1], [-300, 700, 0]],
  3:  ['K',       [0, 1200, 0],     [0, 2200, 0]],
  4:  ['K',       [0, 3000, 1],     [0, 600, 0]],
  5:  ['J',       [0, 600, 0],      [0, 1100, 0]],
  6:  ['T',       [-1999, 2000, 1], [-300, 400, 0]],
  7:  ['E',       [0, 700, 0],      [0, 1300, 0]],
  8:  ['S',       [0, 1700, 0],     [0, 3100, 0]],
  9:  ['U',       [-1999, 2000, 1], [-300, 400, 0]],
  10: ['N',       [0, 1300, 0],     [0, 2300, 0]],
  11: ['B',       [0, 1800, 0],     [0, 3300, 0]],
  12: ['WRe5-26', [0, 2300, 0],     [0, 4200, 0]],
  13: ['PL II',   [0, 1300, 0],     [0, 2300, 0]],
  14: ['Pt100',   [-200, 600, 0],   [-300, 1100, 0]],
  15: ['Pt100',   [-1000, 2000, 1], [-1500, 4000, 1]],
  16: ['Pt100',   [0, 1000, 1],     [0, 2000, 1]],
  17: ['Pt100',   [-500, 500, 1],   [-600, 1200, 1]],
  18: ['Pt100',   [-1000, 3000, 1], [-1500, 6000, 1]],
  19: ['JPt100',  [-200, 500, 0],   [-300, 900, 0]],
  20: ['JPt100',  [-1000, 2000, 1], [-1500, 4000, 1]],
  21: ['JPt100',  [0, 1000, 1],     [0, 2000, 1]],
  22: ['JPt100',  [-500, 500, 1],   [-600, 1200, 1]],
  23: ['JPt100',  [-1000, 3000, 1], [-1500, 6000, 1]],
  37: ['K',       [0, 8000, 1],     [0, 1500, 0]],
  38: ['J',       [0, 6000, 1],     [0, 1100, 0]],
  39: ['Pt100',   [-1999, 3000, 1], [-300, 600, 0]],
  40: ['JPt100',  [-1999, 3000, 1], [-300, 600, 0]],
  41: ['Pt100',   [-2000, 6000, 1], [-300, 1100, 0]],
  42: ['JPt100',  [-2000, 5000, 1], [-300, 900, 0]],
  43: ['Pt100',   [0, 250, 0],      [0, 500, 0]],
  44: ['JPt100',  [0, 250, 0],      [0, 500, 0]],
};

// prettier-ignore
const LINEAR: Labels = {
  24: '0 to 10 mV', 25: '0 to 100 mV', 26: '-10 to 10 mV', 27: '0 to 20 mV', 28: '0 to 50 mV',
  29: '1 to 5 V', 30: '0 to 5 V', 31: '-1 to 1 V', 32: '0 to 1 V', 33: '1 to 2 V', 34: '0 to 10 V',
  35: '4 to 20 mA', 36: '0 to 20 mA',
};

export const LINEAR_RANGES = Object.keys(LINEAR).map(Number);

function mapSensors<T>(fact: (sensor: Sensor) => T): Record<number, T> {
  return Object.fromEntries(Object.entries(SENSORS).map(([code, sensor]) => [code, fact(sensor)]));
}

export const RANGE_LABELS: Labels = {
  ...mapSensors(
    ([name, [low, high, decimals]]) =>
      `${name} ${formatCounts(low, decimals)} to ${formatCounts(high, decimals)} °C`,
  ),
  ...LINEAR,
};

function byRange<T>(sensor: (sensor: Sensor) => Rule<T>, linear: Rule<T>): Rule<T> {
  return { by: 'input.range', cases: { ...mapSensors(sensor), ...casesOf(LINEAR_RANGES, linear) } };
}

function spanFact(index: 0 | 1 | 2, linearKey: string): NumberRule {
  return byRange<number | { of: string }>(
    ([, celsius, fahrenheit]) => ({
      by: 'input.unit',
      cases: { 0: celsius[index], 1: fahrenheit[index] },
    }),
    { of: linearKey },
  );
}

/** Words 0707 to 0709 count for linear inputs only, whatever they hold on the other ranges. */
export const SCALE: InputScale = {
  min: spanFact(0, 'input.scaleLow'),
  max: spanFact(1, 'input.scaleHigh'),
  decimals: spanFact(2, 'input.decimals'),
  unit: byRange<string>(() => ({ by: 'input.unit', cases: { 0: '°C', 1: '°F' } }), ''),
};
