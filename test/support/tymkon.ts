import { bookSchema } from '@shared/recipes/book';

/** A simple status as the Tymkon manual 7.2.3 lays it out. Idle, with the key in Program. */
export function simpleStatus({ flags = 'DP@@', cycle = '00', sv = '0850', pv = '0847' } = {}) {
  return [sv, pv, '12', cycle, '07', '0305', '012359', flags].join('');
}

export const TIMESTAMP = '0045' + '133007' + '5';

export const request = (tag: number, body: string) =>
  `\x0201${String(tag).padStart(4, '0')}${body}\n`;
export const reply = (tag: number, body: string) =>
  `\x0101${String(tag).padStart(4, '0')}${body}\r`;

/** The example of docs/file-formats.md. */
export const EXAMPLE_BOOK = bookSchema.parse({
  name: 'OXIDE-A',
  segments: [
    { id: 1, name: 'PURGE', outputs: [0, 5], inputs: [2], alarm: true, analog: { 0: 50 } },
  ],
  temperatureSegments: [{ id: 0, zones: [{ value: 850, mode: 'profile' }, null] }],
  recipes: [
    {
      id: 1,
      name: 'DRY OX',
      cycles: [
        { segment: 1, time: 30, timeBase: 'minutes', temperature: { value: 1050, mode: 'spike' } },
      ],
    },
  ],
});
