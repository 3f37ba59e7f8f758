// SQLite groups by sorting, which is slow on wide rows. So it first groups and ranks the loans' versions alone, and
// then adds up the figures of only those groups that are shown.
import {
  FIGURE_NAMES,
  FIGURE_SETS,
  figuresKnown,
  noFigures,
  readTotals,
  type Totals,
  VALUE_ERROR,
} from '../runs/figures.ts';
import { type Statistics, statisticsOf } from '../runs/statistics.ts';
import type { Connection } from './connection.ts';
import { columnSql, measureSql, quote } from './grid-columns.ts';
import type { GridQuery, GroupDetail } from './grid-query.ts';
import { type GridSource, ordered, selectLoans } from './grid-select.ts';
import { resultIdSql } from './results.ts';

/** Null: blank. */
export type GroupKey = string | number | null;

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
  detail?: GroupDetail;
  limit?: number;
}

export interface LeadingQuery {
  groupBy: string;
  detail: GroupDetail;
  limit: number;
  /** One of `FIGURE_NAMES`. */
  figure: string;
  descending: boolean;
  /** What a unit of each currency is worth in one of them. Loans in any other are left out. */
  rates: Record<string, number>;
}

const { values, risk, keyRates, optionRisk, optionKeyRates, errors } = FIGURE_SETS;

/** The two DV01s give the option's delta. */
const ALWAYS = [...values, 'dv01', 'option_dv01'];

const FIGURES_OF: Record<GroupDetail, string[]> = {
  headline: [...values, ...risk, 'option_dv01'],
  option: [...values, 'dv01', 'curvature', ...optionRisk],
  keyRates: [...ALWAYS, ...keyRates],
  optionKeyRates: [...ALWAYS, ...optionKeyRates],
  full: [...values, ...risk, ...keyRates, ...optionRisk, ...optionKeyRates, 'error_value'],
};

/** Sums of a book's loans and results by any column, made in the store. */
export class LoanGroups {
  private readonly sql: Connection;

  constructor(connection: Connection) {
    this.sql = connection;
  }

  /**
   * One group for each value and currency, by the sort's measure or `count`, else by value of the key. `count` is the
   * number of groups there are, beyond the limit too.
   */
  list(source: GridSource, query: GroupQuery = {}): { count: number; groups: GridGroup[] } {
    const { groupBy = 'currency', detail = 'full', limit = -1, sort } = query;
    const { column = groupBy, descending } = sort ?? {};
    const rank = column === 'count' ? '3' : column === 'balance' ? '4' : measureSql(column, (cell) => `sum(${cell})`);
    const order = [
      ...(rank ? [ordered(rank, descending)] : []),
      ordered('1', column === groupBy && descending),
      'l.currency',
      '1',
    ];
    const keys = groupBy === 'currency' ? '1' : '1, 2';
    return this.sql.read(() => {
      const members = selectLoans(
        this.sql,
        source,
        query,
        `${columnSql(groupBy)}, l.currency, count(*), total(l.balance), json_group_array(l.version), count(*) OVER ()`,
        `GROUP BY ${keys} ORDER BY ${order.join()} LIMIT ${Number(limit)}`,
      )
        .raw()
        .all() as [GroupKey, string, number, number, string, number][];
      const totalsOf = this.adder(source, detail);
      const groups = members.map(([key, currency, count, balance, versions]): GridGroup => {
        const totals = totalsOf(versions);
        return { key, currency, count, balance, ...(totals && { totals, statistics: statisticsOf(totals) }) };
      });
      return { count: members.at(0)?.[5] ?? 0, groups };
    });
  }

  /** The keys whose valued loans lead in a figure over all currencies together, each with its totals by currency. */
  leading(source: GridSource, query: LeadingQuery): { key: GroupKey; totals: Map<string, Totals> }[] {
    const { groupBy, detail, limit, figure, descending, rates } = query;
    const currencies = Object.keys(rates);
    const inCurrency = currencies.map((code) => `FILTER (WHERE l.currency = ${quote(code)})`);
    const rank = currencies.map(
      (code, at) => `${Number(rates[code])} * total(${measureSql(figure)}) ${inCurrency[at]}`,
    );
    const valued = `AND r.model NOT NULL AND l.currency IN (${currencies.map(quote).join()})`;
    return this.sql.read(() => {
      const members = selectLoans(
        this.sql,
        source,
        {},
        `${columnSql(groupBy)}, ${inCurrency.map((filter) => `json_group_array(l.version) ${filter}`).join()}`,
        `${valued} GROUP BY 1 ORDER BY ${ordered(`(${rank.join(' + ')})`, descending)}, ${ordered('1')}, 1 LIMIT ${Number(limit)}`,
      )
        .raw()
        .all() as [GroupKey, ...string[]][];
      const totalsOf = this.adder(source, detail);
      return members.map(([key, ...versions]) => {
        const totals = new Map<string, Totals>();
        currencies.forEach((code, at) => {
          const own = totalsOf(versions[at]);
          if (own) totals.set(code, own);
        });
        return { key, totals };
      });
    });
  }

  /** Gives the totals of a JSON list of versions, or nothing where none of them is valued. */
  private adder({ resultSet, measures = 'value' }: GridSource, detail: GroupDetail) {
    const known = figuresKnown(measures, true);
    const summing = (wanted: string[]) => {
      const names = wanted.filter((name) => known.includes(name));
      const places = names.map((name) => FIGURE_NAMES.indexOf(name));
      const statement = this.sql
        .statement(
          `SELECT count(r.balance), ${names.map((name) => `total(r.${name})`).join()}
           FROM json_each(?) v CROSS JOIN results r ON r.id = ${resultIdSql('?', 'v.value')}`,
        )
        .raw();
      return (versions: string, figures: number[]): number => {
        const sums = statement.get(versions, resultSet) as number[];
        places.forEach((place, at) => (figures[place] = sums[at + 1]));
        return sums[0];
      };
    };
    const [sumFigures, sumErrors] = [summing(FIGURES_OF[detail]), summing(errors)];
    return (versions: string): Totals | undefined => {
      const figures = noFigures();
      const valuedCount = resultSet === undefined ? 0 : sumFigures(versions, figures);
      // Only simulated loans have errors, so most groups are spared a third of the columns.
      if (figures[VALUE_ERROR] > 0) sumErrors(versions, figures);
      return valuedCount > 0 ? readTotals(valuedCount, figures, measures) : undefined;
    };
  }
}
