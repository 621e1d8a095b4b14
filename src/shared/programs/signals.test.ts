import { describe, expect, it } from 'vitest';
import { profileOf } from './profile';
import type { Pattern } from './program';
import { signalLanes } from './signals';

const STEP = { sv: 100, time: 600 };

function lanesOf(settings: Partial<Pattern>) {
  const pattern = { number: 1, steps: [STEP, STEP, STEP], ...settings };
  return signalLanes(pattern, profileOf(pattern, 'ramps')).map(
    ({ name, on }) => `${name}: ${on.map(({ start, end }) => `${start}-${end}`).join(' ')}`,
  );
}

describe('the time signals of a profile', () => {
  it('are on from a time in one step to a time in another, in each run', () => {
    const signal = { signal2OnStep: 1, signal2OnTime: 60, signal2OffStep: 3, signal2OffTime: 30 };
    expect(lanesOf({ ...signal, repeats: 2 })).toEqual(['Signal 2: 60-1230 1860-3030']);
  });

  it('stay on to the end of the run with no off step', () => {
    expect(lanesOf({ signal1OnStep: 2, signal1OffStep: 0 })).toEqual(['Signal 1: 600-1800']);
  });

  it('are left out with no on step, or with the off step before it', () => {
    expect(lanesOf({ signal1OffStep: 2, signal2OnStep: 3, signal2OffStep: 1 })).toEqual([]);
  });

  it('fill the steps that have their own switched on', () => {
    const steps: Pattern['steps'] = [STEP, { ...STEP, timeSignal: 'on' }];
    expect(lanesOf({ steps })).toEqual(['Time signal: 600-1200']);
  });
});
