import { Button, Group, Modal, Stack } from '@mantine/core';
import { useJob } from '@renderer/api/use-job';
import type { ReactNode } from 'react';
import { ErrorNotice } from './notice';

interface FormDialogProps {
  readonly title: string;
  /** The button that submits: "Save". */
  readonly verb: string;
  /** The dialog closes when it resolves, and shows why if it rejects. */
  readonly onSubmit: () => Promise<unknown>;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** A small form about Loopdesk's own data. It is open for as long as it is mounted. */
export function FormDialog({
  title,
  verb,
  onSubmit,
  onClose,
  children,
}: FormDialogProps): ReactNode {
  const job = useJob();
  return (
    <Modal opened onClose={onClose} title={title}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (!job.running) void job.run(async () => onSubmit().then(onClose));
        }}
      >
        <Stack gap="sm">
          {children}
          <ErrorNotice error={job.error} />
          <Group justify="flex-end">
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" aria-busy={job.running}>
              {verb}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
