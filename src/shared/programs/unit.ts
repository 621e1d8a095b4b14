import { plainText } from '../values/decimal';

const DEGREES = /^(?:deg(?:\.|rees?)?|o|(?:[^ -~]|\?)*) ?(c|celsius|f|fahrenheit|k|kelvin)$/i;
const LEGIBLE = /^[ ->@-~]{0,10}$/;

/**
 * The unit that a file gives its SVs: "°C" from the ways people write it, also where a code page
 * has garbled the degree sign, and any other as it stands. `null` if it cannot be made out: it may
 * have been °F, so it must not be passed over.
 */
export function unitFrom(written: string): string | null {
  const text = plainText(written);
  const letter = DEGREES.exec(text)?.[1]?.charAt(0).toUpperCase();
  if (letter) return letter === 'K' ? letter : `°${letter}`;
  return LEGIBLE.test(text) ? text : null;
}
