import type { Tenor } from '../../../src-engine/time/tenor.ts';
import type { FileAnswers } from '../answers.ts';
import { spellingOf } from '../cells/date-spellings.ts';
import { parseNumeral } from '../cells/numbers.ts';
import { columnsNamed } from '../header.ts';
import type { RowNote } from '../input.ts';
import { type Cell, cellAt, filledCells, type Row } from '../table/row.ts';
import type { Table } from '../table/table.ts';
import type { Layout } from './layouts.ts';

/** One cell of market data, with all that its place in the table says about it. */
export interface Quote {
  row: Row;
  column: number;
  cell: Cell;
  tenor: Tenor;
  /** Its column's heading, without any tenor, or the curve that a publisher's code names. */
  series: string;
  layout?: Layout;
  /** Empty where the file has no dates. */
  date: Cell;
}

/** Market data, whichever way round it was written. */
export interface QuoteTable {
  table: Table;
  /** The cells above the figures, then the tenors' labels, each between bars. */
  text: string;
  /** The titles alone. */
  titles: string;
  headings: Cell[];
  /** The columns that describe a row's quotes. */
  details: Partial<Record<Detail, number>>;
  /** Rows with figures and no tenor. */
  strays: Row[];
  quotes(): Iterable<Quote>;
}

/** A way of laying out quotes. It gives nothing for a table that is not laid out so, and asks only once it is called. */
export type Shape = (table: Table) => ((answers: FileAnswers) => QuoteTable) | undefined;

const DETAILS = {
  date: 'as of date, as of, quote date, curve date, valuation date, trade date, observation date, business date, date, time period, new date, datum, stichtag, 基準日',
  name: 'name, ticker, curve, curve name, credit curve, entity, reference entity, entity name, issuer, obligor, borrower, company, counterparty, short name, rating',
  tier: 'tier, seniority',
  currency: 'currency, ccy',
  clause: 'doc clause, restructuring',
  recovery:
    'recovery, recovery rate, real recovery, cds real recovery, assumed recovery, cds assumed recovery, rec, rr, lgd',
  coupon: 'coupon, running coupon, running, running spread, fixed coupon',
  kind: 'kind, curve type, rate type, quote type, vol type, type',
  compounding: 'compounding',
};
export type Detail = keyof typeof DETAILS;

export function findDetails(headings: readonly Cell[]): QuoteTable['details'] {
  return Object.fromEntries(
    Object.entries(DETAILS).flatMap(([detail, names]) =>
      columnsNamed(headings, names.split(', '))
        .slice(0, 1)
        .map((column) => [detail, column]),
    ),
  );
}

export const detailOf = ({ details }: QuoteTable, { row }: Quote, detail: Detail): Cell =>
  cellAt(row, details[detail] ?? -1);

export const isNumeral = (cell: Cell): boolean => parseNumeral(cell) !== undefined;
export const isDate = (cell: Cell): boolean => spellingOf(cell) !== undefined;
/** A date that could not be taken for a number. */
export const isWrittenDate = (cell: Cell): boolean => isDate(cell) && (!isNumeral(cell) || /^\d{8}$/.test(`${cell}`));

export const mostly = (cells: readonly Cell[], test: (cell: Cell) => unknown): boolean =>
  cells.filter(test).length > cells.filter((cell) => cell !== '').length / 2;

export const columnOf = (rows: readonly Row[], column: number): Cell[] => rows.map((row) => cellAt(row, column));
export const columnsIn = (rows: readonly Row[]): number[] => [
  ...Array(Math.max(0, ...rows.map(({ cells }) => cells.length))).keys(),
];

export const barred = (cells: readonly Cell[]): string => `|${cells.join('|').normalize('NFKC').replace(/\s+/g, ' ')}|`;
export const titlesOf = (table: Table, rows: readonly Row[]): string =>
  barred([table.sheet ?? '', ...rows.flatMap(filledCells)]);

export const noteOn = ({ row }: Pick<Quote, 'row'>, column: string, reason: string): RowNote => ({
  row: row.number,
  column,
  reason,
});
