import type { ProgramLayout } from '../devices/program-layout';
import { ENDLESS, type Pattern, type Step } from './program';

export type Motion = ProgramLayout['motion'];

/** A step on its way through a pattern's loops and repeats. Both count from 1. */
export interface Cursor {
  readonly step: number;
  readonly run: number;
  /** By step: how often its loop has returned. */
  readonly returns: Readonly<Record<number, number>>;
}

export const FIRST_STEP: Cursor = { step: 1, run: 1, returns: {} };

function loopOf({ runs = 1, returnTo = 0 }: Step, number: number): { to: number; again: number } {
  const loops = runs > 1 && returnTo >= 1 && returnTo <= number;
  return { to: loops ? returnTo : number, again: loops ? runs - 1 : 0 };
}

export function runsOf({ repeats = 1 }: Pattern): number {
  return repeats === ENDLESS ? Infinity : Math.max(repeats, 1);
}

export function secondsOf({ time }: Step): number {
  return time === ENDLESS ? Infinity : time;
}

/** What follows a step, or `null` at the end. An inner loop runs in full at each pass of an outer. */
export function stepAfter(pattern: Pattern, { step, run, returns }: Cursor): Cursor | null {
  const ended = pattern.steps[step - 1];
  const { to, again } = ended ? loopOf(ended, step) : { to: step, again: 0 };
  const returned = returns[step] ?? 0;
  if (returned < again) return { step: to, run, returns: { ...returns, [step]: returned + 1 } };
  if (step < pattern.steps.length)
    return { step: step + 1, run, returns: { ...returns, [step]: 0 } };
  return run < runsOf(pattern) ? { ...FIRST_STEP, run: run + 1 } : null;
}

/** One pass through one step. Times are seconds from the start of the program. */
export interface Segment {
  readonly step: number;
  readonly run: number;
  readonly start: number;
  /** An endless step is given a length, to be drawn. */
  readonly end: number;
  readonly from: number;
  readonly to: number;
}

export interface Profile {
  /** With loops and repeats unrolled, as far as is worth drawing. */
  readonly segments: readonly Segment[];
  /** The corners of the SV's line. */
  readonly points: readonly { readonly seconds: number; readonly sv: number }[];
  /** Of the whole, drawn or not. `Infinity` if it never ends. */
  readonly totalSeconds: number;
  /** The program goes on past the last segment. */
  readonly cutShort: boolean;
}

export const MOST_SEGMENTS = 600;
const ENDLESS_RUNS_DRAWN = 3;
const SHORTEST_ENDLESS_SECONDS = 600;

/** The SV at which a step begins. A PV start is drawn from the start SV, as the PV is not known. */
export function svBefore(pattern: Pattern, number: number, motion: Motion): number {
  const own = pattern.steps[number - 1]?.sv ?? 0;
  if (motion === 'jumps') return own;
  return pattern.steps[number - 2]?.sv ?? pattern.startSv ?? own;
}

/** Per hour. `null` for a step that is no ramp: it is level, endless, or a jump. */
export function rampRate(pattern: Pattern, number: number, motion: Motion): number | null {
  const step = pattern.steps[number - 1];
  if (!step || step.time === ENDLESS || step.time === 0) return null;
  const rise = step.sv - svBefore(pattern, number, motion);
  return rise === 0 ? null : (rise * 3600) / step.time;
}

/** By arithmetic, because nested loops can be far too long to walk through. */
function totalSecondsOf(pattern: Pattern): number {
  const sum = (costs: readonly number[]): number => costs.reduce((a, b) => a + b, 0);
  const costs: number[] = [];
  for (const [index, step] of pattern.steps.entries()) {
    const { to, again } = loopOf(step, index + 1);
    const own = secondsOf(step);
    costs.push(again > 0 ? own + again * (sum(costs.slice(to - 1)) + own) : own);
  }
  return sum(costs) && sum(costs) * runsOf(pattern);
}

export function profileOf(pattern: Pattern, motion: Motion): Profile {
  const segments: Segment[] = [];
  const mostRuns = pattern.repeats === ENDLESS ? ENDLESS_RUNS_DRAWN : Infinity;
  let cursor: Cursor | null = FIRST_STEP;
  while (cursor && cursor.run <= mostRuns && segments.length < MOST_SEGMENTS) {
    const { step: number, run } = cursor;
    const step = pattern.steps[number - 1];
    if (!step) break;
    const start = segments.at(-1)?.end ?? 0;
    const { time, sv } = step;
    const end = start + (time === ENDLESS ? Math.max(start / 4, SHORTEST_ENDLESS_SECONDS) : time);
    const from = time === ENDLESS ? sv : svBefore(pattern, number, motion);
    segments.push({ step: number, run, start, end, from, to: sv });
    if (time === ENDLESS) break;
    cursor = stepAfter(pattern, cursor);
  }
  const points = segments
    .flatMap(({ start, end, from, to }) => [
      { seconds: start, sv: from },
      { seconds: end, sv: to },
    ])
    .filter(
      ({ seconds, sv }, at, all) => seconds !== all[at - 1]?.seconds || sv !== all[at - 1]?.sv,
    );
  const cutShort = cursor !== null && segments.length > 0;
  return { segments, points, totalSeconds: totalSecondsOf(pattern), cutShort };
}
