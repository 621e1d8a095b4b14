import { Box, Button } from '@mantine/core';
import { call } from '@renderer/api/client';
import { ErrorNotice } from '@renderer/ui/notice';
import { MOST_FAULT_LENGTH } from '@shared/api/diagnostics';
import { reportOf } from '@shared/errors';
import { Component, type ReactNode } from 'react';
import { NotLoaded } from './lazy';

interface State {
  readonly fault: { readonly thrown: unknown } | null;
}

/** Keeps a fault in a screen from blanking the window. */
export class ScreenBoundary extends Component<{ readonly children: ReactNode }, State> {
  override state: State = { fault: null };

  static getDerivedStateFromError(thrown: unknown): State {
    return { fault: { thrown } };
  }

  override componentDidCatch(thrown: unknown): void {
    const stack = thrown instanceof Error ? thrown.stack : undefined;
    const text = `${window.location.hash} ${stack ?? String(thrown)}`.slice(0, MOST_FAULT_LENGTH);
    // The fault is on show already, and Loopdesk being out of reach may be its cause.
    call('diagnostics.screenFailed', { text }).catch(() => undefined);
  }

  override render(): ReactNode {
    const { fault } = this.state;
    if (!fault) return this.props.children;
    return (
      <Box p="md">
        <ErrorNotice
          title="This part of the window failed. Your devices are not affected."
          error={reportOf(fault.thrown)}
          actions={
            <>
              {!(fault.thrown instanceof NotLoaded) && (
                <Button size="xs" variant="default" onClick={() => this.setState({ fault: null })}>
                  Try again
                </Button>
              )}
              <Button size="xs" variant="default" onClick={() => window.location.reload()}>
                Reload
              </Button>
            </>
          }
        />
      </Box>
    );
  }
}
