import { Box, Button } from '@mantine/core';
import { ErrorNotice } from '@renderer/ui/notice';
import { reportOf, type ErrorReport } from '@shared/errors';
import { Component, type ReactNode } from 'react';

interface State {
  readonly error: ErrorReport | null;
}

/** Keeps a fault in a screen from blanking the window. */
export class ScreenBoundary extends Component<{ readonly children: ReactNode }, State> {
  override state: State = { error: null };

  static getDerivedStateFromError(error: unknown): State {
    return { error: reportOf(error) };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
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
