import { DAY_MS } from '@shared/history/trend';
import { median, type Figure } from '../figure';

export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
/** Room for the scatter between two medians. Time in proportion to the range would give 30. */
const MOST_GROWTH = 1.25;

/** The times that were taken, in ms, by the length of the range. */
export type Timings = ReadonlyMap<number, readonly number[]>;

function slowest(timings: Timings, counts: (spanMs: number) => boolean): number {
  return Math.max(...[...timings].filter(([span]) => counts(span)).map(([, ms]) => median(ms)));
}

export function spanFigures(verb: string, timings: Timings, atMost: number): Figure[] {
  const short = slowest(timings, (spanMs) => spanMs <= DAY_MS);
  const long = slowest(timings, (spanMs) => spanMs > DAY_MS);
  const all = [...timings.values()].flat();
  const medians = [...timings].map(
    ([spanMs, ms]) => `${Number((spanMs / HOUR_MS).toFixed(2))} h: ${median(ms).toFixed(1)}`,
  );
  console.error(`history: ${verb}, median ms by range: ${medians.join(', ')}`);
  return [
    {
      name: `History: 8 pens, slowest range, ${verb}`,
      measured: Math.max(short, long),
      unit: 'ms',
      target: { atMost },
      note: `median; the worst of all ${all.length} took ${Math.max(...all).toFixed(0)} ms`,
    },
    {
      name: `History: ${verb}, over a day against up to a day`,
      measured: long / short,
      unit: 'times',
      target: { atMost: MOST_GROWTH },
    },
  ];
}
