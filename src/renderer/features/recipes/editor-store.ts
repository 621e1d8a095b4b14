import { call } from '@renderer/api/client';
import { openFile, saveFile } from '@renderer/api/files';
import { ask } from '@renderer/ui/ask';
import { record, startHistory, type History } from '@renderer/ui/history';
import { reportOf, type ErrorReport } from '@shared/errors';
import { bookSchema, type Book } from '@shared/recipes/book';
import type { Place } from '@shared/recipes/place';
import { useEffect } from 'react';
import { z } from 'zod';
import { create } from 'zustand';
import type { Cell } from './sheet/sheet-model';
import { sheetOf, type Section } from './sheets';

export interface Selection {
  readonly anchor: Cell;
  readonly cursor: Cell;
}

interface EditorState {
  /** Whether the draft has been looked for. */
  readonly restored: boolean;
  /** `null` while no book is open. */
  readonly history: History<Book> | null;
  /** The open book as it was last opened or saved. */
  readonly saved: Book | null;
  readonly draftError: ErrorReport | null;
  readonly section: Section;
  readonly recipeId: number;
  readonly selection: Selection;
  /** Set to make the sheet take the keyboard's focus. */
  readonly wantsFocus: boolean;
}

const at = (row: number, column: number): Selection => ({
  anchor: { row, column },
  cursor: { row, column },
});

export const useEditor = create<EditorState>(() => ({
  restored: false,
  history: null,
  saved: null,
  draftError: null,
  section: 'cycles',
  recipeId: 0,
  selection: at(0, 0),
  wantsFocus: false,
}));

export function isUnsaved({ history, saved }: EditorState): boolean {
  return history !== null && history.present !== saved;
}

const DRAFT = 'recipe-book';
const draftSchema = z.object({ book: bookSchema, unsaved: z.boolean() }).nullable();
let drafting = Promise.resolve();
let draftIsDue = false;

/** Each change is kept at once; those made while one is being kept go together after it. */
function keepDraft(): void {
  if (draftIsDue) return;
  draftIsDue = true;
  drafting = drafting.then(async () => {
    draftIsDue = false;
    const state = useEditor.getState();
    const content = state.history && { book: state.history.present, unsaved: isUnsaved(state) };
    const draftError = await call('drafts.save', { name: DRAFT, content }).then(
      () => null,
      reportOf,
    );
    useEditor.setState({ draftError });
  });
}

function begin(book: Book, saved: Book | null): void {
  const view = {
    section: 'cycles',
    recipeId: book.recipes[0]?.id ?? 0,
    selection: at(0, 0),
  } as const;
  useEditor.setState({ history: startHistory(book), saved, ...view });
}

let restoring: Promise<void> | undefined;

function restore(): Promise<void> {
  restoring ??= call('drafts.load', { name: DRAFT })
    .then(({ content }) => {
      const draft = draftSchema.parse(content);
      if (draft) begin(draft.book, draft.unsaved ? null : draft.book);
    })
    .catch((error: unknown) => useEditor.setState({ draftError: reportOf(error) }))
    .finally(() => useEditor.setState({ restored: true }));
  return restoring;
}

/** The book in the editor: `null` if there is none, `undefined` until that is known. */
export function useOpenBook(): Book | null | undefined {
  useEffect(() => void restore(), []);
  return useEditor(({ restored, history }) => (restored ? (history?.present ?? null) : undefined));
}

export function setHistory(history: History<Book>): void {
  useEditor.setState({ history });
  keepDraft();
}

/** Changes in a row that name the same `field` undo as one. */
export function changeBook(book: Book, field?: string): void {
  const { history } = useEditor.getState();
  if (history && book !== history.present) setHistory(record(history, book, field));
}

/** Asks first if there is unsaved work. Resolves to whether the book was opened. */
export async function openBook(book: Book): Promise<boolean> {
  await restore();
  const question = {
    title: 'Discard the unsaved changes?',
    text: 'The open recipe book has changes that are in no file.',
    confirm: 'Discard',
    danger: true,
  };
  if (isUnsaved(useEditor.getState()) && !(await ask(question))) return false;
  begin(book, book);
  keepDraft();
  return true;
}

export async function openBookFile(): Promise<void> {
  const file = await openFile({ name: 'Tymkon recipe book', extensions: ['json'] });
  if (file) await openBook(await call('recipes.open', file));
}

export async function saveBookFile(book: Book): Promise<void> {
  if (!(await saveFile(await call('recipes.save', { book })))) return;
  useEditor.setState({ saved: book });
  keepDraft();
}

export function select(selection: Selection): void {
  useEditor.setState({ selection });
}

export function showSection(section: Section): void {
  useEditor.setState({ section, selection: at(0, 0) });
}

export function showRecipe(recipeId: number): void {
  useEditor.setState({ section: 'cycles', recipeId, selection: at(0, 0) });
}

function sectionOf({ table, field }: Place): Section {
  if (table !== 'segments') return table === 'recipes' ? 'cycles' : 'temperatures';
  return (['analog', 'inputs'] as const).find((kind) => field.startsWith(kind)) ?? 'outputs';
}

export const RECIPE_NAME_ID = 'recipe-name';

/** Shows a place in the book, and puts the cursor on it. */
export function goTo(book: Book, place: Place): void {
  const section = sectionOf(place);
  const inRecipe = section === 'cycles';
  const recipeId = inRecipe ? place.id : useEditor.getState().recipeId;
  const column = sheetOf(book, section, recipeId).columns.findIndex(
    ({ field }) => field === place.field,
  );
  const isName = inRecipe && place.cycle === undefined;
  const selection = at(inRecipe ? (place.cycle ?? 0) : place.id, column);
  useEditor.setState({ section, recipeId, selection, wantsFocus: !isName });
  if (isName) requestAnimationFrame(() => document.getElementById(RECIPE_NAME_ID)?.focus());
}
