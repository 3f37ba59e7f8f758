import type { LoanRecord } from '../book/loan-record.ts';
import { FIGURE_NAMES, type Measures, noFigures, readTotals } from '../runs/figures.ts';
import { type Statistics, statisticsOf } from '../runs/statistics.ts';
import type { Connection } from './connection.ts';
import { columnSql } from './grid-columns.ts';
import type { GridQuery } from './grid-query.ts';
import { type GridSource, ordered, selectLoans } from './grid-select.ts';
import { DETAIL_COLUMNS, type ResultDetails, resultIdSql } from './results.ts';

export interface LoanResult extends Statistics {
  model: string;
  /** Absent: valued with no default risk. */
  creditCurve?: string;
  oasBp?: number;
  cs01ByTenor?: Record<string, number>;
  optionCs01ByTenor?: Record<string, number>;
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

/** Few enough to be gone before a garbage collection has to copy them. */
const ROWS_AT_ONCE = 100;

type Cells = [position: number, record: string, ...ResultDetails, ...figures: (number | null)[]];

const FIRST_FIGURE = 2 + DETAIL_COLUMNS.length;

const ROWS = `SELECT l.position, l.record, ${[...DETAIL_COLUMNS, ...FIGURE_NAMES].map((column) => `r.${column}`).join()}
  FROM json_each(?) v CROSS JOIN loans l ON l.version = v.value
  LEFT JOIN results r ON r.id = ${resultIdSql('?', 'l.version')}`;

function toRow(cells: Cells, measures: Measures): GridRow {
  const [position, record, failure, model, creditCurve, notices, oasBp, cs01ByTenor, optionCs01ByTenor] = cells;
  const loan = JSON.parse(record) as LoanRecord;
  if (model === null) return { loan, position, failure: failure ?? undefined };
  const figures = noFigures();
  for (let at = 0; at < figures.length; at++) figures[at] = (cells[FIRST_FIGURE + at] as number | null) ?? 0;
  const result = statisticsOf(readTotals(1, figures, measures)) as LoanResult;
  result.model = model;
  if (creditCurve !== null) result.creditCurve = creditCurve;
  if (oasBp !== null) result.oasBp = oasBp;
  if (cs01ByTenor !== null) result.cs01ByTenor = JSON.parse(cs01ByTenor) as Record<string, number>;
  if (optionCs01ByTenor !== null) result.optionCs01ByTenor = JSON.parse(optionCs01ByTenor) as Record<string, number>;
  if (notices !== null) result.notices = JSON.parse(notices) as string[];
  return { loan, position, result };
}

/** Loans beside their results: searched, filtered, sorted and paged in the store. */
export class LoanGrid {
  private readonly sql: Connection;
  /** The order last scrolled through, so that a page deep in a book does not sort it again. */
  private scrolled?: { key: string; versions: number[] };

  constructor(connection: Connection) {
    this.sql = connection;
    connection.database.function('lower_case', { deterministic: true }, (text: string) => text.toLowerCase());
  }

  /** `count` is that of every row that matches. */
  page(source: GridSource, query: GridQuery & { offset?: number; limit: number }): { count: number; rows: GridRow[] } {
    return this.sql.read(() => {
      const { offset = 0, limit } = query;
      if (offset > 0) {
        const all = this.scrolledVersions(source, query);
        return { count: all.length, rows: this.rowsOf(source, all.slice(offset, offset + limit)) };
      }
      const first = this.versions(source, query, `LIMIT ${Number(limit)}`);
      return {
        count: first.length < limit ? first.length : this.count(source, query),
        rows: this.rowsOf(source, first),
      };
    });
  }

  count(source: GridSource, query: GridQuery): number {
    return selectLoans(this.sql, source, query, 'count(*)').pluck().get() as number;
  }

  has(source: GridSource, query: GridQuery): boolean {
    return selectLoans(this.sql, source, query, '1', 'LIMIT 1').get() !== undefined;
  }

  /** Every row that matches, read a few at a time. */
  *rows(source: GridSource, query: GridQuery = {}): Generator<GridRow> {
    yield* this.rowsInTurn(source, this.versions(source, query));
  }

  *rowsInTurn(source: GridSource, versions: number[]): Generator<GridRow> {
    for (let from = 0; from < versions.length; from += ROWS_AT_ONCE)
      yield* this.rowsOf(source, versions.slice(from, from + ROWS_AT_ONCE));
  }

  /** The versions of the loans that match, in order. */
  versions(source: GridSource, query: GridQuery = {}, limit = ''): number[] {
    const { sort } = query;
    const order = sort ? `${ordered(columnSql(sort.column), sort.descending)}, ` : '';
    const ending = `ORDER BY ${order}l.position, l.version ${limit}`;
    return selectLoans(this.sql, source, query, 'l.version', ending).pluck().all() as number[];
  }

  private rowsOf({ resultSet = 0, measures = 'value' }: GridSource, versions: number[]): GridRow[] {
    return this.sql.lists<Cells>(ROWS, JSON.stringify(versions), resultSet).map((cells) => toRow(cells, measures));
  }

  /** It changes with any write: the one figure counts this connection's, and the other moves with any other's. */
  private keyOf(...request: unknown[]): string {
    return JSON.stringify([this.sql.row('SELECT total_changes(), data_version FROM pragma_data_version'), request]);
  }

  private scrolledVersions(source: GridSource, { search, filters, sort }: GridQuery): number[] {
    const key = this.keyOf(source, search, filters, sort);
    if (this.scrolled?.key !== key) this.scrolled = { key, versions: this.versions(source, { search, filters, sort }) };
    return this.scrolled.versions;
  }
}
