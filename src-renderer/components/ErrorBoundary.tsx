import { Box } from '@mantine/core';
import { Component, type ReactNode } from 'react';
import { ErrorState } from './states.tsx';

/** Keeps a fault in one screen or panel from blanking the window. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { error?: unknown }> {
  override state: { error?: unknown } = {};

  static getDerivedStateFromError = (error: unknown) => ({ error });

  override render() {
    if (!this.state.error) return this.props.children;
    return (
      <Box p="md">
        <ErrorState
          title="This could not be shown. What you have saved is safe."
          error={this.state.error}
          onRetry={() => this.setState({ error: undefined })}
        />
      </Box>
    );
  }
}
