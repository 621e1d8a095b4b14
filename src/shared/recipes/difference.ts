import { numbersBelow, TYMKON } from '../devices/tymkon/facts';
import {
  byId,
  channelLabel,
  cycleTimeText,
  emptySegment,
  temperatureText,
  type Book,
  type Cycle,
  type Segment,
} from './book';
import { rowName, type Place, type RowPlace } from './place';

export interface Difference {
  readonly place: Place;
  /** "Recipe 1 (DRY OX), cycle 3: time". */
  readonly what: string;
  readonly from: string;
  readonly to: string;
}

/** A field of a row, its name, and how to put its value in words. */
type Aspect<T> = readonly [field: string, name: string, text: (row: T) => string];

const onOff = (on: boolean): string => (on ? 'on' : 'off');
// Names are padded with spaces on the wire, so trailing ones make no difference.
const NAME: Aspect<{ name: string } | undefined> = [
  'name',
  'name',
  (row) => `"${row?.name.trimEnd() ?? ''}"`,
];

const CYCLE: readonly Aspect<Cycle>[] = [
  ['segment', 'segment', ({ segment }) => String(segment)],
  ['time', 'time', cycleTimeText],
  ['temperature', 'temperature', ({ temperature }) => temperatureText(temperature)],
  ['branch', 'branch', ({ branch }) => String(branch)],
  ['alarm', 'alarm', ({ alarm }) => onOff(alarm)],
];

function wholeCycle(cycle: Cycle | undefined): string {
  return cycle ? CYCLE.map(([, name, text]) => `${name} ${text(cycle)}`).join(', ') : 'none';
}

function segmentAspects(book: Book): Aspect<Segment>[] {
  const switches = (['outputs', 'inputs'] as const).flatMap((kind) =>
    numbersBelow(TYMKON[kind]).map((n): Aspect<Segment> => [
      `${kind}.${n}`,
      channelLabel(book, kind, n),
      (segment) => onOff(segment[kind].includes(n)),
    ]),
  );
  const setpoints = numbersBelow(TYMKON.outputs).map((n): Aspect<Segment> => [
    `analog.${n}`,
    `setpoint of ${channelLabel(book, 'outputs', n)}`,
    ({ analog }) => `${analog[n] ?? 0} %`,
  ]);
  return [NAME, ...switches, ...setpoints, ['alarm', 'alarm', ({ alarm }) => onOff(alarm)]];
}

/** What a unit would hold differently. The book's name and its channel names do not count. */
export function differenceOf(from: Book, to: Book): Difference[] {
  const compare = <T>(
    at: RowPlace,
    aspects: readonly Aspect<T>[],
    pick: (book: Book) => T,
  ): Difference[] => {
    const [before, after] = [pick(from), pick(to)];
    return aspects
      .filter(([, , text]) => text(before) !== text(after))
      .map(([field, name, text]) => ({
        place: { ...at, field },
        what: `${rowName(to, at)}: ${name}`,
        from: text(before),
        to: text(after),
      }));
  };
  const rowsOf = (table: Place['table']): RowPlace[] =>
    [...new Set([...from[table], ...to[table]].map(({ id }) => id))]
      .sort((a, b) => a - b)
      .map((id) => ({ table, id }));

  const segment = segmentAspects(to);
  const zones = numbersBelow(TYMKON.zones).map(
    (n): Aspect<Book['temperatureSegments'][number] | undefined> => [
      `zones.${n}`,
      channelLabel(to, 'zones', n),
      (row) => temperatureText(row?.zones[n]),
    ],
  );
  const cycles = (at: RowPlace): Difference[] => {
    const of = (book: Book): Cycle[] => byId(book.recipes, at.id)?.cycles ?? [];
    return numbersBelow(Math.max(of(from).length, of(to).length)).flatMap((cycle) => {
      const [before, after] = [of(from)[cycle], of(to)[cycle]];
      if (before && after)
        return compare({ ...at, cycle }, CYCLE, (book) => (book === to ? after : before));
      return compare(
        { ...at, cycle },
        [['segment', after ? 'added' : 'removed', wholeCycle]],
        (book) => of(book)[cycle],
      );
    });
  };
  return [
    ...rowsOf('segments').flatMap((at) =>
      compare(at, segment, (book) => byId(book.segments, at.id) ?? emptySegment(at.id)),
    ),
    ...rowsOf('temperatureSegments').flatMap((at) =>
      compare(at, zones, (book) => byId(book.temperatureSegments, at.id)),
    ),
    ...rowsOf('recipes').flatMap((at) => [
      ...compare(at, [NAME], (book) => byId(book.recipes, at.id)),
      ...cycles(at),
    ]),
  ];
}
