/** Frames worked out from the manuals' rules, apart from the codecs under test. */
const codes = (text: string) => Array.from(text, (character) => character.charCodeAt(0));

/** SD20 manual 5-2. */
export function sd20Frame(text: string, address = '01') {
  const body = `${address}${text}:`;
  const check = codes(body).reduce((all, code) => all ^ code);
  return `@${body}${check.toString(16).toUpperCase().padStart(2, '0')}\r`;
}

/** SR253 manual 7-4. */
export function sr25Frame(text: string, mask = 0x7f) {
  const check = codes(`${text}\x03`).reduce((all, code) => all + code) & mask;
  return `\x02${text}\x03${String.fromCharCode(check)}`;
}
