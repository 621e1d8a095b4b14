import { invalid, reportOf } from '@shared/errors';
import type { Book } from '@shared/recipes/book';
import type { RowPlace } from '@shared/recipes/place';
import { produce } from 'immer';
import Papa from 'papaparse';

export interface Column {
  /** As in a problem's place. */
  readonly field: string;
  readonly title: string;
  /** In place of the title, upright in a narrow column. */
  readonly short?: string;
  readonly kind: 'text' | 'number' | 'switch';
  readonly choices?: readonly string[];
  /** Where it is shorter than the sheet. */
  readonly rowCount?: number;
  /** A switch reads "1" or "". */
  read(book: Book, row: number): string;
  /** Changes a draft, or throws. Left out for a value that is worked out. */
  write?(draft: Book, row: number, text: string): void;
}

/** One table of a book, as cells of text. */
export interface SheetModel {
  readonly label: string;
  /** "Segment". */
  readonly rowTitle: string;
  readonly rowCount: number;
  /** How far a paste may make it grow. */
  readonly mostRows?: number;
  readonly columns: readonly Column[];
  placeOf?(row: number): RowPlace;
  /** Runs after the edits, for each row that they touched. */
  tidy?(draft: Book, row: number): void;
}

export interface Cell {
  readonly row: number;
  readonly column: number;
}

export interface Edit extends Cell {
  readonly text: string;
}

/** Both corners are included. */
export interface Range {
  readonly from: Cell;
  readonly to: Cell;
}

export function rangeBetween(a: Cell, b: Cell): Range {
  return {
    from: { row: Math.min(a.row, b.row), column: Math.min(a.column, b.column) },
    to: { row: Math.max(a.row, b.row), column: Math.max(a.column, b.column) },
  };
}

export function cellsIn({ from, to }: Range): Cell[][] {
  const span = (first: number, last: number): number[] =>
    Array.from({ length: last - first + 1 }, (_, index) => first + index);
  return span(from.row, to.row).map((row) =>
    span(from.column, to.column).map((column) => ({ row, column })),
  );
}

/** All of the edits, or none and an error that names the cell. */
export function applyEdits(book: Book, sheet: SheetModel, edits: readonly Edit[]): Book {
  return produce(book, (draft) => {
    for (const { row, column: at, text } of edits) {
      const column = sheet.columns[at];
      const rows = column?.rowCount ?? sheet.mostRows ?? sheet.rowCount;
      if (!column || row >= rows) {
        if (text.trim() === '') continue;
        throw invalid(
          `"${text}" falls outside the table, which has ${rows} rows there and ${sheet.columns.length} columns.`,
        );
      }
      if (row < sheet.rowCount && column.read(book, row) === text) continue;
      try {
        column.write?.(draft, row, text.trim());
      } catch (error) {
        throw invalid(`${sheet.rowTitle} ${row}, ${column.title}: ${reportOf(error).message}`);
      }
    }
    for (const row of new Set(edits.map((edit) => edit.row))) sheet.tidy?.(draft, row);
  });
}

/** Cells as spreadsheets put them on the clipboard. */
export function copyText(book: Book, sheet: SheetModel, range: Range): string {
  const rows = cellsIn(range).map((cells) =>
    cells.map(({ row, column }) => sheet.columns[column]?.read(book, row) ?? ''),
  );
  return `${Papa.unparse(rows, { delimiter: '\t', escapeFormulae: FORMULA })}\r\n`;
}

/** Text that a spreadsheet would run. A negative number is none. */
const FORMULA = /^(?:[=+@]|-(?!\d+$))/;
const MOST_PASTED_CHARACTERS = 200_000;

/** One value fills the whole selection; more are laid out from its corner. */
export function pasteEdits(text: string, range: Range): Edit[] {
  if (text.length > MOST_PASTED_CHARACTERS)
    throw invalid('The clipboard holds far more than any table here.');
  const unescaped = (cell: string): string =>
    cell.startsWith("'") && FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell;
  const rows = Papa.parse<string[]>(text.replace(/\r?\n$/, ''), { delimiter: '\t' }).data.map(
    (cells) => cells.map(unescaped),
  );
  if (rows.flat().length <= 1)
    return cellsIn(range)
      .flat()
      .map((cell) => ({ ...cell, text: rows[0]?.[0] ?? '' }));
  return rows.flatMap((cells, down) =>
    cells.map((cell, across) => ({
      row: range.from.row + down,
      column: range.from.column + across,
      text: cell,
    })),
  );
}
