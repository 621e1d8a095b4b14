import { modelById } from '@shared/devices/catalogue';
import type { WordMap } from '@shared/devices/model';
import { hexAddress, type Parameter } from '@shared/devices/parameter';
import { viewOf } from '@shared/devices/view';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { planReads } from './read-plan';

/** A row of a made-up address table. */
const anyRow = fc.constantFrom(
  'wanted',
  'wanted',
  'wanted pair',
  'other',
  'write-only',
  'reserved',
  'unlisted',
);

const anyTable = fc
  .record({
    rows: fc.array(anyRow, { maxLength: 40, size: 'max' }),
    maxRead: fc.integer({ min: 2, max: 16 }),
    pastGap: fc.constantFrom<WordMap['pastGap']>('zeros', 'refused', 'avoid'),
    breaks: fc.uniqueArray(fc.nat(40), { maxLength: 3 }),
  })
  .map(({ rows, breaks, ...map }) => {
    const words = rows.flatMap((row) => (row === 'wanted pair' ? [row, 'second half'] : [row]));
    const parameters = words.flatMap((word, address): Parameter[] => {
      if (['reserved', 'unlisted', 'second half'].includes(word)) return [];
      const location = hexAddress(address);
      const access = word === 'write-only' ? 'w' : 'rw';
      return [
        {
          kind: 'number',
          key: location,
          name: word,
          group: '',
          location,
          access,
          words: word === 'wanted pair' ? 2 : 1,
        },
      ];
    });
    const reserved = words.flatMap((word, address) => (word === 'reserved' ? [address] : []));
    const view = viewOf(
      { ...modelById('mac3'), parameters, wordMap: { ...map, reserved } },
      'modbus-rtu',
    );
    const wanted = view.parameters.filter(({ name }) => name.startsWith('wanted'));
    return {
      ...map,
      words,
      view,
      wanted,
      breaks: breaks.filter((at) => words[at] !== 'second half'),
    };
  });

type Table = typeof anyTable extends fc.Arbitrary<infer T> ? T : never;

/** The manuals' rules for one read, stated apart from the planner. */
function isAllowed({ words, maxRead, pastGap, breaks }: Table, start: number, end: number) {
  const read = words.slice(start, end);
  return (
    read.length <= maxRead &&
    !['unlisted', 'second half'].includes(read[0]!) &&
    read.at(-1) !== 'wanted pair' &&
    !read.includes('write-only') &&
    (pastGap === 'zeros' || !read.includes('unlisted')) &&
    !breaks.some((at) => at > start && at < end)
  );
}

/** Tries every allowed read at every address. */
function fewestReads(table: Table) {
  const { words } = table;
  const from = Array<number>(words.length + 1).fill(0);
  for (let start = words.length - 1; start >= 0; start--) {
    from[start] = words[start]!.startsWith('wanted') ? Infinity : from[start + 1]!;
    for (let end = start + 1; end <= words.length; end++) {
      if (isAllowed(table, start, end)) from[start] = Math.min(from[start]!, 1 + from[end]!);
    }
  }
  return from[0];
}

describe('a read plan', () => {
  it('holds each wanted value once, in the fewest reads that the rules allow', () => {
    fc.assert(
      fc.property(anyTable, (table) => {
        const plan = planReads(table.view, table.wanted.toReversed(), new Set(table.breaks));
        const blocks = plan.flatMap((turn) => turn.blocks);
        expect(blocks.flatMap((block) => block.parameters)).toEqual(table.wanted);
        expect(blocks.filter(({ start, end }) => !isAllowed(table, start, end))).toEqual([]);
        expect(blocks.length).toBe(fewestReads(table));
      }),
      { numRuns: 500 },
    );
  });

  it.each([
    ['shimaden', 10],
    ['modbus-rtu', 16],
  ] as const)('asks a TP30 over %s for %i words at most', (protocol, most) => {
    const view = viewOf(modelById('tp30'), protocol);
    const plan = planReads(
      view,
      view.parameters.filter(({ access }) => access === 'rw'),
      new Set(),
    );
    const lengths = plan.flatMap(({ blocks }) => blocks.map(({ start, end }) => end - start));
    expect(Math.max(...lengths)).toBe(most);
  });
});
