import { z } from 'zod';
import { Refusal } from '../../src-engine/refusal.ts';
import { addRisk, noRisk, VALUE_FIELDS } from '../../src-engine/risk/measures.ts';
import { exchangeRates } from '../book/markets.ts';
import { currencyCode } from '../book/fields.ts';
import type { Totals } from '../runs/figures.ts';
import { type Statistics, statisticsOf } from '../runs/statistics.ts';
import { groupDetail } from '../store/grid-query.ts';
import type { GroupKey } from '../store/groups.ts';
import type { Run } from '../store/runs.ts';
import type { Store } from '../store/store.ts';
import type { Rates } from './currencies.ts';
import { currenciesOf } from './scenarios.ts';

/** Whether the group that matters most has the highest figure. */
const HIGHEST_FIRST = { balance: true, optionValue: true, dv01: true, cs01: true, vega: false, jumpToDefault: false };
export const GROUP_ORDERS = Object.keys(HIGHEST_FIRST) as (keyof typeof HIGHEST_FIRST)[];

export const groupRequest = z.object({
  /** A column of the book's grid. */
  groupBy: z.string().max(600),
  /** Only the loans in this currency. Without it, all of them, in the reporting currency. */
  currency: currencyCode.optional(),
  order: z.enum(GROUP_ORDERS).default('balance'),
  detail: groupDetail.default('full'),
  limit: z.int().min(1).max(1000).default(100),
});
export type GroupRequest = z.infer<typeof groupRequest>;

export interface GroupStatistics extends Statistics {
  /** Null: blank. */
  key: GroupKey;
  count: number;
}

function converted(byCurrency: Map<string, Totals>, rates: Rates): Totals {
  const sum = { count: 0, ...Object.fromEntries(VALUE_FIELDS.map((field) => [field, 0])) } as Totals;
  const risk = { loan: noRisk(), option: noRisk(), expectedLife: 0 };
  for (const [currency, totals] of byCurrency) {
    const rate = rates[currency];
    sum.count += totals.count;
    for (const field of VALUE_FIELDS) sum[field] += rate * totals[field];
    if (!totals.risk) continue;
    sum.risk = risk;
    addRisk(risk.loan, totals.risk.loan, rate);
    addRisk(risk.option, totals.risk.option, rate);
    risk.expectedLife += rate * totals.balance * totals.risk.expectedLife;
  }
  risk.expectedLife /= sum.balance;
  return sum;
}

/** The statistics of the valued loans, for the groups that matter most. `more` says that others were left out. */
export function groupStatistics(
  store: Store,
  run: Run,
  request: GroupRequest,
): { groups: GroupStatistics[]; more: boolean } {
  const { groupBy, currency, order, detail, limit } = request;
  const rates = currency ? { [currency]: 1 } : exchangeRates(run.inputs.settings, currenciesOf(run))?.rates;
  if (!rates) throw new Refusal('The book has several currencies and no exchange rates. Choose one currency.');
  const descending = HIGHEST_FIRST[order];
  const leading = store.groups.leading(run, { groupBy, detail, limit: limit + 1, figure: order, descending, rates });
  const groups = leading.slice(0, limit).map(({ key, totals: byCurrency }) => {
    const totals = converted(byCurrency, rates);
    return { key, count: totals.count, ...statisticsOf(totals) };
  });
  return { groups, more: leading.length > limit };
}
