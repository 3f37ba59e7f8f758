import { ActionIcon, Button, Group, Input, Stack, Text } from '@mantine/core';
import { IconPlus, IconX } from '@tabler/icons-react';
import type { ReactNode } from 'react';

interface RowListProps<Row> {
  /** What one row is, as "instalment". */
  noun: string;
  headings: string[];
  rows: readonly Row[];
  onChange(rows: Row[]): void;
  /** Undefined when no more can be added. */
  newRow: (() => Row) | undefined;
  /** One field for each heading. */
  fields(row: Row, change: (patch: Partial<Row>) => void, index: number): ReactNode;
  error?: string;
}

const REMOVE_WIDTH = 30;

/** A short list in a form, whose rows are edited in place, added and removed. */
export function RowList<Row>({ noun, headings, rows, onChange, newRow, fields, error }: RowListProps<Row>) {
  return (
    <Stack gap={6} style={{ gridColumn: '1 / -1' }}>
      {rows.length > 0 && (
        <Group gap={6} grow pr={REMOVE_WIDTH + 6} align="flex-end">
          {headings.map((heading) => (
            <Text key={heading} size="xs" fw={550}>
              {heading}
            </Text>
          ))}
        </Group>
      )}
      {rows.map((row, index) => (
        <Group key={index} gap={6} wrap="nowrap" align="flex-start">
          <Group gap={6} grow flex={1} align="flex-start" wrap="nowrap">
            {fields(row, (patch) => onChange(rows.with(index, { ...row, ...patch })), index)}
          </Group>
          <ActionIcon
            size={REMOVE_WIDTH}
            aria-label={`Remove ${noun} ${index + 1}`}
            onClick={() => onChange(rows.toSpliced(index, 1))}
          >
            <IconX size={15} />
          </ActionIcon>
        </Group>
      ))}
      {error && <Input.Error size="xs">{error}</Input.Error>}
      <Group>
        <Button
          variant="default"
          leftSection={<IconPlus size={14} />}
          disabled={!newRow}
          onClick={() => newRow && onChange([...rows, newRow()])}
        >
          Add {noun}
        </Button>
      </Group>
    </Stack>
  );
}
