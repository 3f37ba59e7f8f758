import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Cell, ResultTable as Table } from '../../src-main/models/layout.ts';
import { FigureTable } from '../components/FigureTable.tsx';
import { formatNumber } from '../components/format.ts';
import classes from './models.module.css';

/** A cell's content, shaded if the borrower prepays there. Its table must lie within `Shadable`. */
export const shaded = (prepay: boolean | undefined, content: ReactNode): ReactNode =>
  prepay ? (
    <span data-prepay title="The borrower prepays here">
      {content}
    </span>
  ) : (
    content
  );

export function Shadable({ children }: { children: ReactNode }) {
  return (
    <div className={classes.shadable}>
      {children}
      <Text size="xs" c="dimmed" mt={6}>
        <span className={classes.swatch} />
        The borrower prepays.
      </Text>
    </div>
  );
}

/** A printed figure comes as text, and keeps the digits that it was printed with. */
function cellText(cell: Cell, decimals?: number): string {
  if (typeof cell !== 'string') return formatNumber(cell, decimals);
  return decimals !== undefined && /\d/.test(cell) ? formatNumber(Number(cell), cell.split('.')[1]?.length ?? 0) : cell;
}

export function ResultTable({ table }: { table: Table }) {
  const figures = (
    <FigureTable<Cell[]>
      label={table.title}
      rows={table.rows}
      maxHeight={520}
      columns={table.columns.map(({ heading, decimals }, column) => ({
        heading,
        text: decimals === undefined,
        cell: (row, index) => shaded(table.shaded?.[index][column], cellText(row[column], decimals)),
      }))}
    />
  );
  return (
    <>
      {table.shaded ? <Shadable>{figures}</Shadable> : figures}
      {table.notes && (
        <Text size="xs" c="dimmed" mt={6}>
          {table.notes.join(' ')}
        </Text>
      )}
    </>
  );
}
