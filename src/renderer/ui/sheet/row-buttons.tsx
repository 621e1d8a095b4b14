import { Button, Group } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import {
  IconArrowDown,
  IconArrowUp,
  IconRowInsertBottom,
  IconRowRemove,
} from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { IconButton } from '../icon-button';
import { deleted, moved, repeated, type Order, type Rows } from './rows';
import { at, type Selection, type SheetStore } from './selection';

interface RowButtonsProps {
  readonly store: SheetStore;
  /** "step". */
  readonly noun: string;
  readonly count: number;
  readonly fewest?: number;
  readonly most: number;
  readonly onArrange: (order: Order) => void;
}

interface Action {
  readonly disabled: boolean;
  readonly onClick: () => void;
}

/** Repeats, deletes and moves the selected rows of a sheet, by mouse or by keys. */
export function RowButtons({
  store: useStore,
  noun,
  count,
  fewest = 0,
  most,
  onArrange,
}: RowButtonsProps): ReactNode {
  const { anchor, cursor } = useStore((state) => state.selection);
  const [one = 0, other = 0] = [anchor.row, cursor.row].map((row) => Math.min(row, count - 1));
  const rows: Rows = [Math.min(one, other), Math.max(one, other)];
  const selected = rows[1] - rows[0] + 1;
  const shifted = (by: number): Selection => ({
    anchor: { ...anchor, row: one + by },
    cursor: { ...cursor, row: other + by },
  });
  const action = (disabled: boolean, order: Order, selection: Selection): Action => ({
    disabled,
    onClick() {
      if (disabled) return;
      onArrange(order);
      useStore.setState({ selection, wantsFocus: true });
    },
  });
  const add = action(count + selected > most, repeated(rows), shifted(selected));
  const remove = action(count - selected < fewest, deleted(rows), at(rows[0], cursor.column));
  const up = action(rows[0] <= 0, moved(rows, -1), shifted(-1));
  const down = action(rows[1] >= count - 1, moved(rows, 1), shifted(1));
  useHotkeys([
    ['mod+Enter', add.onClick],
    ['mod+Delete', remove.onClick],
    ['alt+ArrowUp', up.onClick],
    ['alt+ArrowDown', down.onClick],
  ]);
  return (
    <Group gap={6} ml="sm" wrap="nowrap" role="group" aria-label={`Selected ${noun}s`}>
      <Button
        size="xs"
        variant="default"
        leftSection={<IconRowInsertBottom size={16} aria-hidden />}
        {...add}
      >
        Add {noun}
      </Button>
      <IconButton icon={IconRowRemove} label={`Delete the selected ${noun}s`} {...remove} />
      <IconButton icon={IconArrowUp} label="Move up" {...up} />
      <IconButton icon={IconArrowDown} label="Move down" {...down} />
    </Group>
  );
}
