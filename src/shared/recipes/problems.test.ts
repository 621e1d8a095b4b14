import { describe, expect, it } from 'vitest';
import { EXAMPLE_BOOK } from '../../../test/support/tymkon';
import { bookSchema } from './book';
import { placeKey } from './place';
import { problemsOf } from './problems';
import { SAMPLE_BOOK } from './sample';

const segment = (fields: object) => ({ segments: [{ id: 1, ...fields }] });
const cycle = (fields: object) => ({
  ...segment({}),
  recipes: [{ id: 2, cycles: [{ segment: 1 }, { segment: 1, ...fields }] }],
});

describe('the problems of a book', () => {
  it('finds none in the sample, the example, or at the limits', () => {
    const limits = cycle({ time: 999.9, branch: 1, temperature: { value: -1999 } });
    for (const book of [SAMPLE_BOOK, EXAMPLE_BOOK, bookSchema.parse(limits)])
      expect(problemsOf(book)).toEqual([]);
  });

  it('takes every time in tenths', () => {
    for (let tenths = 0; tenths <= 9999; tenths += 7) {
      expect(problemsOf(bookSchema.parse(cycle({ time: tenths / 10 })))).toEqual([]);
    }
  });

  it.each([
    [segment({ id: 64 }), 'segments.64.id', '0 to 63'],
    [{ recipes: [{ id: 32 }] }, 'recipes.32.id', '0 to 31'],
    [{ segments: [{ id: 1 }, { id: 1 }] }, 'segments.1.id', 'twice'],
    [segment({ name: 'SEVENTEEN LETTERS' }), 'segments.1.name', 'the most is 16'],
    [segment({ name: 'SPÜLEN' }), 'segments.1.name', '"Ü"'],
    [segment({ name: 'A\nB' }), 'segments.1.name', '(A?B): the name may hold only printable 7-bit'],
    [segment({ name: 'A\u00a0B' }), 'segments.1.name', 'U+00A0'],
    [segment({ outputs: [32] }), 'segments.1.outputs.32', '0 to 31'],
    [segment({ inputs: [16] }), 'segments.1.inputs.16', '0 to 15'],
    [segment({ analog: { 32: 1 } }), 'segments.1.analog.32', '0 to 31'],
    [segment({ analog: { 3: 100 } }), 'segments.1.analog.3', '0 to 99'],
    [segment({ analog: { 3: 1.5 } }), 'segments.1.analog.3', 'whole'],
    [
      { temperatureSegments: [{ id: 0, zones: Array(9).fill(null) }] },
      'temperatureSegments.0.zones',
      'the most is 8',
    ],
    [
      { temperatureSegments: [{ id: 0, zones: [null, { value: 2000 }] }] },
      'temperatureSegments.0.zones.1',
      '1999',
    ],
    [cycle({ segment: 5 }), 'recipes.2.1.segment', 'Recipe 2, cycle 1: segment 5 is not defined'],
    [cycle({ branch: 2 }), 'recipes.2.1.branch', '0 to 1'],
    [cycle({ time: 1000 }), 'recipes.2.1.time', '999.9'],
    [cycle({ time: 0.25 }), 'recipes.2.1.time', 'steps of 0.1'],
    [cycle({ time: -1 }), 'recipes.2.1.time', '0 to'],
    [cycle({ temperature: { value: 850.5 } }), 'recipes.2.1.temperature', 'whole'],
    [
      { ...segment({}), recipes: [{ id: 0, cycles: Array(65).fill({ segment: 1 }) }] },
      'recipes.0.64.segment',
      'the most is 64',
    ],
  ])('places and explains error %#', (book, key, words) => {
    const problems = problemsOf(bookSchema.parse(book));
    expect(problems.map(({ severity, place }) => [severity, placeKey(place)])).toEqual([
      ['error', key],
    ]);
    expect(problems[0]!.message).toContain(words);
  });

  it('warns of what the unit lacks', () => {
    const unit = { outputs: [0], analog: [], inputs: [], singleZone: true };
    expect(
      problemsOf(EXAMPLE_BOOK, unit).map(({ severity, place }) => `${severity} ${placeKey(place)}`),
    ).toEqual([
      'warning segments.1.outputs.5',
      'warning segments.1.inputs.2',
      'warning segments.1.analog.0',
      'warning temperatureSegments.0.zones.0',
    ]);
  });
});
