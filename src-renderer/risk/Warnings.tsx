import { Alert, Stack, Text } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';

/** What may make a figure wrong or incomplete. Shows nothing when the list is empty. */
export function Warnings({ items }: { items: readonly string[] }) {
  if (items.length === 0) return null;
  return (
    <Alert color="yellow" py={6} role="status" icon={<IconAlertTriangle size={16} />}>
      <Stack gap={2} mah={120} style={{ overflowY: 'auto' }} tabIndex={0}>
        {items.map((item) => (
          <Text key={item} size="xs" style={{ overflowWrap: 'anywhere' }}>
            {item}
          </Text>
        ))}
      </Stack>
    </Alert>
  );
}
