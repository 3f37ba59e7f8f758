import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { GridGroup } from '../../src-main/store/groups.ts';
import { type GridRequest, useGroups } from '../api/grid.ts';
import { formatAmount } from '../components/format.ts';
import { ErrorState } from '../components/states.tsx';
import { type GridColumn, keyText } from './columns.ts';
import { useRowsInView } from './use-rows-in-view.ts';
import type { BookView } from './view.ts';
import { VirtualTable } from './VirtualTable.tsx';

const MOST_GROUPS = 2000;

const groupColumn = (column: Omit<GridColumn, 'cell'>): GridColumn => ({ cell: () => '', ...column });

/** What a grouped grid shows: the key, the count, and those of the chosen columns that add up. */
export const groupedColumns = (groupBy: GridColumn, columns: readonly GridColumn[], severalCurrencies: boolean) => [
  { ...groupBy, width: 180, total: ({ key }: GridGroup) => keyText(groupBy.name, key) },
  ...(severalCurrencies && groupBy.name !== 'currency'
    ? [groupColumn({ name: 'currency', label: 'Currency', kind: 'text', width: 78, total: ({ currency }) => currency })]
    : []),
  groupColumn({ name: 'count', label: 'Loans', kind: 'number', width: 80, total: ({ count }) => formatAmount(count) }),
  ...columns.filter(({ total }) => total),
];

export const totalCells = (group: GridGroup, columns: readonly GridColumn[]): ReactNode =>
  columns.map(({ name, kind, total }) => (
    <td key={name} data-figure={kind === 'number' || undefined} title={total?.(group)}>
      {total?.(group)}
    </td>
  ));

interface GroupRowsProps {
  request: GridRequest;
  /** The first is the one grouped by. */
  columns: readonly GridColumn[];
  onSort(sort: BookView['sort']): void;
  onOpen(group: GridGroup): void;
  footer: ReactNode[];
}

export function GroupRows({ request, columns, onSort, onOpen, footer }: GroupRowsProps) {
  const groupBy = columns[0].name;
  const { data, error, isPlaceholderData } = useGroups({ ...request, groupBy, limit: MOST_GROUPS });
  const groups = data?.groups ?? [];
  const { frame, rows } = useRowsInView(JSON.stringify([request, groupBy]), groups.length, footer.length);
  return (
    <>
      <ErrorState error={error} />
      <VirtualTable
        label="Groups"
        headings={columns}
        frame={frame}
        rows={rows}
        sort={request.sort}
        onSort={onSort}
        footer={footer}
        cells={(index) => totalCells(groups[index], columns)}
        onOpen={(index) => !isPlaceholderData && onOpen(groups[index])}
      />
      {data && data.count > groups.length && (
        <Text size="xs" c="dimmed" ta="right" p={6}>
          The first {formatAmount(groups.length)} of {formatAmount(data.count)} groups. The total is that of them all.
        </Text>
      )}
    </>
  );
}
