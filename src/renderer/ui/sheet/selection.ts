import type { Cell } from './sheet-model';

export interface Selection {
  readonly anchor: Cell;
  readonly cursor: Cell;
}

export interface SheetState {
  readonly selection: Selection;
  /** Set to make the sheet take the keyboard's focus. */
  readonly wantsFocus: boolean;
}

/** An editor's store. It holds the selection, so that a link can lead to a cell. */
export interface SheetStore {
  <T>(selector: (state: SheetState) => T): T;
  setState(change: Partial<SheetState>): void;
}

export function at(row: number, column: number): Selection {
  return { anchor: { row, column }, cursor: { row, column } };
}
