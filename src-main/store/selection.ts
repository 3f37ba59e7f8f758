import type { Connection } from './connection.ts';

/** The loans of a portfolio as they stood at a revision. A `Run` is one. */
export interface BookVersion {
  portfolioId: number;
  revision: number;
}

/**
 * A book, or the part of it that stands in a relation to the same portfolio at another revision: `unchanged` loans are
 * there with the same terms, `changed` ones with others, `absent` ones not at all. `different` is the last two.
 */
export interface LoanSelection extends BookVersion {
  only?: { relation: 'unchanged' | 'changed' | 'absent' | 'different'; revision: number };
}

/** Some loans on their way to a worker. `records` is a JSON list of `LoanRecord`s, in the order of `versions`. */
export interface LoanChunk {
  versions: number[];
  records: string;
}

const aliveAt = (table: string, revision: number): string =>
  `${table}.born <= ${Number(revision)} AND (${table}.died IS NULL OR ${table}.died > ${Number(revision)})`;

/** A condition on `loans l`. */
export function selectionSql({ portfolioId, revision, only }: LoanSelection): string {
  const inBook = `l.portfolio = ${Number(portfolioId)} AND ${aliveAt('l', revision)}`;
  if (!only) return inBook;
  const unchanged = `(${aliveAt('l', only.revision)})`;
  const sameId = `SELECT 1 FROM loans o WHERE o.portfolio = l.portfolio AND o.id = l.id AND o.born <= ${Number(only.revision)}`;
  const isThere = `(EXISTS (${sameId} AND o.died IS NULL) OR EXISTS (${sameId} AND o.died > ${Number(only.revision)}))`;
  const relations = {
    unchanged,
    different: `NOT ${unchanged}`,
    changed: `NOT ${unchanged} AND ${isThere}`,
    absent: `NOT ${unchanged} AND NOT ${isThere}`,
  };
  return `${inBook} AND ${relations[only.relation]}`;
}

export const countLoans = (sql: Connection, selection: LoanSelection): number =>
  sql.database
    .prepare(`SELECT count(*) FROM loans l INDEXED BY loans_by_version WHERE ${selectionSql(selection)}`)
    .pluck()
    .get() as number;

/** In the order in which the versions were saved. No statement stays open between chunks. */
export function* loanChunks(sql: Connection, selection: LoanSelection, size: number): Generator<LoanChunk> {
  const next = sql.database
    .prepare(
      `SELECT json_group_array(version), group_concat(record) FROM (
         SELECT version, record FROM loans l INDEXED BY loans_by_version
         WHERE ${selectionSql(selection)} AND version > ? ORDER BY version LIMIT ?)`,
    )
    .raw();
  for (let last = 0; ;) {
    const [list, records] = next.get(last, size) as [string, string | null];
    if (records === null) return;
    const versions = JSON.parse(list) as number[];
    last = versions[versions.length - 1];
    yield { versions, records: `[${records}]` };
  }
}
