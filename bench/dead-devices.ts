import { setTimeout as delay } from 'node:timers/promises';
import type { Figure } from './figure';
import { tp30s } from './support/full-line';
import { withSite } from './support/simulated-site';

const LIVE = 26;
const DEAD = 5;
/** Probes of five dead devices thin out for this many timeouts, and then repeat as often. */
const PERIOD_TIMEOUTS = 125;

/**
 * The requests to live devices while the probes thin out, and in the period after. Whole polls
 * would be too coarse a count: the devices take turns frame by frame, so all finish together.
 */
function requestsToTheLive(count: number, timeoutMs: number): Promise<number[]> {
  const terms = { mode: 'site', paced: true, pollMs: 0 } as const;
  return withSite(tp30s(count, { timeoutMs }), terms, async ({ line }) => {
    line.devices.splice(LIVE);
    let requests = 0;
    line.requests.on(([address = 0]) => (requests += Number(address <= LIVE)));
    await delay(PERIOD_TIMEOUTS * timeoutMs);
    const atFirst = requests;
    await delay(PERIOD_TIMEOUTS * timeoutMs);
    return [atFirst, requests - atFirst];
  });
}

/** The two lines run side by side, so that both meet the same machine. */
export async function measureAt(timeoutMs: number): Promise<Figure[]> {
  const [alone, withDead] = await Promise.all([
    requestsToTheLive(LIVE, timeoutMs),
    requestsToTheLive(LIVE + DEAD, timeoutMs),
  ]);
  const percent = (period: number): number =>
    (100 * (withDead[period] ?? 0)) / (alone[period] ?? 0);
  const title = `${LIVE} devices beside ${DEAD} dead, ${timeoutMs} ms timeout`;
  const unit = '% of their pace';
  const seconds = (PERIOD_TIMEOUTS * timeoutMs) / 1000;
  return [
    { name: `${title}, first ${seconds} s`, measured: percent(0), unit },
    { name: `${title}, from then on`, measured: percent(1), unit, target: { atLeast: 90 } },
  ];
}

export const measure = (): Promise<Figure[]> => measureAt(200);
