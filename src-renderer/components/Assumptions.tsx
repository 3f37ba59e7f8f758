import { List, Text } from '@mantine/core';

/** What was taken for granted. Shows nothing when the list is empty. */
export function Assumptions({ items, title = 'Assumptions' }: { items: readonly string[]; title?: string }) {
  if (items.length === 0) return null;
  return (
    <div>
      <Text size="xs" fw={600}>
        {title}
      </Text>
      <List size="xs" c="dimmed" spacing={2} mt={2}>
        {items.map((item, index) => (
          <List.Item key={index} style={{ overflowWrap: 'anywhere' }}>
            {item}
          </List.Item>
        ))}
      </List>
    </div>
  );
}
