import { DatabaseSync } from 'node:sqlite';
import { inTransaction } from '@main/storage/database';
import { Blocks } from '@main/storage/history/blocks';
import { HistoryFile } from '@main/storage/history/history-file';
import type { SeriesKey } from '@main/storage/history/history-store';
import { JOINED, type Sample } from '@main/storage/history/samples';
import { Statements } from '@main/storage/history/statements';
import { DAY_MS, penId, type Pen, type TimeRange } from '@shared/history/trend';

export const MONTH_SECONDS = (30 * DAY_MS) / 1000;
const SECONDS_IN_A_WRITE = 3600;
const MOST_JITTER_MS = 20;
const WAVE_MS = 5_000_000;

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

const SERIES = DEVICES.map((deviceId) =>
  VALUES.map(({ key, unit, ...shape }) => ({
    series: { deviceId, deviceName: deviceId, key, unit, decimals: 1 },
    ...shape,
  })),
);

/** Polls once a second. Every pen is noisy, which is the worst case for packing and for drawing. */
export function pollsOf(
  from: number,
  seconds: number,
  random: () => number,
): Map<SeriesKey, Sample[]> {
  const runs = new Map<SeriesKey, Sample[]>();
  SERIES.forEach((values, place) => {
    const times = Array.from(
      { length: seconds },
      (_, second) => from + second * 1000 + place * 100 + Math.floor(random() * MOST_JITTER_MS),
    );
    for (const { series, middle, swing, noise } of values) {
      const valueAt = (time: number): number =>
        Math.round(middle + swing * Math.sin(time / WAVE_MS + place) + noise * random());
      runs.set(
        series,
        times.map((time) => ({ time, value: valueAt(time), state: JOINED })),
      );
    }
  });
  return runs;
}

/** Straight into the blocks. The way through the journal ends there too, but takes far longer. */
export function storeMonth(dataFolder: string): Month {
  const to = Math.floor(Date.now() / DAY_MS) * DAY_MS - DAY_MS;
  const from = to - MONTH_SECONDS * 1000;
  const random = seededRandom();
  const file = new HistoryFile(dataFolder);
  file.open().append(pollsOf(from, 0, random));
  const ids = new Map(
    file
      .open()
      .series()
      .map((series) => [penId(series), series.id]),
  );
  file.close();
  const database = new DatabaseSync(file.path);
  const blocks = new Blocks(new Statements(database));
  inTransaction(database, () => {
    for (let time = from; time < to; time += SECONDS_IN_A_WRITE * 1000) {
      for (const [series, samples] of pollsOf(time, SECONDS_IN_A_WRITE, random))
        blocks.add(ids.get(penId(series)) ?? NaN, samples);
    }
  });
  database.close();
  return { from, to, bytes: file.bytes };
}
