import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { DAY_MS, LAST_TIME } from '@shared/history/trend';
import { temporaryFolder } from '../../../../test/support/app';
import { everySecond, OVEN_PV, sealAll } from '../../../../test/support/history';
import { HistoryStore } from './history-store';
import { AFTER_GAP, JOINED, NOT_GOOD } from './samples';

const START = Date.parse('2026-01-05T09:00:00Z');
const EVER = { from: 0, to: LAST_TIME };

function open(path = join(temporaryFolder(), 'history.sqlite')) {
  const store = new HistoryStore(path);
  onTestFinished(() => store.close());
  const idOf = (key = OVEN_PV) => store.series(key)[0]!.id;
  return { store, path, idOf };
}

it('gives back every sample, and exact roll-ups of any range, in whatever order times come', () => {
  const { store, idOf } = open();
  const time = fc
    .oneof(...[100, 100_000, 3e7, 2e10].map((max) => fc.integer({ min: 0, max })))
    .map((offset) => START + offset);
  const samples = fc.array(
    fc.record({ time, value: fc.integer(), state: fc.constantFrom(JOINED, AFTER_GAP, NOT_GOOD) }),
    { maxLength: 60, size: 'max' },
  );
  const width = fc.constantFrom(1, 20_000, 300_000, 5e6, 1e8);
  let runs = 0;
  const property = fc.property(
    samples,
    samples,
    samples,
    time,
    time,
    width,
    (a, b, c, from, to, widthMs) => {
      const key = { ...OVEN_PV, key: `run${runs++}` };
      for (const part of [a, b]) {
        store.append(new Map([[key, part]]));
        sealAll(store);
      }
      store.append(new Map([[key, c]]));
      const inRange = [...a, ...b, ...c]
        .filter((sample) => sample.time >= from && sample.time < to)
        .sort((x, y) => x.time - y.time);
      const shown = (all) =>
        all.map((s) => [s.time, s.state, s.state === NOT_GOOD ? null : s.value]);
      expect(shown([...store.samples(idOf(key), { from, to })])).toEqual(shown(inRange));

      const values = inRange.filter(({ state }) => state !== NOT_GOOD).map(({ value }) => value);
      const columns = store.columns(idOf(key), { from, to }, widthMs);
      expect({
        count: columns.reduce((total, { count }) => total + count, 0),
        sum: columns.reduce((total, { sum }) => total + sum, 0),
        min: Math.min(...columns.map(({ min }) => min)),
        max: Math.max(...columns.map(({ max }) => max)),
        gap: columns.some(({ gap }) => gap),
      }).toEqual({
        count: values.length,
        sum: values.reduce((total, value) => total + value, 0),
        min: Math.min(...values),
        max: Math.max(...values),
        gap: inRange.some(({ state }) => state === AFTER_GAP),
      });
    },
  );
  fc.assert(property, { numRuns: 20 });
});

it.each([10, 1000, 16_000, 256_000, 4_096_000, DAY_MS])(
  'shows a spike of one sample, where it was, in columns of %i ms',
  (widthMs) => {
    const { store, idOf } = open();
    store.append(
      new Map([[OVEN_PV, everySecond(START, 20_000, (s) => (s === 12_345 ? 9999 : 200))]]),
    );
    sealAll(store);
    const spikes = store.columns(idOf(), EVER, widthMs).filter(({ max }) => max !== 200);
    expect(spikes).toMatchObject([{ max: 9999 }]);
    expect(Math.abs(START + 12_345_000 - spikes[0]!.time)).toBeLessThan(2 * widthMs);
  },
);

it('lets two writers share a file, with no sample lost or doubled and a journal that stays short', () => {
  const first = open();
  const second = open(first.path);
  const reader = open(first.path);
  const other = { ...OVEN_PV, deviceId: 'kiln' };
  const samples = everySecond(START, 1000, (s) => s);
  for (const [index, sample] of samples.entries()) {
    first.store.append(new Map([[OVEN_PV, [sample]]]));
    second.store.append(new Map([[other, [sample]]]));
    (index % 3 ? first : second).store.seal();
    if (index % 90 > 0) continue;
    expect([...reader.store.samples(reader.idOf(), EVER)]).toHaveLength(index + 1);
  }
  for (const { store, idOf } of [first, second, reader]) {
    for (const key of [OVEN_PV, other])
      expect([...store.samples(idOf(key), EVER)]).toEqual(samples);
  }
  using database = new DatabaseSync(first.path);
  expect(database.prepare('SELECT count(*) AS rows FROM journal').get()!.rows).toBeLessThan(410);
});

it('prunes what is old from every level, and keeps the rest and the notes', () => {
  const { store, idOf } = open();
  const hourly = Array.from({ length: 24 * 30 }, (_, hour) => ({
    time: START + hour * 3_600_000,
    value: hour,
    state: JOINED,
  }));
  const mark = { time: START, deviceId: 'oven', text: 'Old' };
  store.append(new Map([[OVEN_PV, hourly]]), [
    { ...mark, kind: 'note' },
    { ...mark, kind: 'step' },
  ]);
  sealAll(store);
  const cutOff = START + 20 * DAY_MS;
  for (let step = 0; step < 10; step += 1) store.prune(cutOff);

  const kept = [...store.samples(idOf(), EVER)];
  expect(kept).toEqual(hourly.slice(-kept.length));
  expect(kept[0]!.time).toBeLessThanOrEqual(cutOff);
  expect(kept[0]!.time).toBeGreaterThan(cutOff - DAY_MS);
  for (const widthMs of [16_000, 256_000, 4_096_000, DAY_MS]) {
    expect(store.columns(idOf(), EVER, widthMs)[0]!.min).toBe(kept[0]!.value);
  }
  expect(store.marks('note', 'oven', EVER, 9)).toHaveLength(1);
  expect(store.marks('step', 'oven', EVER, 9)).toEqual([]);
});
