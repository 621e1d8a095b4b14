const GRACE_MS = 3000;
/** A longer gap may have been a hang, and must not make the next one look live. */
const MOST_ACHIEVED_MS = 10_000;

/**
 * How long a value counts as live when no further poll arrives. `achievedMs` is the time between
 * the last two polls, which a slow or busy line stretches.
 */
export function lifeMs(pollMs: number, achievedMs = 0): number {
  return 2 * Math.max(pollMs, 1000, Math.min(achievedMs, MOST_ACHIEVED_MS)) + GRACE_MS;
}
