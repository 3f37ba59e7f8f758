import type { LoanRecord } from '../book/loan-record.ts';
import {
  addPacked,
  HEADLINE_FIGURES,
  type Measures,
  noFigures,
  packFigures,
  readTotals,
  type Totals,
} from '../runs/figures.ts';
import { type Statistics, statisticsOf } from '../runs/statistics.ts';
import type { Connection } from './connection.ts';
import { columnSql, measureSql } from './grid-columns.ts';
import type { GridQuery } from './grid-query.ts';
import { DETAIL_COLUMNS, type ResultDetails } from './results.ts';
import { type BookVersion, selectionSql } from './selection.ts';

/** A book, and the results to show beside it. A `Run` is one. */
export interface GridSource extends BookVersion {
  resultSet?: number;
  measures?: Measures;
}

export interface LoanResult extends Statistics {
  model: string;
  /** Absent: valued with no default risk. */
  creditCurve?: string;
  oasBp?: number;
  cs01ByTenor?: Record<string, number>;
  notices?: string[];
}

/** With neither a result nor a failure, the loan has not been valued since it changed. */
export interface GridRow {
  loan: LoanRecord;
  /** Rises through the tape. */
  position: number;
  result?: LoanResult;
  failure?: string;
}

export interface GridGroup {
  /** Null: blank. */
  key: string | number | null;
  currency: string;
  /** Of every loan in the group, valued or not. */
  count: number;
  balance: number;
  /** Of its valued loans; absent where there are none. */
  totals?: Totals;
  statistics?: Statistics;
}

export interface GroupQuery extends GridQuery {
  groupBy?: string;
  detail?: 'headline' | 'full';
  limit?: number;
}

const ROWS_AT_ONCE = 500;

type Cells = [position: number, record: string, figures: Uint8Array, ...ResultDetails];

const ROWS = `SELECT l.position, l.record, r.figures, ${DETAIL_COLUMNS.map((column) => `r.${column}`).join()}
  FROM json_each(?) v CROSS JOIN loans l ON l.version = v.value
  LEFT JOIN results r ON r.result_set = ? AND r.loan = l.version`;

function toRow(cells: Cells, measures: Measures): GridRow {
  const [position, record, figures, failure, model, creditCurve, notices, oasBp, cs01ByTenor] = cells;
  const loan = JSON.parse(record) as LoanRecord;
  if (model === null) return { loan, position, failure: failure ?? undefined };
  const result = statisticsOf(readTotals(1, addPacked(noFigures(), figures), measures)) as LoanResult;
  result.model = model;
  if (creditCurve !== null) result.creditCurve = creditCurve;
  if (oasBp !== null) result.oasBp = oasBp;
  if (cs01ByTenor !== null) result.cs01ByTenor = JSON.parse(cs01ByTenor) as Record<string, number>;
  if (notices !== null) result.notices = JSON.parse(notices) as string[];
  return { loan, position, result };
}

function conditions({ search = '', filters = [] }: GridQuery): { tests: string[]; parameters: unknown[] } {
  const [tests, parameters]: [string[], unknown[]] = [[], []];
  const test = (sql: string, ...values: unknown[]): void => {
    tests.push(sql);
    parameters.push(...values);
  };
  const text = `concat_ws(char(10), l.id, l.borrower, l.segment, l.rating)`;
  for (const word of search.split(/\s+/).filter(Boolean)) {
    // SQLite's own LIKE is quick, but knows the cases of ASCII letters only.
    if (/^[ -~]+$/.test(word)) test(`${text} LIKE ? ESCAPE '\\'`, `%${word.replace(/[\\%_]/g, '\\$&')}%`);
    else test(`instr(lower_case(${text}), ?)`, word.toLowerCase());
  }
  for (const { column, values, least, most } of filters) {
    const cell = columnSql(column);
    const blank = values?.includes(null) ? ` OR ${cell} IS NULL` : '';
    if (values) test(`(${cell} IN (SELECT value FROM json_each(?))${blank})`, JSON.stringify(values));
    if (least !== undefined) test(`${cell} >= ?`, least);
    if (most !== undefined) test(`${cell} <= ?`, most);
  }
  return { tests, parameters };
}

const ordered = (sql: string, descending = false): string =>
  `${sql} COLLATE NOCASE ${descending ? 'DESC' : 'ASC'} NULLS LAST`;

/** Loans beside their results: searched, filtered, sorted, grouped and paged inside SQLite. */
export class LoanGrid {
  private readonly sql: Connection;

