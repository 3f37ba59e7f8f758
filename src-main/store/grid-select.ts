import type { Statement } from 'better-sqlite3';
import type { Measures } from '../runs/figures.ts';
import type { Connection } from './connection.ts';
import { columnSql } from './grid-columns.ts';
import type { GridQuery } from './grid-query.ts';
import { resultIdSql } from './results.ts';
import { type BookVersion, selectionSql } from './selection.ts';

/** A book, and the results to show beside it. A `Run` is one. */
export interface GridSource extends BookVersion {
  resultSet?: number;
  measures?: Measures;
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

export const ordered = (sql: string, descending = false): string =>
  `${sql} COLLATE NOCASE ${descending ? 'DESC' : 'ASC'} NULLS LAST`;

/** Selects from the `loans l` that match, and from their `results r` where something names them. `ending` follows the WHERE. */
export function selectLoans(
  sql: Connection,
  source: GridSource,
  query: GridQuery,
  columns: string,
  ending = '',
): Statement<[]> {
  const { tests, parameters } = conditions(query);
  const where = [selectionSql(source), ...tests].join(' AND ');
  const needsResults = /\br\./.test(columns + where + ending);
  const results = `LEFT JOIN results r ON r.id = ${resultIdSql(Number(source.resultSet ?? 0), 'l.version')}`;
  return sql.database
    .prepare(`SELECT ${columns} FROM loans l ${needsResults ? results : ''} WHERE ${where} ${ending}`)
    .bind(parameters);
}
