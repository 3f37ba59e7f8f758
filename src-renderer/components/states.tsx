import { Alert, Button, Group, Loader, Stack, Text } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { messageOf } from '../api/refusal.ts';

/** Says why there is nothing to show, and offers the way on. */
export function Empty({ title, children, actions }: { title: string; children?: ReactNode; actions?: ReactNode }) {
  return (
    <Stack align="center" justify="center" gap={4} py="xl" px="md" ta="center">
      <Text fw={600}>{title}</Text>
      {children && (
        <Text size="sm" c="dimmed" maw={480} component="div" style={{ fontVariantNumeric: 'normal' }}>
          {children}
        </Text>
      )}
      {actions && (
        <Group gap="xs" mt="xs">
          {actions}
        </Group>
      )}
    </Stack>
  );
}

export function Loading({ label = 'Loading' }: { label?: string }) {
  return (
    <Group justify="center" gap="xs" py="xl" role="status" data-loading>
      <Loader size="xs" />
      <Text size="sm" c="dimmed">
        {label}…
      </Text>
    </Group>
  );
}

/** Shows nothing when there is no error. */
export function ErrorState({ error, title, onRetry }: { error: unknown; title?: string; onRetry?(): void }) {
  if (!error) return null;
  return (
    <Alert color="red" title={title} icon={<IconAlertTriangle size={18} />}>
      <Group justify="space-between" gap="xs">
        <Text size="sm" flex={1} style={{ whiteSpace: 'pre-line', overflowWrap: 'anywhere' }}>
          {messageOf(error)}
        </Text>
        {onRetry && (
          <Button variant="default" onClick={onRetry}>
            Try again
          </Button>
        )}
      </Group>
    </Alert>
  );
}

interface LoadedProps<Data> {
  query: UseQueryResult<Data>;
  label?: string;
  children(data: Data): ReactNode;
}

/** A query's loading and error states, and then its data. */
export function Loaded<Data>({ query, label, children }: LoadedProps<Data>) {
  if (query.isError) return <ErrorState error={query.error} onRetry={() => void query.refetch()} />;
  return query.isPending ? <Loading label={label} /> : children(query.data);
}
