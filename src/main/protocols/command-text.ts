/** The text that the SD20 and SR25 protocols share: a command, a space, values between commas. */
import type { Raw } from '@shared/devices/rules';
import type { Sample } from '@shared/values/reading';

export interface CommandText {
  readonly command: string;
  /** None in a read. A value that is left out is empty. */
  readonly values: readonly string[];
}

export function splitText(text: string): CommandText {
  const space = text.indexOf(' ');
  if (space < 0) return { command: text, values: [] };
  const values = text.slice(space + 1).replace(/;$/, '');
  return { command: text.slice(0, space), values: values.split(',') };
}

/** Values by their position, from 0. */
export type Given = Readonly<Record<number, string>>;

/**
 * A write of some of a command's `count` values, which leaves the others as they are: an empty
 * place skips one value, and ";" all that follow (SD20 manual 5-5, SR253 manual 7-4).
 */
export function writeText(command: string, count: number, given: Given): string {
  const length = Math.max(...Object.keys(given).map(Number)) + 1;
  const values = Array.from({ length }, (_, index) => given[index] ?? '');
  return `${command} ${values.join(',')}${length < count ? ';' : ''}`;
}

/** Whether a write of a command with `count` values keeps to the rules for leaving some out. */
export function isWellFormed(text: string, count: number): boolean {
  const { values } = splitText(text);
  if (values.at(-1) === '' || values.some((value) => value.includes(';'))) return false;
  return text.endsWith(';') ? values.length < count : values.length === count;
}

/** How one value is written. */
export interface Field {
  /** `undefined` where the text is no such value. */
  parse(text: string): Sample | undefined;
  /** `decimals` matters to numbers whose point follows the input range. */
  print(raw: Raw, decimals: number): string;
  readonly followsRange?: boolean;
}

/** A code that is written as a word. `spellings` lists them from code 0. */
export function spelled(...spellings: string[]): Field {
  return {
    parse: (text) => (spellings.includes(text) ? { raw: spellings.indexOf(text) } : undefined),
    print: (raw) => spellings[Number(raw)] ?? '',
  };
}

export const BIT = spelled('0', '1');
export const TEXT: Field = { parse: (text) => ({ raw: text }), print: String };

export function bits(count: number): Field[] {
  return Array.from({ length: count }, () => BIT);
}

/** The word of flags whose bit 0 is the first value. */
export function flagsOf(values: readonly string[]): number {
  return values.reduce((word, value, bit) => (value === '1' ? word | (1 << bit) : word), 0);
}

export function valuesOfFlags(word: Raw, count: number): string[] {
  return Array.from({ length: count }, (_, bit) => String((Number(word) >> bit) & 1));
}

/** "-12.30" is -1230 counts with 2 decimals. */
export function parseCounts(text: string): { raw: number; decimals: number } | undefined {
  const [, sign, whole = '', fraction = ''] = /^([+-]?)(\d*)(?:\.(\d+))?$/.exec(text) ?? [];
  if (whole + fraction === '') return undefined;
  const size = Number(whole + fraction);
  return { raw: sign === '-' ? 0 - size : size, decimals: fraction.length };
}

/** The size of a number, filled with zeros to `width` characters, its point included. */
export function printSize(counts: number, decimals: number, width: number): string {
  const digits = String(Math.abs(counts)).padStart(decimals, '0');
  const point = digits.length - decimals;
  const text = decimals === 0 ? digits : `${digits.slice(0, point)}.${digits.slice(point)}`;
  return text.padStart(width, '0');
}

export function signOf(counts: number): string {
  return counts < 0 ? '-' : '+';
}
