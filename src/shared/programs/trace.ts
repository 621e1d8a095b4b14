import type { Profile } from './profile';

/** The PV at a reading of the step's clock. */
export interface TracePoint {
  /** Seconds that have passed in the step, or that are left of it. */
  readonly clock: number;
  /** `null` lifts the pen. */
  readonly pv: number | null;
}

/** One pass through one step. */
export interface Visit {
  readonly step: number;
  readonly clockShows: 'passed' | 'left';
  readonly points: readonly TracePoint[];
}

/** What was seen of the present run of a pattern. */
export interface RunTrace {
  /** If not, the passes of a loop that went before are not known. */
  readonly sawStart: boolean;
  readonly visits: readonly Visit[];
}

export interface PlacedPoint {
  readonly seconds: number;
  readonly pv: number | null;
}

/** How many points may be missing at the end of a step that ran its time. */
const MOST_MISSED = 4;

/** No line is drawn across the part of a step that was skipped. */
function liftAfter(points: readonly PlacedPoint[], end: number): PlacedPoint[] {
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last || last.pv === null) return [];
  const pace = (last.seconds - first.seconds) / Math.max(points.length - 1, 1);
  return end - last.seconds > MOST_MISSED * pace ? [{ seconds: last.seconds, pv: null }] : [];
}

/** Puts the PV on the time axis of the planned profile, so that a hold or a skip does not shift it. */
export function placeTrace({ segments }: Profile, { visits }: RunTrace): PlacedPoint[] {
  let reached = -1;
  return visits.flatMap(({ step, clockShows, points }) => {
    const next = segments.findIndex((segment, index) => index > reached && segment.step === step);
    if (next >= 0) reached = next;
    const segment = segments[reached];
    if (segment?.step !== step) return [];
    const { start, end } = segment;
    const placed = points.map(({ clock, pv }) => {
      const seconds = clockShows === 'left' ? end - clock : start + clock;
      return { seconds: Math.min(Math.max(seconds, start), end), pv };
    });
    return [...placed, ...liftAfter(placed, end)];
  });
}