  constructor(connection: Connection) {
    this.sql = connection;
    connection.database.function('lower_case', { deterministic: true }, (text: string) => text.toLowerCase());
    connection.database.function(
      'figure_at',
      (packed: Buffer | null, at: number) => packed && (at * 8 < packed.length ? packed.readDoubleLE(at * 8) : 0),
    );
    connection.database.aggregate<number[]>('figure_sums', {
      start: noFigures,
      step: (sums, packed: unknown) => (packed ? addPacked(sums, packed as Uint8Array) : sums),
      result: (sums) => packFigures(Float64Array.from(sums)),
    });
  }

  /** `count` is that of every row that matches. */
  page(source: GridSource, query: GridQuery & { offset?: number; limit: number }): { count: number; rows: GridRow[] } {
    return this.sql.read(() => {
      const { offset = 0, limit } = query;
      const versions = this.versions(source, query, `LIMIT ${Number(limit)} OFFSET ${Number(offset)}`);
      const isLast = versions.length < limit && (versions.length > 0 || offset === 0);
      const count = isLast ? offset + versions.length : (this.select(source, query, 'count(*)')[0][0] as number);
      return { count, rows: this.rowsOf(source, versions) };
    });
  }

  has(source: GridSource, query: GridQuery): boolean {
    return this.select(source, query, '1', 'LIMIT 1').length > 0;
  }

  /** Every row that matches, read a few at a time. */
  *rows(source: GridSource, query: GridQuery = {}): Generator<GridRow> {
    const versions = this.versions(source, query);
    for (let from = 0; from < versions.length; from += ROWS_AT_ONCE)
      yield* this.rowsOf(source, versions.slice(from, from + ROWS_AT_ONCE));
  }

  /**
   * One group for each value and currency, by the sort's measure or `count`, else by value of the key. `count` is the
   * number of groups there are, beyond the limit too.
   */
  groups(source: GridSource, query: GroupQuery = {}): { count: number; groups: GridGroup[] } {
    const { groupBy = 'currency', detail = 'full', limit = -1, sort } = query;
    const summed = detail === 'full' ? ['figure_sums(r.figures)'] : HEADLINE_FIGURES.map((name) => `total(r.${name})`);
    const sums: Record<string, string> = { count: 'count(*)', balance: 'total(l.balance)' };
    const measure = sort && (Object.hasOwn(sums, sort.column) ? sums[sort.column] : measureSql(sort.column, 'total'));
    const order = measure
      ? `${ordered(measure, sort.descending)}, key`
      : ordered('key', sort?.column === groupBy && sort.descending);
    const rows = this.select(
      source,
      query,
      `${columnSql(groupBy)} AS key, l.currency, count(*), total(l.balance), count(r.model), count(*) OVER (), ${summed.join()}`,
      `GROUP BY key, l.currency ORDER BY ${order}, l.currency LIMIT ${Number(limit)}`,
    ) as [GridGroup['key'], string, number, number, number, number, ...unknown[]][];
    const groups = rows.map(([key, currency, count, balance, valued, , ...cells]) => {
      const figures =
        detail === 'full' ? addPacked(noFigures(), cells[0] as Uint8Array) : Object.assign(noFigures(), cells);
      const totals = valued > 0 ? readTotals(valued, figures, source.measures ?? 'value') : undefined;
      return { key, currency, count, balance, totals, statistics: totals && statisticsOf(totals) };
    });
    return { count: rows[0]?.[5] ?? 0, groups };
  }

  /** The versions of the loans that match, in order. */
  versions(source: GridSource, query: GridQuery = {}, limit = ''): number[] {
    const { sort } = query;
    const order = sort ? `${ordered(columnSql(sort.column), sort.descending)}, ` : '';
    return this.select(source, query, 'l.version', `ORDER BY ${order}l.position, l.version ${limit}`).map(
      ([version]) => version as number,
    );
  }

  rowsOf({ resultSet = 0, measures = 'value' }: GridSource, versions: number[]): GridRow[] {
    return this.sql.lists<Cells>(ROWS, JSON.stringify(versions), resultSet).map((cells) => toRow(cells, measures));
  }

  private select(source: GridSource, query: GridQuery, columns: string, ending = ''): unknown[][] {
    const { tests, parameters } = conditions(query);
    const where = [selectionSql(source), ...tests].join(' AND ');
    const needsResults = /\br\./.test(columns + where + ending);
    const results = `LEFT JOIN results r ON r.result_set = ${Number(source.resultSet ?? 0)} AND r.loan = l.version`;
    return this.sql.database
      .prepare(`SELECT ${columns} FROM loans l ${needsResults ? results : ''} WHERE ${where} ${ending}`)
      .raw()
      .all(parameters) as unknown[][];
  }
}
