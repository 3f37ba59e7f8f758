import { Text } from '@mantine/core';
import type { ComponentProps, ReactNode } from 'react';
import classes from './components.module.css';
import type { Figure } from './format.ts';
import { Explained } from './MeasureLabel.tsx';
import { headingOf, type MeasureName, MEASURES } from './measures.ts';

export interface Column<Row> {
  /** With its unit. */
  heading: ReactNode;
  cell(row: Row, index: number): ReactNode;
  /** Words, aligned left. Other columns are figures, aligned right. */
  text?: boolean;
  explanation?: string;
  width?: number | string;
}

export function measureColumn<Row>(name: MeasureName, figure: (row: Row) => Figure, currency?: string): Column<Row> {
  const measure = MEASURES[name];
  return {
    heading: headingOf(measure, currency),
    explanation: measure.explanation,
    cell: (row) => measure.format(figure(row)),
  };
}

interface FigureTableProps<Row> {
  /** The table's name for screen readers. */
  label: string;
  columns: Column<Row>[];
  rows: readonly Row[];
  /** A last row, in bold. */
  total?: Row;
  /** Beyond this height the rows scroll under the headings. */
  maxHeight?: number | string;
  /** Shown when there are no rows. */
  empty?: string;
  onRowClick?(row: Row): void;
  isSelected?(row: Row): boolean;
}

export function FigureTable<Row>(props: FigureTableProps<Row>) {
  const { label, columns, rows, total, maxHeight, empty, onRowClick, isSelected } = props;
  if (rows.length === 0 && empty) {
    return (
      <Text size="xs" c="dimmed" py="xs">
        {empty}
      </Text>
    );
  }
  const cells = (row: Row, index: number) =>
    columns.map(({ cell, text }, column) => (
      <td key={column} data-figure={text ? undefined : true}>
        {cell(row, index)}
      </td>
    ));
  const choosable = (row: Row): ComponentProps<'tr'> | undefined =>
    onRowClick && {
      tabIndex: 0,
      onClick: () => onRowClick(row),
      onKeyDown: (event) => event.key === 'Enter' && event.target === event.currentTarget && onRowClick(row),
    };
  return (
    <div className={classes.tableFrame} style={{ maxHeight }} tabIndex={0}>
      <table className={classes.table} aria-label={label}>
        <thead>
          <tr>
            {columns.map(({ heading, text, explanation, width }, column) => (
              <th key={column} scope="col" data-figure={text ? undefined : true} style={{ width }}>
                <Explained explanation={explanation}>{heading}</Explained>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index} data-selected={isSelected?.(row) || undefined} {...choosable(row)}>
              {cells(row, index)}
            </tr>
          ))}
        </tbody>
        {total !== undefined && (
          <tfoot>
            <tr>{cells(total, rows.length)}</tr>
          </tfoot>
        )}
      </table>
    </div>
  );
}
