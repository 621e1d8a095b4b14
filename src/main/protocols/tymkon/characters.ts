import type { Temperature } from '@shared/recipes/book';

/** Tymkon manual 4: four bits travel as one character, 30H to 3FH. */
const NIBBLE_ZERO = 0x30;
/** A flag character has bit 6 set, and six bits of its own. */
const FLAG_ZERO = 0x40;

/** Patterns for one character of each sort. */
export const NIBBLE = '[0-?]';
export const FLAG = '[@-\\x7f]';
export const PRINTABLE = '[ -~]';
export const TEMPERATURE = `${NIBBLE}\\d{3}`;

export function digits(value: number, width: number): string {
  return String(value).padStart(width, '0');
}

export function nibbles(value: number, width: number): string {
  return Array.from(value.toString(16).padStart(width, '0'), (digit) =>
    String.fromCharCode(NIBBLE_ZERO + Number.parseInt(digit, 16)),
  ).join('');
}

export function readNibbles(text: string): number {
  return [...text].reduce((value, nibble) => value * 16 + nibble.charCodeAt(0) - NIBBLE_ZERO, 0);
}

export function flagCharacter(bits: number): string {
  return String.fromCharCode(FLAG_ZERO | (bits & 0x3f));
}

export function readFlags(text: string, at = 0): number {
  return text.charCodeAt(at) - FLAG_ZERO;
}

// Tymkon manual 6.2.2: the first nibble of a temperature.
const PRESENT = 8;
const PROFILE = 4;
const NEGATIVE = 2;
const THOUSAND = 1;

export function temperatureWord(temperature: Temperature | null | undefined): string {
  if (!temperature) return '0000';
  const size = Math.abs(temperature.value);
  const head =
    PRESENT |
    (temperature.mode === 'profile' ? PROFILE : 0) |
    (temperature.value < 0 ? NEGATIVE : 0) |
    (size >= 1000 ? THOUSAND : 0);
  return nibbles(head, 1) + digits(size % 1000, 3);
}

export function readTemperatureWord(text: string): Temperature | null {
  const head = readNibbles(text.slice(0, 1));
  if (!(head & PRESENT)) return null;
  const size = (head & THOUSAND) * 1000 + Number(text.slice(1));
  return { value: head & NEGATIVE ? 0 - size : size, mode: head & PROFILE ? 'profile' : 'spike' };
}
