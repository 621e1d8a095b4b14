import { Layout } from '@main/simulator/instruments/memory';
import { DEFAULT_SCALE } from '@main/simulator/instruments/declared-instrument';
import type { Parameter } from '@shared/devices/parameter';
import type { ModelView } from '@shared/devices/view';
import { formatOf, type Format } from '@shared/values/format';
import { fits } from '@shared/values/parse';
import { layered } from '@shared/values/reading';
import { userSamples } from '@shared/values/user-scale';
import { addressesWords } from './places';
import { outcomesOf } from './references';

/** What the field can carry in any state: a word may be signed on one range and unsigned on another. */
function widestCapacity(
  parameter: Parameter,
  [lowest, highest]: readonly [number, number],
): [number, number] {
  const changes = parameter.kind === 'number' && typeof parameter.unsigned === 'object';
  return changes && highest <= 0xffff ? [-0x8000, 0xffff] : [lowest, highest];
}

function* encodingProblems(
  view: ModelView,
  parameter: Parameter,
  format: Format,
): Generator<string> {
  const { key, words = 1 } = parameter;
  const inWords = addressesWords(view) && !parameter.location.startsWith('2B:');
  if (parameter.kind === 'text') {
    if (inWords && parameter.maxLength > 2 * words)
      yield `${key} is longer than its words can hold`;
  } else if (parameter.kind === 'flags') {
    const count = parameter.radix ? 5 : inWords ? 16 * words : 32;
    if (Object.keys(parameter.bits).some((bit) => Number(bit) >= count))
      yield `${key} has a bit beyond its field`;
  } else if (parameter.kind === 'choice') {
    const codes = Object.keys(parameter.choices).map(Number);
    if (codes.length === 0) yield `${key} has no choices`;
    if (inWords && codes.some((code) => code >= 2 ** (16 * words)))
      yield `${key} has a code beyond its field`;
  } else if ('capacity' in format) {
    const [lowest, highest] = widestCapacity(parameter, format.capacity);
    const named = Object.keys(parameter.special ?? {}).map(Number);
    for (const bound of new Set([
      ...outcomesOf(parameter.min),
      ...outcomesOf(parameter.max),
      ...named,
    ])) {
      if (
        typeof bound === 'number' &&
        !(Number.isInteger(bound) && bound >= lowest && bound <= highest)
      ) {
        yield `${key} allows ${bound}, which its field cannot carry`;
      }
    }
    if ((format.min ?? -Infinity) > (format.max ?? Infinity)) yield `${key} has an empty range`;
  }
}

/** Ranges must fit their fields, and the values that a declaration gives must fit their ranges. */
export function* valueProblems(view: ModelView): Generator<string> {
  const userScale = userSamples(DEFAULT_SCALE);
  const samples = layered(new Layout(view, userScale).firstImage({}), userScale);
  for (const parameter of view.parameters) {
    const { key, initial, faults = {}, consequences = [] } = parameter;
    const format = formatOf(view, parameter, samples);
    yield* encodingProblems(view, parameter, format);
    if (initial !== undefined && !(initial in faults) && !fits(format, initial)) {
      yield `${key} starts at ${initial}, which is out of range`;
    }
    for (const raw of consequences
      .flatMap(({ to = [] }) => to)
      .filter((one) => !fits(format, one))) {
      yield `${key} has a consequence for ${raw}, which is out of range`;
    }
  }
  for (const { key, writes, raw } of view.commands) {
    if (raw !== undefined && !fits(formatOf(view, view.parameter(writes), samples), raw)) {
      yield `the command ${key} writes ${raw}, which is out of range`;
    }
  }
}
