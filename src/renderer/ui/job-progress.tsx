import { Button, Group, Loader, Progress as Bar, Stack, Text } from '@mantine/core';
import type { Progress } from '@shared/api/jobs';
import type { ReactNode } from 'react';

interface JobProgressProps {
  /** Shown until the work names its own step. */
  readonly label: string;
  readonly progress: Progress | null;
  readonly onCancel?: () => void;
}

export function JobProgress({ label, progress, onCancel }: JobProgressProps): ReactNode {
  const counted = progress && progress.total > 0 ? progress : null;
  return (
    <Group wrap="nowrap" gap="sm">
      <Loader size="xs" aria-hidden />
      <Stack gap={4} flex={1}>
        <Text role="status">
          {progress?.label || label}
          {counted && ` (${counted.done} of ${counted.total})`}
        </Text>
        {counted && <Bar value={(100 * counted.done) / counted.total} aria-label={label} />}
      </Stack>
      {onCancel && (
        <Button variant="default" size="xs" onClick={onCancel}>
          Cancel
        </Button>
      )}
    </Group>
  );
}
