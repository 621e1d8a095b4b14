import { expect, it } from 'vitest';
import { MANUAL_FRAMES } from './support/manual-frames';

/** The codec test of each protocol fails on a row of these kinds for which it has no case. */
const TESTED = [
  /^(shimaden|modbus-rtu|modbus-ascii|toho|shinko) (request|reply) /,
  /^sd20 request /,
  /^sr25 request [78] data bits$/,
];

it('every example frame is of a kind that a codec test takes up', () => {
  const kinds = MANUAL_FRAMES.map((row) => `${row.protocol} ${row.direction} ${row.options}`);
  expect(kinds).toHaveLength(107);
  expect(kinds.filter((kind) => !TESTED.some((tested) => tested.test(kind)))).toEqual([]);
});
