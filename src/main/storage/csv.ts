import Papa from 'papaparse';

/** Starts like a formula, and is not simply a negative number with or without its unit. */
const FORMULA = /^(?!-\d+([.,]\d+)?( [\p{L}°%/]+)?$)\s*[=+\-@\t\r]/u;

/** Makes spreadsheets read the file as UTF-8. */
export const BYTE_ORDER_MARK = '\ufeff';

/** Rows as CSV lines, each ended. Text that a spreadsheet would run as a formula stays text. */
export function csvLines(
  rows: readonly (readonly (string | number | null)[])[],
  separator = ',',
): string {
  if (rows.length === 0) return '';
  const options = { delimiter: separator, newline: '\r\n', escapeFormulae: FORMULA };
  return `${Papa.unparse([...rows], options)}\r\n`;
}
