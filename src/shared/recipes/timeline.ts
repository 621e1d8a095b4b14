import { byId, emptySegment, type Book, type Cycle, type Recipe, type Segment } from './book';

/** A unit does not report its default time base, so a cycle that uses it is taken as minutes. */
export function secondsPerUnit({ timeBase }: Cycle): number {
  return timeBase === 'seconds' ? 1 : 60;
}

export function cycleSeconds(cycle: Cycle): number {
  return (Math.max(Math.round(cycle.time * 10), 0) * secondsPerUnit(cycle)) / 10;
}

export interface Span {
  /** The cycle's number. */
  readonly index: number;
  readonly cycle: Cycle;
  readonly segment: Segment;
  /** In seconds from the start of the recipe. */
  readonly start: number;
  readonly end: number;
}

export interface Timeline {
  readonly spans: readonly Span[];
  readonly seconds: number;
  /** Some of the time rests on taking the default time base as minutes. */
  readonly assumesMinutes: boolean;
  /** The outputs that the recipe switches on or gives a setpoint, lowest first. */
  readonly outputs: readonly number[];
}

/** The cycles one after another, with no branch taken and no wait. */
export function timelineOf(book: Book, recipe: Recipe): Timeline {
  let seconds = 0;
  const spans = recipe.cycles.map((cycle, index) => {
    const segment = byId(book.segments, cycle.segment) ?? emptySegment(cycle.segment);
    return { index, cycle, segment, start: seconds, end: (seconds += cycleSeconds(cycle)) };
  });
  const used = spans.flatMap(({ segment }) => [...segment.outputs, ...analogChannels(segment)]);
  return {
    spans,
    seconds,
    assumesMinutes: recipe.cycles.some(({ time, timeBase }) => time > 0 && timeBase === 'default'),
    outputs: [...new Set(used)].sort((a, b) => a - b),
  };
}

/** The channels that a segment gives a setpoint other than 0. */
export function analogChannels({ analog }: Segment): number[] {
  return Object.entries(analog).flatMap(([channel, value]) => (value ? [Number(channel)] : []));
}
