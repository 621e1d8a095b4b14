// prettier-ignore
const CONTROLS: Readonly<Record<number, string>> = {
  0x01: 'SOH', 0x02: 'STX', 0x03: 'ETX', 0x04: 'EOT', 0x05: 'ENQ', 0x06: 'ACK',
  0x0a: 'LF', 0x0d: 'CR', 0x15: 'NAK',
};

/** "02 30 31". */
export function hexOf(bytes: ArrayLike<number>): string {
  return Array.from(bytes, (byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ');
}

/** "<STX>011R01000<ETX>DA<CR>". A dot stands for any other byte that cannot be printed. */
export function frameText(bytes: readonly number[]): string {
  const shown = (byte: number): string => {
    if (CONTROLS[byte]) return `<${CONTROLS[byte]}>`;
    return byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·';
  };
  return bytes.map(shown).join('');
}
