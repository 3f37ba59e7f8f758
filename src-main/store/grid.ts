import type { Statement } from 'better-sqlite3';
import type { LoanRecord } from '../book/loan-record.ts';
import {
  addPacked,
  FIGURE_BYTES,
  FIGURE_COUNT,
  HEADLINE_FIGURES,
  type Measures,
  noFigures,
  readTotals,
  type Totals,
} from '../runs/figures.ts';
import { type Statistics, statisticsOf } from '../runs/statistics.ts';
import type { Connection } from './connection.ts';
import { columnSql } from './grid-columns.ts';
import type { GridQuery } from './grid-query.ts';
import { type GroupKey, GroupSums, type Slab, type SlabKeys, slabKeysSql, slabSql } from './group-sums.ts';
import { DETAIL_COLUMNS, type ResultDetails, resultIdSql } from './results.ts';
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

export interface GridGroup {
  key: GroupKey;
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

/** Few enough to be gone before a garbage collection has to copy them. */
const ROWS_AT_ONCE = 100;
const VERSIONS_A_SLAB = 8192;
/** About 20 MB of headline figures. */
const SLABS_KEPT = 16;

type Cells = [position: number, record: string, figures: Uint8Array, ...ResultDetails];

const ROWS = `SELECT l.position, l.record, r.figures, ${DETAIL_COLUMNS.map((column) => `r.${column}`).join()}
  FROM json_each(?) v CROSS JOIN loans l ON l.version = v.value
  LEFT JOIN results r ON r.id = ${resultIdSql('?', 'l.version')}`;

function toRow(cells: Cells, measures: Measures): GridRow {
  const [position, record, figures, failure, model, creditCurve, notices, oasBp, cs01ByTenor, optionCs01ByTenor] =
    cells;
  const loan = JSON.parse(record) as LoanRecord;
  if (model === null) return { loan, position, failure: failure ?? undefined };
  const result = statisticsOf(readTotals(1, addPacked(noFigures(), figures), measures)) as LoanResult;
  result.model = model;
  if (creditCurve !== null) result.creditCurve = creditCurve;
  if (oasBp !== null) result.oasBp = oasBp;
  if (cs01ByTenor !== null) result.cs01ByTenor = JSON.parse(cs01ByTenor) as Record<string, number>;
  if (optionCs01ByTenor !== null) result.optionCs01ByTenor = JSON.parse(optionCs01ByTenor) as Record<string, number>;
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

/** Loans beside their results: searched, filtered, sorted, grouped and paged in the store. */
export class LoanGrid {
  private readonly sql: Connection;
  /** The order last scrolled through, so that a page deep in a book does not sort it again. */
  private scrolled?: { key: string; versions: number[] };
  /** The first slabs last added up, so that grouping the same loans another way reads only their keys. */
  private grouped?: { key: string; slabs: Slab[] };

  constructor(connection: Connection) {
    this.sql = connection;
    connection.database.function('lower_case', { deterministic: true }, (text: string) => text.toLowerCase());
    const bytes = Buffer.alloc(FIGURE_BYTES);
    connection.database.function('figure_of', (hex: string) =>
      bytes.write(hex, 'hex') > 0 ? bytes.readDoubleLE() : 0,
    );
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
    return this.select(source, query, 'count(*)').pluck().get() as number;
  }

  has(source: GridSource, query: GridQuery): boolean {
    return this.select(source, query, '1', 'LIMIT 1').get() !== undefined;
  }

  /** Every row that matches, read a few at a time. */
  *rows(source: GridSource, query: GridQuery = {}): Generator<GridRow> {
    yield* this.rowsInTurn(source, this.versions(source, query));
  }

  *rowsInTurn(source: GridSource, versions: number[]): Generator<GridRow> {
    for (let from = 0; from < versions.length; from += ROWS_AT_ONCE)
      yield* this.rowsOf(source, versions.slice(from, from + ROWS_AT_ONCE));
  }

  /**
   * One group for each value and currency, by the sort's measure or `count`, else by value of the key. `count` is the
   * number of groups there are, beyond the limit too.
   */
  groups(source: GridSource, query: GroupQuery = {}): { count: number; groups: GridGroup[] } {
    const { groupBy = 'currency', detail = 'full', limit, sort } = query;
    const figureCount = detail === 'full' ? FIGURE_COUNT : HEADLINE_FIGURES.length;
    const sums = new GroupSums(figureCount);
    this.sql.read(() => {
      for (const slab of this.slabs(source, query, columnSql(groupBy), figureCount)) sums.add(slab);
    });
    const groups = sums.leading(groupBy, sort, limit).map(({ valuedCount, figures, ...group }) => {
      if (valuedCount === 0) return group;
      const all = noFigures();
      figures.forEach((figure, at) => (all[at] = figure));
      const totals = readTotals(valuedCount, all, source.measures ?? 'value');
      return { ...group, totals, statistics: statisticsOf(totals) };
    });
    return { count: sums.count, groups };
  }

  /** The versions of the loans that match, in order. */
  versions(source: GridSource, query: GridQuery = {}, limit = ''): number[] {
    const { sort } = query;
    const order = sort ? `${ordered(columnSql(sort.column), sort.descending)}, ` : '';
    const ending = `ORDER BY ${order}l.position, l.version ${limit}`;
    return this.select(source, query, 'l.version', ending).pluck().all() as number[];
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

  private *slabs(source: GridSource, query: GridQuery, keySql: string, figureCount: number): Generator<Slab> {
    const key = this.keyOf(source, query.search, query.filters, figureCount);
    if (this.grouped?.key !== key) this.grouped = { key, slabs: [] };
    const { slabs } = this.grouped;
    const next = 'SELECT min(version) FROM loans INDEXED BY loans_by_version WHERE portfolio = ? AND version >= ?';
    for (
      let from = 0, at = 0;
      (from = this.sql.number(next, source.portfolioId, from)) > 0;
      from += VERSIONS_A_SLAB, at++
    ) {
      const range = `AND l.version >= ${from} AND l.version < ${from + VERSIONS_A_SLAB}`;
      const read = (columns: string) => this.select(source, query, columns, range).raw().get();
      const kept = slabs.at(at);
      const keys = kept && (read(slabKeysSql(keySql)) as SlabKeys);
      // SQLite is free to take the rows in another order for another key.
      const slab = (kept && keys?.[0] === kept[0] ? kept.with(1, keys[1]) : read(slabSql(keySql, figureCount))) as Slab;
      if (at < SLABS_KEPT) slabs[at] = slab;
      yield slab;
    }
  }

  private select(source: GridSource, query: GridQuery, columns: string, ending = ''): Statement<[]> {
    const { tests, parameters } = conditions(query);
    const where = [selectionSql(source), ...tests].join(' AND ');
    const needsResults = /\br\./.test(columns + where + ending);
    const results = `LEFT JOIN results r ON r.id = ${resultIdSql(Number(source.resultSet ?? 0), 'l.version')}`;
    return this.sql.database
      .prepare(`SELECT ${columns} FROM loans l ${needsResults ? results : ''} WHERE ${where} ${ending}`)
      .bind(parameters);
  }
}
