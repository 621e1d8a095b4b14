import { Group, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import classes from './ui.module.css';

interface PanelProps {
  readonly title?: string;
  readonly actions?: ReactNode;
  /** Takes the height that is left, as a flex column. */
  readonly fill?: boolean;
  readonly children: ReactNode;
}

export function Panel({ title, actions, fill, children }: PanelProps): ReactNode {
  return (
    <section className={classes.panel} aria-label={title} data-fill={fill || undefined}>
      {(title ?? actions) && (
        <Group justify="space-between" mb="xs">
          {title && <Title order={2}>{title}</Title>}
          <Group gap="xs">{actions}</Group>
        </Group>
      )}
      {children}
    </section>
  );
}
