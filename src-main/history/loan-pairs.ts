import type { LoanRecord } from '../book/loan-record.ts';
import { resultIdSql } from '../store/results.ts';
import type { RunHead } from '../store/runs.ts';
import type { Store } from '../store/store.ts';

/** A loan as one run had it. With no value, it has a failure. */
export interface LoanInRun {
  loan: LoanRecord;
  value: number | null;
  failure: string | null;
}

/** One id in the earlier run and in the later. Null: it is not in that book. */
export type LoanPair = [before: LoanInRun | null, after: LoanInRun | null];

/** The loan with the id of `l` in one run. Live and past loans have an index each. */
function loanIn(run: 'earlier' | 'later'): string {
  const sameId = `SELECT version FROM loans WHERE portfolio = l.portfolio AND id = l.id AND born <= :${run}Revision`;
  return `json((
    SELECT json_object('loan', json(o.record), 'value', r.value, 'failure', r.failure)
    FROM loans o CROSS JOIN results r ON r.id = ${resultIdSql(`:${run}Results`, 'o.version')}
    WHERE o.version = coalesce((${sameId} AND died IS NULL), (${sameId} AND died > :${run}Revision))))`;
}

const PAIRS = `SELECT json_group_array(json_array(${loanIn('earlier')}, ${loanIn('later')}))
  FROM json_each(:versions) v CROSS JOIN loans l ON l.version = v.value`;

/** The `LoanPair`s of some loans of either run, as JSON, which crosses to a worker cheaply. */
export const loanPairs = (store: Store, earlier: RunHead, later: RunHead, versions: readonly number[]): string =>
  store.connection.column<string>(PAIRS, {
    versions: JSON.stringify(versions),
    earlierRevision: earlier.revision,
    earlierResults: earlier.resultSet,
    laterRevision: later.revision,
    laterResults: later.resultSet,
  })[0];
