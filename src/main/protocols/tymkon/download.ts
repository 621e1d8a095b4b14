import {
  channelsIn,
  highestFirst,
  maskOf,
  numbersBelow,
  TYMKON,
} from '@shared/devices/tymkon/facts';
import {
  byId,
  emptyCycle,
  emptySegment,
  type Book,
  type Cycle,
  type Segment,
  type TemperatureSegment,
} from '@shared/recipes/book';
import {
  digits,
  flagCharacter,
  nibbles,
  readFlags,
  readNibbles,
  readTemperatureWord,
  temperatureWord,
} from './characters';
import type { Body } from './requests';

/** In the third flag character of a segment, and in the second of a cycle. */
const ALARM = 4;
const TIME_BASE_BITS = { default: 0, seconds: 1, minutes: 2 } as const;

function numbered(qualifier: string, id: number, data: string): Body {
  return { qualifier, data: digits(id, 2) + data };
}

/** Tymkon manual 6.2.1. */
function segmentMessage({ id, outputs, inputs, alarm, analog }: Segment): Body {
  const setpoints = highestFirst(TYMKON.outputs).map((channel) => digits(analog[channel] ?? 0, 2));
  const masks = nibbles(maskOf(outputs), 8) + nibbles(maskOf(inputs), 4);
  return numbered('E', id, `${masks}00${alarm ? ALARM : 0}0${setpoints.join('')}`);
}

/** The data of an `E` message, after its number. */
export function readSegment(data: string): Omit<Segment, 'id' | 'name'> {
  const setpoints = highestFirst(TYMKON.outputs).map(
    (channel, at) => [channel, Number(data.slice(16 + 2 * at, 18 + 2 * at))] as const,
  );
  return {
    outputs: channelsIn(readNibbles(data.slice(0, 8))),
    inputs: channelsIn(readNibbles(data.slice(8, 12))),
    alarm: (readNibbles(data.charAt(14)) & ALARM) !== 0,
    analog: Object.fromEntries(setpoints.filter(([, value]) => value !== 0)),
  };
}

/** Tymkon manual 6.2.2. */
function temperatureMessage({ id, zones }: TemperatureSegment): Body {
  const words = highestFirst(TYMKON.zones).map((zone) => temperatureWord(zones[zone]));
  return numbered('T', id, words.join(''));
}

/** Tymkon manual 6.2.3 and 6.2.4. */
function nameMessage(qualifier: 'N' | 'C', { id, name }: { id: number; name: string }): Body {
  return numbered(qualifier, id, name.padEnd(TYMKON.nameLength));
}

/** Tymkon manual 6.2.5. */
function cycleMessage(recipe: number, index: number, cycle: Cycle): Body {
  const fields = [
    digits(index, 2),
    digits(cycle.segment, 2),
    digits(cycle.branch, 2),
    digits(Math.round(cycle.time * 10), 4),
    flagCharacter(0),
    flagCharacter((cycle.alarm ? ALARM : 0) | TIME_BASE_BITS[cycle.timeBase]),
    temperatureWord(cycle.temperature),
    '00',
  ];
  return numbered('Y', recipe, fields.join(''));
}

/** The data of a `Y` message, after its two numbers. */
export function readCycle(data: string): Cycle {
  const flags = readFlags(data, 9);
  const timeBase = (['minutes', 'seconds'] as const).find((base) => flags & TIME_BASE_BITS[base]);
  return {
    segment: Number(data.slice(0, 2)),
    branch: Number(data.slice(2, 4)),
    time: Number(data.slice(4, 8)) / 10,
    timeBase: timeBase ?? 'default',
    alarm: (flags & ALARM) !== 0,
    temperature: readTemperatureWord(data.slice(10, 14)),
  };
}

/** Tymkon manual 6.1.1 and 6.1.2: the lower-case `b` leaves the recipes in place. */
export function beginMessage(clear: boolean): Body {
  return { qualifier: clear ? 'B' : 'b', data: '' };
}

/** Tymkon manual 6.2.6. It stores whatever came before it. */
export function fileIdMessage(fileId: string): Body {
  return { qualifier: 'F', data: fileId.padEnd(TYMKON.fileIdLength) };
}

/**
 * The messages between the beginning and the file id, for a book without errors. Unless memory
 * was cleared, what the book leaves out is sent as empty, or the unit's old entry would survive.
 */
export function contentMessages(book: Book, cleared: boolean): Body[] {
  const table = <T extends { id: number }>(
    items: readonly T[],
    size: number,
    empty: (id: number) => T,
  ): T[] => numbersBelow(size).flatMap((id) => byId(items, id) ?? (cleared ? [] : [empty(id)]));

  const segments = table(book.segments, TYMKON.segments, emptySegment);
  const recipes = table(book.recipes, TYMKON.recipes, (id) => ({ id, name: '', cycles: [] }));
  // A unit with one zone has no such table.
  const temperatureRows = book.temperatureSegments.length ? TYMKON.temperatureSegments : 0;
  const temperatures = table(book.temperatureSegments, temperatureRows, (id) => ({
    id,
    zones: [],
  }));
  return [
    ...segments.map(segmentMessage),
    ...temperatures.map(temperatureMessage),
    ...segments.map((segment) => nameMessage('N', segment)),
    ...recipes.map((recipe) => nameMessage('C', recipe)),
    // Cycle 0 clears the rest of its recipe, and each cycle becomes the last: the order matters.
    ...recipes.flatMap(({ id, cycles }) =>
      (cycles.length ? cycles : [emptyCycle()]).map((cycle, at) => cycleMessage(id, at, cycle)),
    ),
  ];
}
