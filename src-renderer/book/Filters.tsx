import { Button, Checkbox, Group, NativeSelect, Pill, Popover, Stack, Text, TextInput } from '@mantine/core';
import { IconFilter } from '@tabler/icons-react';
import { useState } from 'react';
import { type GridSource, useGroups } from '../api/grid.ts';
import { DateField } from '../components/DateField.tsx';
import { formatAmount, formatDate } from '../components/format.ts';
import { writeNumber } from '../components/number-text.ts';
import { NumberField } from '../components/NumberField.tsx';
import { Loaded } from '../components/states.tsx';
import { type GridColumn, headingWithUnit, keyText } from './columns.ts';
import { type Filter, withFilters } from './view.ts';

interface FiltersProps {
  columns: readonly GridColumn[];
  filters: readonly Filter[];
  onChange(filters: Filter[]): void;
}

interface PartProps {
  filter: Filter;
  onChange(filter: Filter): void;
}

const MOST_VALUES = 10_000;
const VALUES_LISTED = 100;

function Values({ source, filter: { column, values = [] }, onChange }: PartProps & { source: GridSource }) {
  const [search, setSearch] = useState('');
  const query = useGroups({ ...source, groupBy: column, limit: MOST_VALUES });
  const toggle = (key: (typeof values)[number]) =>
    onChange({ column, values: values.includes(key) ? values.filter((each) => each !== key) : [...values, key] });
  return (
    <>
      <TextInput
        aria-label="Find a value"
        placeholder="Find a value"
        value={search}
        onChange={({ currentTarget }) => setSearch(currentTarget.value)}
      />
      <Stack gap={6} h={176} p={2} style={{ overflowY: 'auto' }}>
        <Loaded query={query}>
          {({ groups, count }) => {
            const found = [...Map.groupBy(groups, ({ key }) => key)].filter(([key]) =>
              keyText(column, key).toLowerCase().includes(search.toLowerCase()),
            );
            return (
              <>
                {found.slice(0, VALUES_LISTED).map(([key, parts]) => (
                  <Group
                    key={JSON.stringify(key)}
                    justify="space-between"
                    wrap="nowrap"
                    style={{ overflowWrap: 'anywhere' }}
                  >
                    <Checkbox
                      label={keyText(column, key)}
                      checked={values.includes(key)}
                      onChange={() => toggle(key)}
                    />
                    <Text size="xs" c="dimmed" flex="none">
                      {formatAmount(parts.reduce((sum, part) => sum + part.count, 0))}
                    </Text>
                  </Group>
                ))}
                <Text size="xs" c="dimmed">
                  {found.length === 0 && 'No such value. '}
                  {found.length > VALUES_LISTED && 'Type above to find the others. '}
                  {count > groups.length && 'There are too many values to list: the search box finds any loan.'}
                </Text>
              </>
            );
          }}
        </Loaded>
      </Stack>
    </>
  );
}

function Range({ kind, filter, onChange }: PartProps & Pick<GridColumn, 'kind'>) {
  const bound = <Value,>(end: 'least' | 'most', label: string) => ({
    label,
    value: filter[end] as Value | undefined,
    onChange: (value: Value | undefined) => onChange({ ...filter, [end]: value }),
  });
  return (
    <Group grow gap="xs" align="flex-start">
      {kind === 'date' ? (
        <DateField {...bound<string>('least', 'From')} />
      ) : (
        <NumberField {...bound<number>('least', 'At least')} />
      )}
      {kind === 'date' ? (
        <DateField {...bound<string>('most', 'To')} />
      ) : (
        <NumberField {...bound<number>('most', 'At most')} />
      )}
    </Group>
  );
}

function FilterForm({ source, columns, filters, onChange }: FiltersProps & { source: GridSource }) {
  const filterOn = (column: string): Filter => filters.find((each) => each.column === column) ?? { column };
  const [filter, setFilter] = useState(filterOn('segment'));
  const { kind } = columns.find(({ name }) => name === filter.column) ?? columns[0];
  const bounds = [filter.least, filter.most].filter((bound) => bound !== undefined);
  const complete = Boolean(filter.values?.length) || (bounds.length > 0 && !bounds.some(Number.isNaN));
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (complete) onChange(withFilters(filters, filter));
      }}
    >
      <Stack gap="xs">
        <NativeSelect
          label="Column"
          data={columns.map((column) => ({ value: column.name, label: headingWithUnit(column) }))}
          value={filter.column}
          onChange={({ currentTarget }) => setFilter(filterOn(currentTarget.value))}
        />
        {kind === 'text' ? (
          <Values key={filter.column} source={source} filter={filter} onChange={setFilter} />
        ) : (
          <Range key={filter.column} kind={kind} filter={filter} onChange={setFilter} />
        )}
        <Button type="submit" disabled={!complete}>
          Apply filter
        </Button>
      </Stack>
    </form>
  );
}

export function FilterButton({ onChange, ...props }: FiltersProps & { source: GridSource }) {
  const [opened, setOpened] = useState(false);
  const apply = (filters: Filter[]) => {
    onChange(filters);
    setOpened(false);
  };
  return (
    <Popover opened={opened} onChange={setOpened} position="right" width={320} trapFocus returnFocus>
      <Popover.Target>
        <Button variant="default" leftSection={<IconFilter size={14} />} onClick={() => setOpened(!opened)}>
          Filter
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <FilterForm {...props} onChange={apply} />
      </Popover.Dropdown>
    </Popover>
  );
}

function describe({ column: name, values, least, most }: Filter, columns: readonly GridColumn[]): string {
  const column = columns.find((each) => each.name === name);
  const bound = (end: string | number) => (typeof end === 'number' ? writeNumber(end) : formatDate(end));
  const parts = [
    values?.map((key) => keyText(name, key)).join(', '),
    least !== undefined && `from ${bound(least)}`,
    most !== undefined && `up to ${bound(most)}`,
  ];
  return `${column ? headingWithUnit(column) : name}: ${parts.filter(Boolean).join(' ')}`;
}

export function FilterPills({ columns, filters, onChange }: FiltersProps) {
  return filters.map((filter) => (
    <Pill
      key={filter.column}
      maw="min(100%, 300px)"
      flex="none"
      title={describe(filter, columns)}
      withRemoveButton
      removeButtonProps={{
        'aria-label': `Remove the filter ${describe(filter, columns)}`,
        'aria-hidden': false,
        tabIndex: 0,
      }}
      onRemove={() => onChange(filters.filter((each) => each !== filter))}
    >
      {describe(filter, columns)}
    </Pill>
  ));
}
