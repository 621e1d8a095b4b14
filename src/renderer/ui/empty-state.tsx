import { Group, Stack, Text, Title } from '@mantine/core';
import type { Icon } from '@tabler/icons-react';
import type { ReactNode } from 'react';

interface EmptyStateProps {
  readonly icon: Icon;
  readonly title: string;
  /** What to do next. */
  readonly children: ReactNode;
  readonly actions?: ReactNode;
}

export function EmptyState({ icon: Symbol, title, children, actions }: EmptyStateProps): ReactNode {
  return (
    <Stack align="center" justify="center" gap="xs" flex={1} p="xl" ta="center">
      <Symbol size={36} stroke={1.4} color="var(--ld-muted)" aria-hidden />
      <Title order={2}>{title}</Title>
      <Text c="dimmed" maw={480}>
        {children}
      </Text>
      {actions && <Group mt="xs">{actions}</Group>}
    </Stack>
  );
}
