import { Button, Group, NativeSelect, Text, TextInput } from '@mantine/core';
import { EmptyState } from '@renderer/ui/empty-state';
import { IconButton } from '@renderer/ui/icon-button';
import { Panel } from '@renderer/ui/panel';
import { TYMKON } from '@shared/devices/tymkon/facts';
import { byId, MOST_NAME_CHARACTERS, type Book, type Recipe } from '@shared/recipes/book';
import { placeKey } from '@shared/recipes/place';
import type { Problem } from '@shared/recipes/problems';
import { timelineOf } from '@shared/recipes/timeline';
import { formatDuration } from '@shared/values/time';
import {
  IconArrowDown,
  IconArrowUp,
  IconCopy,
  IconListNumbers,
  IconPlus,
  IconRowInsertBottom,
  IconRowRemove,
  IconTrash,
} from '@tabler/icons-react';
import type { ReactNode } from 'react';
import {
  addRecipe,
  changeRecipe,
  deleteCycles,
  deleteRecipe,
  freeRecipeIds,
  moveCycles,
  repeatCycles,
  type Rows,
} from './book-edits';
import { changeBook, goTo, RECIPE_NAME_ID, select, showRecipe, useEditor } from './editor-store';
import classes from './recipes.module.css';
import { Sheet } from './sheet/sheet';
import { numberedName, sheetOf } from './sheets';
import { TimelineChart } from './timeline-chart';

interface SectionProps {
  readonly book: Book;
  readonly problems: readonly Problem[];
}

interface RecipeProps extends SectionProps {
  readonly recipe: Recipe;
}

function add(book: Book, like?: Recipe): void {
  const [id] = freeRecipeIds(book);
  if (id === undefined) return;
  changeBook(addRecipe(book, id, like));
  showRecipe(id);
}

function RecipeBar({ book, recipe, problems }: RecipeProps): ReactNode {
  const free = freeRecipeIds(book);
  const nameKey = placeKey({ table: 'recipes', id: recipe.id, field: 'name' });
  const renumber = (id: number): void => {
    changeBook(addRecipe(deleteRecipe(book, recipe.id), id, recipe));
    showRecipe(id);
  };
  return (
    <Group gap={6} align="flex-end">
      <NativeSelect
        label="Recipe"
        size="xs"
        w={180}
        value={recipe.id}
        data={[...new Map(book.recipes.map((one) => [String(one.id), numberedName(one)]))].map(
          ([value, label]) => ({ value, label }),
        )}
        onChange={(event) => showRecipe(Number(event.currentTarget.value))}
      />
      <IconButton
        icon={IconPlus}
        label="Add a recipe"
        disabled={!free.length}
        onClick={() => add(book)}
      />
      <IconButton
        icon={IconCopy}
        label="Duplicate the recipe"
        disabled={!free.length}
        onClick={() => add(book, recipe)}
      />
      <IconButton
        icon={IconTrash}
        label="Delete the recipe"
        onClick={() => changeBook(deleteRecipe(book, recipe.id))}
      />
      <NativeSelect
        label="Number"
        size="xs"
        ml="sm"
        value={recipe.id}
        data={[recipe.id, ...free].sort((a, b) => a - b).map(String)}
        onChange={(event) => renumber(Number(event.currentTarget.value))}
      />
      <TextInput
        id={RECIPE_NAME_ID}
        label="Recipe name"
        size="xs"
        maxLength={MOST_NAME_CHARACTERS}
        value={recipe.name}
        error={problems.some(({ place }) => placeKey(place) === nameKey)}
        onChange={({ currentTarget: { value } }) =>
          changeBook(
            changeRecipe(book, recipe.id, (draft) => void (draft.name = value)),
            nameKey,
          )
        }
      />
      <CycleButtons book={book} recipe={recipe} />
    </Group>
  );
}

function CycleButtons({ book, recipe: { id, cycles } }: Omit<RecipeProps, 'problems'>): ReactNode {
  const { anchor, cursor } = useEditor((state) => state.selection);
  const [one = 0, other = 0] = [anchor.row, cursor.row].map((row) =>
    Math.min(row, cycles.length - 1),
  );
  const rows: Rows = [Math.min(one, other), Math.max(one, other)];
  const count = rows[1] - rows[0] + 1;
  const change = (next: Book, shift: number): void => {
    changeBook(next);
    select({ anchor: { ...anchor, row: one + shift }, cursor: { ...cursor, row: other + shift } });
  };
  const remove = (): void => {
    changeBook(deleteCycles(book, id, rows));
    select({ anchor: { ...cursor, row: rows[0] }, cursor: { ...cursor, row: rows[0] } });
  };
  return (
    <Group gap={6} ml="sm" role="group" aria-label="Selected cycles">
      <Button
        size="xs"
        variant="default"
        leftSection={<IconRowInsertBottom size={16} aria-hidden />}
        disabled={cycles.length + count > TYMKON.cycles}
        onClick={() => change(repeatCycles(book, id, rows), count)}
      >
        Add cycle
      </Button>
      <IconButton
        icon={IconRowRemove}
        label="Delete the selected cycles"
        disabled={!cycles.length}
        onClick={remove}
      />
      <IconButton
        icon={IconArrowUp}
        label="Move up"
        disabled={rows[0] <= 0}
        onClick={() => change(moveCycles(book, id, rows, -1), -1)}
      />
      <IconButton
        icon={IconArrowDown}
        label="Move down"
        disabled={rows[1] >= cycles.length - 1}
        onClick={() => change(moveCycles(book, id, rows, 1), 1)}
      />
    </Group>
  );
}

export function RecipeSection({ book, problems }: SectionProps): ReactNode {
  const recipeId = useEditor((state) => state.recipeId);
  const current = useEditor((state) => state.selection.cursor.row);
  const recipe = byId(book.recipes, recipeId) ?? book.recipes[0];
  if (!recipe) {
    return (
      <EmptyState
        icon={IconListNumbers}
        title="This book has no recipes"
        actions={<Button onClick={() => add(book)}>Add a recipe</Button>}
      >
        A recipe is a list of cycles. Each cycle holds one segment for a time. Name your channels,
        set up segments under Outputs, then add a recipe.
      </EmptyState>
    );
  }
  const timeline = timelineOf(book, recipe);
  return (
    <>
      <RecipeBar {...{ book, recipe, problems }} />
      <div className={classes.split}>
        <Sheet
          key={recipe.id}
          book={book}
          sheet={sheetOf(book, 'cycles', recipe.id)}
          problems={problems}
        />
        <div
          className={classes.aside}
          tabIndex={0}
          role="group"
          aria-label="Timeline of the recipe"
        >
          <Panel title="Timeline" actions={<Text>Total {formatDuration(timeline.seconds)}</Text>}>
            <TimelineChart
              {...{ book, timeline, current }}
              onPick={(cycle) =>
                goTo(book, { table: 'recipes', id: recipe.id, cycle, field: 'time' })
              }
            />
          </Panel>
        </div>
      </div>
    </>
  );
}
