import { Button, Group, Popover, Stack, Text } from '@mantine/core';
import { IconChevronDown } from '@tabler/icons-react';
import { useState } from 'react';
import { usePortfolio, useSavePortfolio } from '../api/portfolio.ts';
import { DateField } from '../components/DateField.tsx';
import { formatDate } from '../components/format.ts';
import { ErrorState } from '../components/states.tsx';

function AsOfForm({ onDone }: { onDone(): void }) {
  const { asOf, asOfIsSet } = usePortfolio();
  const save = useSavePortfolio();
  const [date, setDate] = useState<string | undefined>(asOf);
  const set = (asOf: string | null) => save.mutate({ asOf }, { onSuccess: onDone });
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (date) set(date);
      }}
    >
      <Stack gap="xs">
        <DateField
          label="As-of date"
          description={
            asOfIsSet
              ? 'Each curve is the one of this date, or the latest before it.'
              : 'Until you set one, it is the date of the latest yield curve, or today.'
          }
          value={date}
          onChange={setDate}
        />
        <ErrorState error={save.error} />
        <Group gap="xs">
          <Button type="submit" disabled={!date}>
            Set date
          </Button>
          {asOfIsSet && (
            <Button variant="default" onClick={() => set(null)}>
              Follow the latest curve
            </Button>
          )}
        </Group>
      </Stack>
    </form>
  );
}

export function AsOfDate() {
  const { asOf } = usePortfolio();
  const [opened, setOpened] = useState(false);
  return (
    <Popover opened={opened} onChange={setOpened} position="bottom-start" width={300} trapFocus returnFocus>
      <Popover.Target>
        <Button
          variant="subtle"
          color="gray"
          px="xs"
          rightSection={<IconChevronDown size={14} />}
          onClick={() => setOpened(!opened)}
        >
          <Text span size="sm" c="var(--mantine-color-text)" fw={600}>
            <Text span inherit c="dimmed" fw={400}>
              As of
            </Text>{' '}
            {formatDate(asOf)}
          </Text>
        </Button>
      </Popover.Target>
      <Popover.Dropdown style={{ whiteSpace: 'normal' }}>
        <AsOfForm onDone={() => setOpened(false)} />
      </Popover.Dropdown>
    </Popover>
  );
}
