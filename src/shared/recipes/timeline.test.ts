import { expect, it } from 'vitest';
import { bookSchema } from './book';
import { timelineOf } from './timeline';

it('lays cycles end to end, each in its own time base', () => {
  const book = bookSchema.parse({
    segments: [{ id: 1, outputs: [7], analog: { 2: 5, 3: 0 } }],
    recipes: [
      {
        id: 0,
        cycles: [
          { segment: 1, time: 1.5, timeBase: 'minutes' },
          { time: 2.5, timeBase: 'seconds' },
          { time: 1 },
        ],
      },
    ],
  });
  const { spans, ...rest } = timelineOf(book, book.recipes[0]!);
  expect(spans.map(({ start, end }) => [start, end])).toEqual([
    [0, 90],
    [90, 92.5],
    [92.5, 152.5],
  ]);
  expect(rest).toEqual({ seconds: 152.5, assumesMinutes: true, outputs: [2, 7] });
});
