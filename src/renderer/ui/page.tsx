import { Group, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactNode } from 'react';
import classes from './ui.module.css';

interface PageProps {
  readonly title: string;
  readonly description?: ReactNode;
  /** Beside the title. */
  readonly marks?: ReactNode;
  readonly actions?: ReactNode;
  readonly children?: ReactNode;
}

/** A screen with its header: a column as high as the window, which scrolls if it must. */
export function Page({ title, description, marks, actions, children }: PageProps): ReactNode {
  useDocumentTitle(`${title} - Loopdesk`);
  return (
    <div className={classes.page}>
      <Group justify="space-between" align="flex-start" wrap="nowrap">
        <div style={{ minWidth: 0, overflowWrap: 'anywhere' }}>
          <Group gap="xs">
            <Title order={1}>{title}</Title>
            {marks}
          </Group>
          {description && <Text c="dimmed">{description}</Text>}
        </div>
        <Group gap="xs" wrap="nowrap" flex="none">
          {actions}
        </Group>
      </Group>
      {children}
    </div>
  );
}
