import type { Model } from '@shared/devices/model';
import type { Raw } from '@shared/devices/rules';
import { viewOf } from '@shared/devices/view';
import { readingOf } from '@shared/values/decode';
import { formatOf } from '@shared/values/format';
import { parseValue } from '@shared/values/parse';
import { readingText, type Samples } from '@shared/values/reading';

type Raws = Record<string, Raw>;

/** The rows of a manual's table, typed with commas between them. */
export function typedRows(table: string): string[] {
  return table
    .split(',')
    .map((row) => row.trim())
    .filter(Boolean)
    .toSorted();
}

/** The same rows from a declaration: location, Modbus register if it differs, and access. */
export function declaredRows(parameters: Model['parameters']): string[] {
  return parameters
    .map(({ location, register, access }) => [location, register, access].filter(Boolean).join(' '))
    .toSorted();
}

function samplesOf(raws: Raws): Samples {
  return new Map(Object.entries(raws).map(([key, raw]) => [key, { raw }]));
}

/** What a user sees for `key` on a device that holds these raw values. */
export function shown(model: Model, key: string, raws: Raws): string {
  const view = viewOf(model);
  return readingText(readingOf(view, view.parameter(key), samplesOf(raws)));
}

/** The raw value that is written when a user types `text`. */
export function written(model: Model, key: string, text: string, raws: Raws = {}): Raw {
  const view = viewOf(model);
  return parseValue(formatOf(view, view.parameter(key), samplesOf(raws)), text);
}
