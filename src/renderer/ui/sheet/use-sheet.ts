import { reportOf } from '@shared/errors';
import { useState, type KeyboardEvent } from 'react';
import type { Selection, SheetStore } from './selection';
import {
  applyEdits,
  applyPaste,
  cellsIn,
  copyText,
  rangeBetween,
  type Cell,
  type Range,
  type SheetModel,
} from './sheet-model';

const FAR = 1000;
const MOVES: Readonly<Record<string, readonly [down: number, across: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-10, 0],
  PageDown: [10, 0],
  Home: [0, -FAR],
  End: [0, FAR],
};
const AFTER_EDIT: typeof MOVES = { ...MOVES, Enter: [1, 0], Tab: [0, 1] };

export interface SheetSource<T> {
  readonly document: T;
  readonly sheet: SheetModel<T>;
  readonly store: SheetStore;
  readonly onChange: (document: T) => void;
}

export interface SheetControl extends Selection {
  readonly range: Range;
  /** `typed`: it began with a typed character, and not from the cell's text. */
  readonly editing: { readonly start: string; readonly typed: boolean } | null;
  /** Why the last edit or paste was not taken. */
  readonly refusal: string | null;
  moveTo(cell: Cell, extend: boolean): void;
  selectRows(row: number, extend: boolean): void;
  /** Flips a switch, or begins to edit. */
  activate(cell: Cell): void;
  endEdit(text: string | null, key?: string): void;
  onKeyDown(event: KeyboardEvent): void;
  onClipboard(event: ClipboardEvent): void;
}

/** The selection, keys and clipboard of a spreadsheet. */
export function useSheet<T>({
  document,
  sheet,
  store: useStore,
  onChange,
}: SheetSource<T>): SheetControl {
  const selection = useStore((state) => state.selection);
  const select = (next: Selection): void => useStore.setState({ selection: next });
  const [editing, setEditing] = useState<SheetControl['editing']>(null);
  const [refusal, setRefusal] = useState<string | null>(null);
  const within = ({ row, column }: Cell): Cell => ({
    row: Math.max(Math.min(row, sheet.rowCount - 1), 0),
    column: Math.max(Math.min(column, sheet.columns.length - 1), 0),
  });
  const [anchor, cursor] = [within(selection.anchor), within(selection.cursor)];
  const range = rangeBetween(anchor, cursor);
  const selected = cellsIn(range).flat();
  const textAt = ({ row, column }: Cell): string =>
    sheet.columns[column]?.read(document, row) ?? '';
  const isSwitch = ({ column }: Cell): boolean => sheet.columns[column]?.kind === 'switch';
  const canEdit = ({ row, column }: Cell): boolean =>
    sheet.columns[column]?.write !== undefined &&
    row < (sheet.columns[column].rowCount ?? sheet.rowCount);

  const apply = (changed: () => T): boolean => {
    try {
      onChange(changed());
      setRefusal(null);
      return true;
    } catch (error) {
      setRefusal(`${reportOf(error).message} Nothing was changed.`);
      return false;
    }
  };
  const fill = (cells: readonly Cell[], text: string): boolean =>
    apply(() =>
      applyEdits(
        document,
        sheet,
        cells.map((cell) => ({ ...cell, text })),
      ),
    );
  const moveTo = (cell: Cell, extend: boolean): void =>
    select({ anchor: extend ? anchor : within(cell), cursor: within(cell) });
  const moveBy = ([down, across]: readonly [number, number], extend: boolean): void =>
    moveTo({ row: cursor.row + down, column: cursor.column + across }, extend);
  const selectRows = (row: number, extend: boolean): void =>
    select({ anchor: { row: extend ? anchor.row : row, column: FAR }, cursor: { row, column: 0 } });
  const activate = (cell: Cell, others = [cell]): void => {
    if (isSwitch(cell)) fill(others.filter(isSwitch), textAt(cell) ? '' : '1');
    else if (canEdit(cell)) setEditing({ start: textAt(cell), typed: false });
  };

  /** Returns whether the key means something here. */
  const press = ({ key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean => {
    const move = MOVES[key];
    // AltGr reports Ctrl and Alt together, and types a character.
    if (metaKey || ctrlKey !== altKey) {
      if (key !== 'a') return false;
      select({ anchor: { row: FAR, column: FAR }, cursor: { row: 0, column: 0 } });
    } else if (move) moveBy(move, shiftKey);
    else if (key === ' ' && shiftKey) selectRows(cursor.row, true);
    else if (key === ' ' || key === 'Enter' || key === 'F2') activate(cursor, selected);
    else if (key === 'Delete' || key === 'Backspace') fill(selected, '');
    else if (key.length !== 1) return false;
    else if (isSwitch(cursor)) fill(selected.filter(isSwitch), key);
    else if (canEdit(cursor)) setEditing({ start: key, typed: true });
    return true;
  };

  return {
    anchor,
    cursor,
    range,
    editing,
    refusal,
    moveTo,
    selectRows,
    activate,
    endEdit(text, key) {
      setEditing(null);
      const move = AFTER_EDIT[key ?? ''];
      if (text !== null && fill([cursor], text) && move) moveBy(move, false);
    },
    onKeyDown(event) {
      if (press(event)) event.preventDefault();
    },
    onClipboard(event) {
      if (editing || !event.clipboardData) return;
      event.preventDefault();
      const pasted = event.clipboardData.getData('text/plain');
      if (event.type === 'paste')
        return void apply(() => applyPaste(document, sheet, pasted, range));
      event.clipboardData.setData('text/plain', copyText(document, sheet, range));
      if (event.type === 'cut') fill(selected, '');
    },
  };
}
