import { Button, Checkbox, CloseButton, Group, Menu, NativeSelect, Popover, Text, TextInput } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import { IconColumns3, IconDownload, IconSearch } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { useRef } from 'react';
import { exportGrid, type GridRequest, type GridSource } from '../api/grid.ts';
import { usePortfolio } from '../api/portfolio.ts';
import { formatCount } from '../components/format.ts';
import { notifyError } from '../components/notify.ts';
import { type GridColumn, headingWithUnit } from './columns.ts';
import { FilterButton, FilterPills } from './Filters.tsx';
import type { Filter, ViewProps } from './view.ts';

interface GridToolbarProps extends ViewProps {
  source: GridSource;
  request: GridRequest;
  columns: readonly GridColumn[];
  shown: string[];
  /** Of the loans that match. */
  count?: number;
}

function ColumnChooser({ columns, shown, onChange }: Pick<GridToolbarProps, 'columns' | 'shown' | 'onChange'>) {
  return (
    <Popover position="bottom-end" trapFocus returnFocus>
      <Popover.Target>
        <Button variant="default" leftSection={<IconColumns3 size={14} />}>
          Columns
        </Button>
      </Popover.Target>
      <Popover.Dropdown mah="50vh" style={{ overflowY: 'auto' }}>
        <Checkbox.Group aria-label="Columns shown" value={shown} onChange={(columns) => onChange({ columns })}>
          <div style={{ columns: '4 170px', width: 730, overflowWrap: 'anywhere' }}>
            {columns.slice(1).map((column) => (
              <Checkbox
                key={column.name}
                value={column.name}
                label={headingWithUnit(column)}
                py={3}
                style={{ breakInside: 'avoid' }}
              />
            ))}
          </div>
        </Checkbox.Group>
        <Button variant="subtle" size="compact-xs" mt="xs" onClick={() => onChange({ columns: undefined })}>
          Back to the usual columns
        </Button>
      </Popover.Dropdown>
    </Popover>
  );
}

function ExportMenu({ request, count = 0 }: Pick<GridToolbarProps, 'request' | 'count'>) {
  const { name } = usePortfolio();
  const save = useMutation({
    mutationFn: (format: 'xlsx' | 'csv') => exportGrid(request, format, `${name} loans.${format}`),
    onError: notifyError,
  });
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button
          variant="default"
          leftSection={<IconDownload size={14} />}
          disabled={count === 0}
          loading={save.isPending}
        >
          Export
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Label>{formatCount(count, 'loan')}, with every column</Menu.Label>
        <Menu.Item onClick={() => save.mutate('xlsx')}>Excel workbook</Menu.Item>
        <Menu.Item onClick={() => save.mutate('csv')}>CSV file</Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}

export function GridToolbar({ source, request, columns, shown, count, view, onChange }: GridToolbarProps) {
  const search = useRef<HTMLInputElement>(null);
  useHotkeys([['/', () => search.current?.focus()]]);
  const filters = { columns, filters: view.filters, onChange: (filters: Filter[]) => onChange({ filters }) };
  const groupings = columns.filter(({ kind, name }) => kind === 'text' && name !== 'id');
  return (
    <Group gap="xs" p="xs" px="sm" wrap="nowrap">
      <TextInput
        ref={search}
        role="searchbox"
        aria-label="Search loans"
        placeholder="ID, borrower, segment or rating"
        title="/"
        w={236}
        maxLength={500}
        leftSection={<IconSearch size={14} />}
        rightSection={
          view.search && (
            <CloseButton size="sm" aria-label="Clear the search" onClick={() => onChange({ search: '' })} />
          )
        }
        value={view.search}
        onChange={({ currentTarget }) => onChange({ search: currentTarget.value })}
      />
      <NativeSelect
        aria-label="Group by"
        w={140}
        data={[
          { value: '', label: 'Not grouped' },
          ...groupings.map(({ name, label }) => ({
            value: name,
            label: `By ${name.startsWith('other.') ? label : label.toLowerCase()}`,
          })),
        ]}
        value={view.groupBy ?? ''}
        onChange={({ currentTarget }) => onChange({ groupBy: currentTarget.value || undefined, sort: undefined })}
      />
      <FilterButton {...filters} source={source} />
      <Group gap={4} flex={1} miw={0}>
        <FilterPills {...filters} />
      </Group>
      <Group gap="xs" wrap="nowrap">
        <Text size="xs" c="dimmed" role="status">
          {count !== undefined && formatCount(count, 'loan')}
        </Text>
        <ColumnChooser columns={columns} shown={shown} onChange={onChange} />
        <ExportMenu request={request} count={count} />
      </Group>
    </Group>
  );
}
