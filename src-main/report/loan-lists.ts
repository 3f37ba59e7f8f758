import { columnSql, MATURED } from '../store/grid-columns.ts';
import type { GridQuery } from '../store/grid-query.ts';
import type { LoanResult } from '../store/grid.ts';
import { resultIdSql } from '../store/results.ts';
import type { RunHead } from '../store/runs.ts';
import { selectionSql } from '../store/selection.ts';
import type { Store } from '../store/store.ts';
import type { LoanRecord } from '../book/loan-record.ts';

const GROUPS_LISTED = { segment: 12, rating: 24, borrower: 10, rate_type: 2, model: 20 };
const LOANS_LISTED = 12;

export const GROUP_SUMS = ['balance', 'value', 'creditLoss', 'optionValue', 'dv01', 'cs01', 'jumpToDefault'] as const;

/** A null name is a blank. */
export type Group = { name: string | null; count: number } & Record<(typeof GROUP_SUMS)[number], number>;

export interface ListedLoan {
  loan: LoanRecord;
  result: LoanResult;
  /** Turns the loan's amounts into the report's currency. */
  exchangeRate: number;
}

/** The valued loans of some currencies, converted into one. */
export interface LoanLists {
  /** The largest by balance. */
  groups: Record<keyof typeof GROUPS_LISTED, Group[]>;
  costliestOptions: ListedLoan[];
  largestWithoutCredit: ListedLoan[];
}

type ExchangeRates = Record<string, number>;

function largestGroups(store: Store, run: RunHead, rates: ExchangeRates, column: string, limit: number): Group[] {
  return store.connection.database
    .prepare(
      `SELECT nullif(${columnSql(column)}, '') AS name, count(*) AS count,
         ${GROUP_SUMS.map((figure) => `total(r.${figure} * fx.rate) AS ${figure}`).join()}
       FROM loans l CROSS JOIN results r ON r.id = ${resultIdSql('?', 'l.version')}
       CROSS JOIN (SELECT key AS currency, value AS rate FROM json_each(?) LIMIT -1) fx ON fx.currency = l.currency
       WHERE ${selectionSql(run)} AND r.failure IS NULL GROUP BY name ORDER BY total(r.balance * fx.rate) DESC, name LIMIT ?`,
    )
    .all(run.resultSet, JSON.stringify(rates), limit) as Group[];
}

function largestLoans(
  store: Store,
  run: RunHead,
  rates: ExchangeRates,
  by: 'balance' | 'optionValue',
  filters: GridQuery['filters'] = [],
) {
  const loans = Object.entries(rates).flatMap(([currency, exchangeRate]) => {
    const query = {
      filters: [...filters, { column: 'currency', values: [currency] }, { column: 'status', values: ['valued'] }],
      sort: { column: by, descending: true },
      limit: LOANS_LISTED,
    };
    return store.grid
      .page(run, query)
      .rows.flatMap(({ loan, result }) => (result ? [{ loan, result, exchangeRate }] : []));
  });
  const size = ({ result, exchangeRate }: ListedLoan): number => result[by] * exchangeRate;
  return loans.sort((one, other) => size(other) - size(one)).slice(0, LOANS_LISTED);
}

/** Of the loans that have not matured and could not be valued, by currency. */
export const unvaluedBalances = (store: Store, run: RunHead) =>
  store.connection.database
    .prepare(
      `SELECT l.currency, total(l.balance) AS balance
       FROM loans l CROSS JOIN results r ON r.id = ${resultIdSql('?', 'l.version')}
       WHERE ${selectionSql(run)} AND r.failure <> ? GROUP BY l.currency ORDER BY l.currency`,
    )
    .all(run.resultSet, MATURED) as { currency: string; balance: number }[];

export function loanLists(store: Store, run: RunHead, rates: ExchangeRates): LoanLists {
  const groups = Object.entries(GROUPS_LISTED).map(([column, limit]) => [
    column,
    largestGroups(store, run, rates, column, limit),
  ]);
  return {
    groups: Object.fromEntries(groups) as LoanLists['groups'],
    costliestOptions: largestLoans(store, run, rates, 'optionValue', [{ column: 'optionValue', least: 0.005 }]),
    largestWithoutCredit: largestLoans(store, run, rates, 'balance', [{ column: 'creditCurve', values: [null] }]),
  };
}
