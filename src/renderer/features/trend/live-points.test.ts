import { faultReading, type Reading } from '@shared/values/reading';
import { expect, test } from 'vitest';
import { LONGEST_SPAN_MS, withPoll, type TrendPoint } from './live-points';

const good = (value: number): Reading => ({
  quality: 'good',
  value,
  raw: value,
  unit: '',
  text: '',
});
const collect = (...polls: [number, Reading][]) =>
  polls.reduce<readonly TrendPoint[]>(
    (points, [time, pv]) => withPoll(points, { time, values: { pv } }),
    [],
  );

test('fast polls are thinned, but a fault between them still makes a gap', () => {
  expect(
    collect([0, good(1)], [10, good(2)], [20, faultReading('over-range')], [30, good(3)]),
  ).toEqual([
    { time: 0, values: { pv: 1 } },
    { time: 20, values: {} },
    { time: 30, values: { pv: 3 } },
  ]);
});

test('points older than the longest span are dropped', () => {
  expect(collect([0, good(1)], [LONGEST_SPAN_MS + 1, good(2)])).toHaveLength(1);
});
