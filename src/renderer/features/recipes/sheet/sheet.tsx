import { Text, VisuallyHidden } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { Notice } from '@renderer/ui/notice';
import { numbersBelow } from '@shared/devices/tymkon/facts';
import type { Book } from '@shared/recipes/book';
import { placeKey } from '@shared/recipes/place';
import type { Problem } from '@shared/recipes/problems';
import { useEffect, useId, useRef, type MouseEvent, type ReactNode } from 'react';
import { useEditor } from '../editor-store';
import { CellEditor } from './cell-editor';
import type { Cell, Column, SheetModel } from './sheet-model';
import classes from './sheet.module.css';
import { useSheet } from './use-sheet';

interface SheetProps {
  readonly book: Book;
  readonly sheet: SheetModel;
  readonly problems: readonly Problem[];
}

/** The cell under the mouse. A row's heading is column -1. */
function cellOf({ target }: MouseEvent): Cell | undefined {
  const element =
    target instanceof Element && !target.closest('input, select')
      ? target.closest('tbody td, tbody th')
      : null;
  if (!(
    element instanceof HTMLTableCellElement && element.parentElement instanceof HTMLTableRowElement
  ))
    return undefined;
  return { row: element.parentElement.sectionRowIndex, column: element.cellIndex - 1 };
}

function Heading({
  column,
  current,
}: {
  readonly column: Column;
  readonly current: boolean;
}): ReactNode {
  const { title, short, kind } = column;
  return (
    <th
      scope="col"
      title={title}
      aria-label={title}
      data-kind={kind}
      data-current={current || undefined}
    >
      {short === undefined ? title : <span className={classes.upright}>{short}</span>}
    </th>
  );
}

function cellContent({ kind }: Column, text: string): ReactNode {
  if (kind !== 'switch' || !text) return text;
  return (
    <span className={classes.on}>
      <VisuallyHidden>on</VisuallyHidden>
    </span>
  );
}

/** A table of the book that works like a spreadsheet. */
export function Sheet({ book, sheet, problems }: SheetProps): ReactNode {
  const control = useSheet(book, sheet);
  const { cursor, range, editing } = control;
  const table = useRef<HTMLTableElement>(null);
  const cursorId = useId();
  const wantsFocus = useEditor((state) => state.wantsFocus);
  const problemAt = new Map(
    problems.toReversed().map((problem) => [placeKey(problem.place), problem]),
  );

  useEffect(() => {
    document.getElementById(cursorId)?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [cursorId, cursor.row, cursor.column]);
  useEffect(() => {
    if (!wantsFocus) return;
    table.current?.focus();
    useEditor.setState({ wantsFocus: false });
  }, [wantsFocus]);
  // A browser sends these to the selected text or to the page, not to the focused table.
  const onClipboard = (event: ClipboardEvent): void => {
    if (document.activeElement === table.current) control.onClipboard(event);
  };
  useWindowEvent('copy', onClipboard);
  useWindowEvent('cut', onClipboard);
  useWindowEvent('paste', onClipboard);

  const isSwitch = (cell: Cell): boolean => sheet.columns[cell.column]?.kind === 'switch';
  const onMouseDown = (event: MouseEvent): void => {
    const cell = cellOf(event);
    if (!cell) return;
    // First, so that an edit in progress ends in its own cell.
    table.current?.focus();
    if (cell.column < 0) control.selectRows(cell.row, event.shiftKey);
    else control.moveTo(cell, event.shiftKey);
  };
  const onMouseOver = (event: MouseEvent): void => {
    const cell =
      event.buttons === 1 && !editing && document.activeElement === table.current
        ? cellOf(event)
        : undefined;
    if (cell && cell.column >= 0) control.moveTo(cell, true);
  };
  const onClick = (event: MouseEvent): void => {
    const cell = cellOf(event);
    if (cell && !event.shiftKey && (isSwitch(cell) || event.detail === 2)) control.activate(cell);
  };
  const endEdit = (text: string | null, key?: string): void => {
    control.endEdit(text, key);
    if (key) table.current?.focus();
  };

  const cell = (row: number, column: Column, at: number): ReactNode => {
    const isCursor = row === cursor.row && at === cursor.column;
    const selected =
      row >= range.from.row &&
      row <= range.to.row &&
      at >= range.from.column &&
      at <= range.to.column;
    const problem =
      sheet.placeOf && problemAt.get(placeKey({ ...sheet.placeOf(row), field: column.field }));
    const isFixed = !column.write || row >= (column.rowCount ?? Infinity);
    return (
      <td
        key={column.field}
        id={isCursor ? cursorId : undefined}
        aria-selected={selected}
        aria-readonly={isFixed || undefined}
        aria-invalid={problem?.severity === 'error' || undefined}
        data-kind={column.kind}
        data-cursor={isCursor || undefined}
        data-tone={problem && (problem.severity === 'error' ? 'danger' : 'warning')}
        title={problem?.message}
      >
        {cellContent(column, column.read(book, row))}
        {isCursor && editing && (
          <CellEditor
            label={`${sheet.rowTitle} ${row}, ${column.title}`}
            start={editing.start}
            choices={editing.typed ? undefined : column.choices}
            onEnd={endEdit}
          />
        )}
      </td>
    );
  };

  return (
    <div className={classes.sheet}>
      <div className={classes.scroll}>
        <table
          ref={table}
          role="grid"
          aria-label={sheet.label}
          aria-multiselectable
          aria-activedescendant={sheet.rowCount > 0 ? cursorId : undefined}
          tabIndex={0}
          onKeyDown={control.onKeyDown}
          {...{ onMouseDown, onMouseOver, onClick }}
        >
          <thead>
            <tr>
              <th scope="col">{sheet.rowTitle}</th>
              {sheet.columns.map((column, at) => (
                <Heading key={column.field} column={column} current={at === cursor.column} />
              ))}
            </tr>
          </thead>
          <tbody>
            {numbersBelow(sheet.rowCount).map((row) => (
              <tr key={row}>
                <th scope="row" data-current={row === cursor.row || undefined}>
                  {row}
                </th>
                {sheet.columns.map((column, at) => cell(row, column, at))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {control.refusal && <Notice tone="danger">{control.refusal}</Notice>}
      <Text size="xs" c="dimmed">
        Type or press Enter to edit. Space switches. Shift selects. Copy and paste work with
        spreadsheets.
      </Text>
    </div>
  );
}
