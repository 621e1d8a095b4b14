import type { WordMap } from '@shared/devices/model';
import type { Parameter } from '@shared/devices/parameter';
import type { Raw } from '@shared/devices/rules';
import type { ModelView } from '@shared/devices/view';
import { invalid, LoopdeskError } from '@shared/errors';
import type { Fault, Sample } from '@shared/values/reading';
import { bytesOf, textOf } from './bytes';
import { bytesOfWords, wordsOfBytes, type Words } from './words';

/**
 * The TOHO manuals give HHHHH and LLLLL for PV without saying how Modbus carries them. As four
 * bytes of text they are far beyond any number that the devices hold, so they cannot be mistaken.
 */
const TOHO_FAULTS: readonly (readonly [number, Fault])[] = [
  [0x48484848, 'over-range'],
  [0x4c4c4c4c, 'under-range'],
];

export function wordMapOf({ model }: ModelView): WordMap {
  if (model.wordMap) return model.wordMap;
  throw new LoopdeskError('internal', `The ${model.name} declares no word map.`);
}

function isLowWordFirst(view: ModelView): boolean {
  return wordMapOf(view).wordsPerValue !== undefined;
}

export function wordCount(view: ModelView, parameter: Parameter): number {
  return wordMapOf(view).wordsPerValue ?? parameter.words ?? 1;
}

/** The object id of a parameter that Modbus function 2BH reads: its location is like `2B:01`. */
export function identificationObject({ location, register }: Parameter): number | undefined {
  const digits = /^2B:([0-9A-F]{2})$/.exec(register ?? location)?.[1];
  return digits === undefined ? undefined : Number.parseInt(digits, 16);
}

/** Without the NULs and spaces that fill its field. */
export function unpadded(text: string): string {
  return text.replaceAll('\0', '').trim();
}

/** Numbers come signed. */
export function sampleOfWords(view: ModelView, parameter: Parameter, words: Words): Sample {
  const ordered = isLowWordFirst(view) ? words.toReversed() : words;
  if (parameter.kind === 'text') return { raw: unpadded(textOf(bytesOfWords(ordered))) };
  const [high = 0, low] = ordered;
  const raw = low === undefined ? (high << 16) >> 16 : (high << 16) | low;
  const fault = isLowWordFirst(view) && TOHO_FAULTS.find(([code]) => code === raw)?.[1];
  return fault ? { fault } : { raw };
}

/** Takes a number signed or unsigned. Refuses what the words cannot hold, and never cuts it. */
export function wordsOfRaw(view: ModelView, parameter: Parameter, raw: Raw): Words {
  const count = wordCount(view, parameter);
  const words = typeof raw === 'string' ? wordsOfText(view, raw, count) : wordsOfNumber(raw, count);
  if (!words) throw invalid(`${parameter.name} cannot hold ${JSON.stringify(raw)}.`);
  return isLowWordFirst(view) ? words.toReversed() : words;
}

/** What a device sends in place of a measurement. */
export function wordsOfFault(view: ModelView, parameter: Parameter, fault: Fault): Words {
  const declared = Object.entries(parameter.faults ?? {}).map(
    ([code, meaning]) => [Number(code), meaning] as const,
  );
  const codes = isLowWordFirst(view) ? TOHO_FAULTS : declared;
  const codeOf = (wanted: Fault): number | undefined =>
    codes.find(([, meaning]) => meaning === wanted)?.[0];
  // A broken sensor shows as over range where it has no code of its own.
  return wordsOfRaw(view, parameter, codeOf(fault) ?? codeOf('over-range') ?? 0);
}

function wordsOfText(view: ModelView, text: string, count: number): Words | undefined {
  const length = 2 * count;
  if (text.length > length || /[^\0-\x7f]/.test(text)) return undefined;
  // TTM-000W manual 6.5: spaces in front. EM70 manual 6: NULs behind.
  const padded = isLowWordFirst(view) ? text.padStart(length) : text.padEnd(length, '\0');
  return wordsOfBytes(bytesOf(padded));
}

function wordsOfNumber(value: number, count: number): Words | undefined {
  const span = 2 ** (16 * count);
  if (!Number.isInteger(value) || value < -span / 2 || value >= span) return undefined;
  return count === 1 ? [value & 0xffff] : [value >>> 16, value & 0xffff];
}
