import { HistoryFile } from '@main/storage/history/history-file';
import type { SeriesKey } from '@main/storage/history/history-store';
import { JOINED, type Sample } from '@main/storage/history/samples';
import { DAY_MS, type Pen, type TimeRange } from '@shared/history/trend';
import type { Figure } from '../figure';

export const MONTH_SECONDS = (30 * DAY_MS) / 1000;
/** The recorder writes twice a second. Larger writes end in the same blocks, and far sooner. */
const SECONDS_IN_A_WRITE = 30;
const MOST_JITTER_MS = 20;

const DEVICES = ['demo-curing-oven', 'demo-dryer-1', 'demo-dryer-2', 'demo-tempering-furnace'];
const VALUES = [
  { key: 'pv', unit: '°C', middle: 5000, swing: 3000, noise: 10 },
  { key: 'out1', unit: '%', middle: 500, swing: 400, noise: 50 },
];

export const PENS: Pen[] = DEVICES.flatMap((deviceId) =>
  VALUES.map(({ key }) => ({ deviceId, key })),
);

export interface Month extends TimeRange {
  readonly bytes: number;
}

/** The same numbers from 0 to 1 at every run (Park and Miller's generator). */
export function seededRandom(): () => number {
  let state = 20_260_105;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** Every pen is noisy, which is the worst case for packing and for drawing. */
export function storeMonth(dataFolder: string): Month {
  const to = Math.floor(Date.now() / DAY_MS) * DAY_MS - DAY_MS;
  const from = to - MONTH_SECONDS * 1000;
  const random = seededRandom();
  const devices = DEVICES.map((deviceId) =>
    VALUES.map(({ key, unit, ...shape }) => ({
      series: { deviceId, deviceName: deviceId, key, unit, decimals: 1 },
      ...shape,
    })),
  );
  const file = new HistoryFile(dataFolder);
  const store = file.open();
  for (let first = 0; first < MONTH_SECONDS; first += SECONDS_IN_A_WRITE) {
    const runs = new Map<SeriesKey, Sample[]>();
    devices.forEach((values, place) => {
      const times: number[] = [];
      for (let second = first; second < first + SECONDS_IN_A_WRITE; second += 1)
        times.push(from + second * 1000 + place * 100 + Math.floor(random() * MOST_JITTER_MS));
      const wave = Math.sin(first / 5000 + place);
      for (const { series, middle, swing, noise } of values) {
        const value = (): number => Math.round(middle + swing * wave + noise * random());
        runs.set(
          series,
          times.map((time) => ({ time, value: value(), state: JOINED })),
        );
      }
    });
    store.append(runs);
    store.seal();
  }
  file.close();
  return { from, to, bytes: file.bytes };
}

export function diskFigure({ bytes }: Month): Figure {
  const samples = PENS.length * MONTH_SECONDS;
  return {
    name: 'History: disk for a sample',
    measured: bytes / samples,
    unit: 'bytes',
    target: { atMost: 20 },
    note: `${(bytes / 1e6).toFixed(0)} MB for ${(samples / 1e6).toFixed(1)} million`,
  };
}
