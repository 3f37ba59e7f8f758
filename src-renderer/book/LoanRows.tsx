import { Group, Pagination, Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { IconAlertCircle, IconAlertTriangle, IconInfoCircle } from '@tabler/icons-react';
import { useQueries } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { GridRow } from '../../src-main/store/grid.ts';
import { type GridRequest, PAGE_ROWS, pageQuery } from '../api/grid.ts';
import { formatAmount } from '../components/format.ts';
import { ErrorState } from '../components/states.tsx';
import type { GridColumn } from './columns.ts';
import { useRowsInView } from './use-rows-in-view.ts';
import type { BookView } from './view.ts';
import { VirtualTable } from './VirtualTable.tsx';

/** Browsers cannot scroll through more than some millions of pixels, so a longer list is shown in parts. */
const ROWS_IN_A_PART = 200_000;

function RowFlag({ row: { result, failure } }: { row: GridRow }) {
  const flag = (Icon: typeof IconAlertCircle, color: string, title: string) => (
    <Icon size={14} color={`var(--mantine-color-${color})`} role="img" title={title} style={{ marginRight: 4 }} />
  );
  if (failure) return flag(IconAlertCircle, 'red-text', failure);
  if (result && result.creditCurve === undefined)
    return flag(IconAlertTriangle, 'yellow-text', 'No credit curve: valued with no default risk.');
  return result?.notices?.length ? flag(IconInfoCircle, 'dimmed', result.notices.join(' ')) : null;
}

function cellsOf(row: GridRow, columns: readonly GridColumn[]): ReactNode {
  const shown = row.failure ? columns.filter(({ valued }) => !valued) : columns;
  return (
    <>
      {shown.map(({ name, kind, cell }) => (
        <td key={name} data-figure={kind === 'number' || undefined} title={cell(row)}>
          {name === 'id' && <RowFlag row={row} />}
          {cell(row)}
        </td>
      ))}
      {shown.length < columns.length && (
        <td colSpan={columns.length - shown.length} title={row.failure} style={{ color: 'var(--mantine-color-error)' }}>
          {row.failure}
        </td>
      )}
    </>
  );
}

interface LoanRowsProps {
  request: GridRequest;
  /** Of the loans that match. */
  count: number;
  columns: readonly GridColumn[];
  onSort(sort: BookView['sort']): void;
  onOpen(loanId: string): void;
  footer: ReactNode[];
}

/** Reads only the pages of loans that are in view. */
export function LoanRows({ request, count, columns, onSort, onOpen, footer }: LoanRowsProps) {
  const list = JSON.stringify(request);
  const parts = Math.ceil(count / ROWS_IN_A_PART);
  const [chosen, choose] = useState({ list, part: 0 });
  const part = chosen.list === list ? Math.min(chosen.part, parts - 1) : 0;
  const start = part * ROWS_IN_A_PART;
  const length = Math.min(count - start, ROWS_IN_A_PART);
  const { frame, rows } = useRowsInView(`${list} ${part}`, length, footer.length);

  const pageOf = (index: number) => Math.floor((start + index) / PAGE_ROWS);
  const inView = [...new Set(rows.getVirtualItems().map(({ index }) => pageOf(index)))];
  // Pages that fly past while the scroll bar is dragged are not asked for.
  const [resting] = useDebouncedValue(inView.join(), 60, { leading: true });
  const pages = useQueries({
    queries: inView.map((page) => ({ ...pageQuery(request, page), enabled: resting === inView.join() })),
  });
  const rowAt = (index: number): GridRow | undefined =>
    pages[inView.indexOf(pageOf(index))]?.data?.rows[(start + index) % PAGE_ROWS];
  const failed = pages.find(({ isError }) => isError);
  return (
    <>
      <ErrorState error={failed?.error} onRetry={() => void failed?.refetch()} />
      {pages.some(({ isPending }) => isPending) && <span data-loading hidden />}
      <VirtualTable
        label="Loans"
        headings={columns}
        frame={frame}
        rows={rows}
        sort={request.sort}
        onSort={onSort}
        footer={footer}
        cells={(index) => {
          const row = rowAt(index);
          return row && cellsOf(row, columns);
        }}
        onOpen={(index) => {
          const row = rowAt(index);
          if (row) onOpen(row.loan.id);
        }}
      />
      {parts > 1 && (
        <Group justify="flex-end" gap="xs" p={6}>
          <Text size="xs" c="dimmed">
            Rows {formatAmount(start + 1)} to {formatAmount(start + length)}
          </Text>
          <Pagination
            total={parts}
            value={part + 1}
            withControls={false}
            onChange={(page) => choose({ list, part: page - 1 })}
          />
        </Group>
      )}
    </>
  );
}
