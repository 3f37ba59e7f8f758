import type { Cell, Column } from '../document.ts';

export const words = <Row>(heading: string, cell: (row: Row) => string | null | undefined): Column<Row> => ({
  heading,
  cell,
});

/** Whole numbers unless told otherwise. */
export const figures = <Row>(heading: string, cell: (row: Row) => Cell | undefined, decimals = 0): Column<Row> => ({
  heading,
  cell,
  decimals,
});

export const dates = <Row>(heading: string, cell: (row: Row) => string | undefined): Column<Row> => ({
  heading,
  cell,
  isDate: true,
});

export const sumOf = <Row>(rows: readonly Row[], figure: (row: Row) => number): number =>
  rows.reduce((sum, row) => sum + figure(row), 0);

/** For a table that lists only some of its rows. */
export const someOf = (listed: number, count: number, which: string, number: (figure: number) => string) =>
  listed < count ? `The ${which} ${number(listed)} of ${number(count)}.` : undefined;
