import type { Condition } from '../devices/rules';
import type { ModelView } from '../devices/view';
import type { Readings } from '../values/reading';
import { holds } from '../values/resolve';
import { formatDuration } from '../values/time';

/** How far a running program has come. What a model does not report is left out. */
export interface ProgramProgress {
  readonly state: 'running' | 'held' | 'waiting';
  readonly step: number;
  readonly pattern?: number;
  readonly run?: number;
  /** In the step. */
  readonly secondsLeft?: number;
  readonly secondsDone?: number;
}

/** Whether the readings tell if a program runs. They do not while the device is silent. */
export function showsProgress(view: ModelView, readings: Readings): boolean {
  const live = view.model.program?.live;
  const told = (key: string): boolean =>
    ['good', 'not-running'].includes(readings[key]?.quality ?? '');
  return (
    live !== undefined && told(live.step) && readings[live.running.key]?.quality !== 'no-reply'
  );
}

/** From a device's polled readings. `null` unless they show that a program runs. */
export function programProgress(view: ModelView, readings: Readings): ProgramProgress | null {
  const live = view.model.program?.live;
  const shows = (condition: Condition | undefined): boolean =>
    condition !== undefined && holds(condition, view, (key) => readings[key]?.raw) === true;
  const numberAt = (key: string | undefined): number | undefined => {
    const reading = key === undefined ? undefined : readings[key];
    return typeof reading?.value === 'number' && !reading.unscaled ? reading.value : undefined;
  };
  const step = numberAt(live?.step);
  if (!live || !step || !shows(live.running)) return null;
  return {
    state: shows(live.held) ? 'held' : shows(live.waiting) ? 'waiting' : 'running',
    step,
    pattern: numberAt(live.pattern),
    run: numberAt(live.run),
    secondsLeft: numberAt(live.timeLeft),
    secondsDone: numberAt(live.timeDone),
  };
}

const STATE_TEXTS = { running: '', held: 'on hold', waiting: 'waiting for the PV' };

/** "Pattern 1, step 3, run 2, 0:12:00 left, on hold". */
export function progressText({ state, step, pattern, run, secondsLeft }: ProgramProgress): string {
  const parts = [
    pattern === undefined ? `Step ${step}` : `Pattern ${pattern}, step ${step}`,
    run !== undefined && run > 1 && `run ${run}`,
    secondsLeft !== undefined && `${formatDuration(secondsLeft)} left`,
    STATE_TEXTS[state],
  ];
  return parts.filter(Boolean).join(', ');
}
