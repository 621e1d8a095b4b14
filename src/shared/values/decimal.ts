import { invalid } from '../errors';

/** Undoes what keyboards and spreadsheets do to text: full-width digits, typographic minus. */
export function plainText(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/[\u2212\u2012\u2013]/g, '-')
    .trim();
}

/**
 * A typed number as a plain decimal string ("12,5" gives "12.5"), or `null` if it is no number.
 * `decimalMark` settles "1,250", which is otherwise refused as ambiguous.
 */
export function normaliseDecimal(typed: string, decimalMark?: '.' | ','): string | null {
  const text = plainText(typed).replace(/^\+/, '');
  if (/^-?[1-9]\d{0,2},\d{3}$/.test(text)) {
    if (decimalMark === undefined) {
      const [whole, fraction] = [text.replace(',', ''), text.replace(',', '.')];
      throw invalid(
        `"${typed}" is ambiguous: it may mean ${whole} or ${fraction}. Write one of those.`,
      );
    }
    return text.replace(',', decimalMark === ',' ? '.' : '');
  }
  if (/^-?(\d+[.,]?\d*|[.,]\d+)$/.test(text)) return text.replace(',', '.');
  if (/^-?\d{1,3}(,\d{3})+\.\d+$/.test(text)) return text.replaceAll(',', '');
  if (/^-?\d{1,3}([. ]\d{3})+,\d+$/.test(text)) return text.replace(/[. ]/g, '').replace(',', '.');
  return null;
}

/** Exact, because it moves digits and never multiplies. `null` if there are surplus decimals. */
export function decimalToCounts(decimal: string, decimals: number): number | null {
  const [whole = '', fraction = ''] = decimal.split('.');
  const significant = fraction.replace(/0+$/, '');
  if (significant.length > decimals) return null;
  const digits = whole.replace('-', '') + significant.padEnd(decimals, '0');
  return whole.startsWith('-') ? 0 - Number(digits) : Number(digits);
}

export function formatCounts(counts: number, decimals: number): string {
  return (counts / 10 ** decimals).toFixed(decimals);
}
