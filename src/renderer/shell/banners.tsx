import { Button, Stack } from '@mantine/core';
import { loadSnapshot, useSite } from '@renderer/state/site';
import { ErrorNotice, Notice } from '@renderer/ui/notice';
import type { ReactNode } from 'react';

/** Faults of Loopdesk itself, above every screen. */
export function Banners(): ReactNode {
  const connected = useSite((state) => state.connected);
  const loadError = useSite((state) => state.loadError);
  const problems = useSite((state) => state.problems);
  if (connected && !loadError && problems.length === 0) return null;
  return (
    <Stack gap={6} px={20} pt={12}>
      {connected ? (
        <ErrorNotice
          title="The site could not be loaded"
          error={loadError}
          actions={
            <Button size="xs" variant="default" onClick={() => void loadSnapshot()}>
              Try again
            </Button>
          }
        />
      ) : (
        <Notice tone="danger" title="Loopdesk is out of reach, so nothing here is live">
          This window keeps trying. Check that Loopdesk is still running; if it was restarted, open
          the address that it printed.
        </Notice>
      )}
      {problems.map((problem) => (
        <Notice key={problem} tone="danger">
          {problem}
        </Notice>
      ))}
    </Stack>
  );
}
