import type { NumberParameter } from '../parameter';
import type { NumberRule, Rule } from '../rules';
import type { Labels, NumberFacts } from './builders';

/** How the counts of a number are to be read, and which are allowed. */
export type Quantity = Pick<NumberParameter, 'decimals' | 'unit' | 'unsigned' | 'min' | 'max'>;

/** The scale of a model's input, with the ends of its measuring range as `min` and `max`. */
export type InputScale = Quantity;

export const OFF_ON: Labels = ['Off', 'On'];
export const ZERO_IS_OFF: NumberFacts = { special: { 0: 'Off' } };

/** 7FFFH and 8000H in a measured word. */
export const OUT_OF_RANGE = { [0x7fff]: 'over-range', [-0x8000]: 'under-range' } as const;
/** 7FFEH in a word that has no reading at present. */
export const NO_READING = { [0x7ffe]: 'not-running' } as const;

/** In tenths of a percent. */
export function percent(min?: NumberRule, max?: NumberRule): Quantity {
  return { decimals: 1, unit: '%', min, max };
}

export function seconds(min?: NumberRule, max?: NumberRule): Quantity {
  return { unit: 's', min, max };
}

/** In tenths of an ampere. */
export function amperes(min?: NumberRule, max?: NumberRule): Quantity {
  return { decimals: 1, unit: 'A', min, max };
}

/** A distance on the input's scale, such as a bias or a hysteresis. It is always signed. */
export function difference(scale: InputScale, min?: NumberRule, max?: NumberRule): Quantity {
  return { decimals: scale.decimals, unit: scale.unit, min, max };
}

/** A value on the input's scale that the range does not bound: a reading may overshoot it. */
export function unbounded({ decimals, unit, unsigned }: InputScale): Quantity {
  return { decimals, unit, unsigned };
}

/** A setpoint, which the SV limits bound. */
export function withinSvLimits(scale: InputScale): Quantity {
  return { ...scale, min: { of: 'svLimit.low' }, max: { of: 'svLimit.high' } };
}

/** A quantity that another parameter chooses, as an event's mode does for its point. */
export function quantityBy(
  by: string,
  cases: Readonly<Record<number, Quantity>>,
  otherwise: Quantity,
): Quantity {
  const rule = <T>(fact: (quantity: Quantity) => Rule<T>): Rule<T> => ({
    by,
    cases: Object.fromEntries(Object.entries(cases).map(([code, one]) => [code, fact(one)])),
    otherwise: fact(otherwise),
  });
  const sometimesUnsigned = [...Object.values(cases), otherwise].some(({ unsigned }) => unsigned);
  return {
    decimals: rule(({ decimals = 0 }) => decimals),
    unit: rule(({ unit = '' }) => unit),
    min: rule(({ min = null }) => min),
    max: rule(({ max = null }) => max),
    ...(sometimesUnsigned && { unsigned: rule(({ unsigned = false }) => unsigned) }),
  };
}
