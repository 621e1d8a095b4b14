import { Box, Button } from '@mantine/core';
import { ErrorNotice } from '@renderer/ui/notice';
import { reportOf, type ErrorReport } from '@shared/errors';
import { Component, Suspense, type ReactNode } from 'react';

interface State {
  readonly error: ErrorReport | null;
}

/** Waits for a screen's code, and keeps a fault in it from blanking the window. */
export class ScreenBoundary extends Component<{ readonly children: ReactNode }, State> {
  override state: State = { error: null };

  static getDerivedStateFromError(error: unknown): State {
    return { error: reportOf(error) };
  }

  override render(): ReactNode {
    if (!this.state.error) return <Suspense>{this.props.children}</Suspense>;
    return (
      <Box p="md">
        <ErrorNotice
          title="This part of the window failed. Your devices are not affected."
          error={this.state.error}
          actions={
            <>
              <Button size="xs" variant="default" onClick={() => this.setState({ error: null })}>
                Try again
              </Button>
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
