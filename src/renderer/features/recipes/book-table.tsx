import { Sheet, type CellMark } from '@renderer/ui/sheet/sheet';
import type { Book } from '@shared/recipes/book';
import { placeKey } from '@shared/recipes/place';
import type { Problem } from '@shared/recipes/problems';
import type { ReactNode } from 'react';
import { changeBook, useEditor } from './editor-store';
import type { BookSheet } from './sheets';

interface BookTableProps {
  readonly book: Book;
  readonly sheet: BookSheet;
  readonly problems: readonly Problem[];
}

export function BookTable({ book, sheet, problems }: BookTableProps): ReactNode {
  const problemAt = new Map(
    problems.toReversed().map((problem) => [placeKey(problem.place), problem]),
  );
  const markOf = (row: number, field: string): CellMark | undefined => {
    const problem = sheet.placeOf && problemAt.get(placeKey({ ...sheet.placeOf(row), field }));
    return (
      problem && {
        tone: problem.severity === 'error' ? 'danger' : 'warning',
        text: problem.message,
      }
    );
  };
  return (
    <Sheet document={book} sheet={sheet} store={useEditor} markOf={markOf} onChange={changeBook} />
  );
}
