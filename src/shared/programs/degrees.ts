import { plainText } from '../values/decimal';

/** "°C" from the ways people write it, also where a code page has garbled the degree sign. */
export function degreesIn(unit: string): string | undefined {
  const letter = /^(?:deg\.?|o|[^ -~]*) ?([cfk])$/i.exec(plainText(unit))?.[1]?.toUpperCase();
  return letter && (letter === 'K' ? letter : `°${letter}`);
}
