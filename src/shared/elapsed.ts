/** A moment on this process's own clocks. A window and the main process may be on two machines. */
export interface Stamp {
  readonly calendar: number;
  readonly monotonic: number;
}

export function stamp(msAgo = 0): Stamp {
  return { calendar: Date.now() - msAgo, monotonic: performance.now() - msAgo };
}

/** The calendar may be set back, and the monotonic clock may stop in sleep. The longer counts. */
export function msBetween(earlier: Stamp, later: Stamp): number {
  return Math.max(0, later.calendar - earlier.calendar, later.monotonic - earlier.monotonic);
}
