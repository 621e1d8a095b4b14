import type { Profile, Segment } from './profile';
import type { Pattern } from './program';

/** Seconds from the start of the program. */
interface Stretch {
  readonly start: number;
  readonly end: number;
}

export interface SignalLane {
  readonly name: string;
  readonly on: readonly Stretch[];
}

/** Each time is taken to count from the start of its step. A signal ends with its run. */
function timedSignal(pattern: Pattern, { segments }: Profile, signal: 1 | 2): Stretch[] {
  const momentIn = (run: readonly Segment[], edge: 'On' | 'Off'): number => {
    const segment = run.find(({ step }) => step === pattern[`signal${signal}${edge}Step`]);
    return segment ? segment.start + (pattern[`signal${signal}${edge}Time`] ?? 0) : Infinity;
  };
  return [...Map.groupBy(segments, ({ run }) => run).values()]
    .map((run) => ({
      start: momentIn(run, 'On'),
      end: Math.min(momentIn(run, 'Off'), run.at(-1)?.end ?? 0),
    }))
    .filter(({ start, end }) => start < end);
}

/** The time signals that come on within the profile. No communication manual gives their rules. */
export function signalLanes(pattern: Pattern, profile: Profile): SignalLane[] {
  const ofSteps = profile.segments.filter(
    ({ step }) => pattern.steps[step - 1]?.timeSignal === 'on',
  );
  return [
    { name: 'Time signal', on: ofSteps },
    { name: 'Signal 1', on: timedSignal(pattern, profile, 1) },
    { name: 'Signal 2', on: timedSignal(pattern, profile, 2) },
  ].filter(({ on }) => on.length > 0);
}
