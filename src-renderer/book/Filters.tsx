import { Button, Group, MultiSelect, NativeSelect, Pill, Popover, Stack } from '@mantine/core';
import { IconFilter } from '@tabler/icons-react';
import { useState } from 'react';
import { type GridSource, useGroups } from '../api/grid.ts';
import { DateField } from '../components/DateField.tsx';
import { formatDate } from '../components/format.ts';
import { writeNumber } from '../components/number-text.ts';
import { NumberField } from '../components/NumberField.tsx';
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

function Values({ source, filter, onChange }: PartProps & { source: GridSource }) {
  const { column, values = [] } = filter;
  const sort = { column: 'count', descending: true };
  const { data, isPlaceholderData } = useGroups({ ...source, groupBy: column, sort, limit: 1000 });
  const keys = new Set([...values, ...(isPlaceholderData ? [] : (data?.groups.map(({ key }) => key) ?? []))]);
  const options = [...keys].map((key) => ({ value: JSON.stringify(key), label: keyText(column, key) }));
  return (
    <MultiSelect
      label="Is one of"
      description={data && data.count > data.groups.length && 'Only the commonest are listed. Search finds any loan.'}
      searchable
      limit={100}
      maxDropdownHeight={180}
      nothingFoundMessage="No such value"
      comboboxProps={{ withinPortal: false, position: 'right-start', width: 220, offset: 20 }}
      data={options.toSorted((one, other) => one.label.localeCompare(other.label))}
      value={values.map((key) => JSON.stringify(key))}
      onChange={(chosen) => onChange({ column, values: chosen.map((key) => JSON.parse(key) as string | null) })}
    />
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
    <Popover opened={opened} onChange={setOpened} position="bottom-start" width={320} trapFocus returnFocus>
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
      maw={300}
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
