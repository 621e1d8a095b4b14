import { describe, expect, it } from 'vitest';
import { EXAMPLE_BOOK } from '../../../test/support/tymkon';
import { emptyCycle, emptySegment } from './book';
import { differenceOf } from './difference';

describe('the difference of two books', () => {
  it('ignores what never reaches the unit', () => {
    const other = structuredClone(EXAMPLE_BOOK);
    other.name = 'OTHER';
    other.channels.outputs[0] = 'N2';
    other.segments.push(emptySegment(9));
    other.segments[0]!.outputs.reverse();
    expect(differenceOf(EXAMPLE_BOOK, other)).toEqual([]);
  });

  it('names each changed field with both values', () => {
    const other = structuredClone(EXAMPLE_BOOK);
    other.channels.outputs[5] = 'O2';
    Object.assign(other.segments[0]!, { outputs: [0], analog: { 0: 55 } });
    other.temperatureSegments = [];
    other.recipes[0]!.cycles[0]!.timeBase = 'seconds';
    other.recipes[0]!.cycles.push(emptyCycle());
    expect(differenceOf(EXAMPLE_BOOK, other).map(({ what, from, to }) => [what, from, to])).toEqual(
      [
        ['Segment 1 (PURGE): Output 5 (O2)', 'on', 'off'],
        ['Segment 1 (PURGE): setpoint of Output 0', '50 %', '55 %'],
        ['Temperature segment 0: Zone 0', '850 profile', 'none'],
        ['Recipe 1 (DRY OX), cycle 0: time', '30.0 minutes', '30.0 seconds'],
        ['Recipe 1 (DRY OX), cycle 1: added', 'none', expect.stringContaining('segment 0')],
      ],
    );
  });
});
