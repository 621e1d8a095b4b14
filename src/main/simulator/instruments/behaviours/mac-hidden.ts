import { LINEAR_RANGES } from '@shared/devices/shimax/mac-ranges';
import type { Behaviour } from '../behaviour';
import type { DeclaredInstrument } from '../declared-instrument';

const LINEAR_ONLY = ['input.decimals', 'input.scaleLow', 'input.scaleHigh'];

/**
 * MAC3 manual 5-6: a setting that is not in use can be read, but a write gets code 0B. The manual
 * lists none, so only those are hidden that the range table shows to be unused.
 */
export function macHiddenSettings(instrument: DeclaredInstrument): Behaviour {
  const isHidden = (key: string): boolean =>
    LINEAR_ONLY.includes(key) && !LINEAR_RANGES.includes(instrument.number('input.range'));
  return { refuse: (key) => (isHidden(key) ? 'wrong-mode' : undefined) };
}
