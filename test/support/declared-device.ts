import type { Model } from '@shared/devices/model';
import { hexAddress, wordAddress, type Access } from '@shared/devices/parameter';
import type { Raw } from '@shared/devices/rules';
import { viewOf } from '@shared/devices/view';
import { readingOf } from '@shared/values/decode';
import { formatOf } from '@shared/values/format';
import { parseValue } from '@shared/values/parse';
import { readingText, type Sample } from '@shared/values/reading';
import { holds, resolve } from '@shared/values/resolve';

/** "0100 r" for each word that a model declares outside any window. */
export function declaredWords(model: Model): string[] {
  return model.parameters
    .filter(({ window }) => !window)
    .flatMap((one) =>
      Array.from(
        { length: one.words ?? 1 },
        (_, offset) => `${hexAddress(wordAddress(one) + offset)} ${one.access}`,
      ),
    )
    .sort();
}

/** The same for a manual's table. "0400-0406*3+8" is that range three times, 8H words apart. */
export function listedWords(table: Record<Access, string>): string[] {
  const words: string[] = [];
  for (const [access, ranges] of Object.entries(table)) {
    for (const range of ranges.trim().split(/\s+/)) {
      const [, first, last = first, times = 1, stride = '0'] =
        /^(\w{4})(?:-(\w{4}))?(?:\*(\d+)\+(\w+))?$/.exec(range)!;
      for (let n = 0; n < Number(times); n++) {
        for (let at = parseInt(first!, 16); at <= parseInt(last!, 16); at++) {
          words.push(`${hexAddress(at + n * parseInt(stride, 16))} ${access}`);
        }
      }
    }
  }
  return words.sort();
}

/** A declaration applied to given words, which are named as users name them: "@0113", "pv". */
export function deviceWith(model: Model, words: Record<string, Raw | Sample> = {}) {
  const view = viewOf(model);
  const signed = (raw: Raw) =>
    typeof raw === 'number' && raw >= 0x8000 && raw <= 0xffff ? raw - 0x10000 : raw;
  const samples = new Map<string, Sample>(
    Object.entries(words).map(([name, word]) => [
      name.startsWith('@') ? view.parameter(name).key : name,
      typeof word === 'object' ? word : { raw: signed(word) },
    ]),
  );
  const reading = (name: string) => readingOf(view, view.parameter(name), samples);
  return {
    reading,
    shows: (name: string) => readingText(reading(name)),
    encodes: (name: string, typed: string) =>
      parseValue(formatOf(view, view.parameter(name), samples), typed),
    /** The address that a write to this read-only value goes to. */
    target: (name: string) => {
      const key = resolve(view.parameter(name).writesTo, samples);
      return key && view.parameter(key).location;
    },
    /** "0186=0". */
    sends: (key: string) => {
      const { writes, raw } = view.command(key);
      return `${view.parameter(writes).location}=${raw}`;
    },
    litLamps: () =>
      model.overview.lamps
        .filter(({ when }) => holds(when, view, (key) => reading(key).raw))
        .map(({ label }) => label),
  };
}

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

/** What a user sees for `name` on a device that holds these raw values. */
export function shown(model: Model, name: string, raws: Record<string, Raw>): string {
  return deviceWith(model, raws).shows(name);
}

/** The raw value that is written when a user types `text`. */
export function written(model: Model, name: string, text: string, raws = {}): Raw {
  return deviceWith(model, raws).encodes(name, text);
}
