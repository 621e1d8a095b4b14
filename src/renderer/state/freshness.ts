/** A moment on this window's own clocks. Those of the main process may be on another machine. */
export interface Stamp {
  readonly calendar: number;
  readonly monotonic: number;
}

const GRACE_MS = 3000;
/** A longer gap may have been a hang, and must not make the next one look live. */
const MOST_ACHIEVED_MS = 10_000;

export function stamp(msAgo = 0): Stamp {
  return { calendar: Date.now() - msAgo, monotonic: performance.now() - msAgo };
}

/** The calendar may be set back, and the monotonic clock may stop in sleep. The longer counts. */
export function msBetween(earlier: Stamp, later: Stamp): number {
  return Math.max(0, later.calendar - earlier.calendar, later.monotonic - earlier.monotonic);
}

/**
 * How long a value counts as live when no further poll arrives. `achievedMs` is the time between
 * the last two polls, which a slow or busy line stretches.
 */
export function lifeMs(pollMs: number, achievedMs = 0): number {
  return 2 * Math.max(pollMs, 1000, Math.min(achievedMs, MOST_ACHIEVED_MS)) + GRACE_MS;
}
