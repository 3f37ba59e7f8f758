import { z } from 'zod';
import { Refusal } from '../../src-engine/refusal.ts';
import { addRisk, noRisk, VALUE_FIELDS } from '../../src-engine/risk/measures.ts';
import { exchangeRates } from '../book/markets.ts';
import { currencyCode } from '../book/fields.ts';
import type { Totals } from '../runs/figures.ts';
import { type Statistics, statisticsOf } from '../runs/statistics.ts';
import type { GridGroup } from '../store/grid.ts';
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
  limit: z.int().min(1).max(1000).default(100),
});
export type GroupRequest = z.infer<typeof groupRequest>;

export interface GroupStatistics extends Statistics {
  /** Null: blank. */
  key: GridGroup['key'];
  count: number;
}

function converted(groups: readonly GridGroup[], rates: Rates): Totals {
  const sum = { count: 0, ...Object.fromEntries(VALUE_FIELDS.map((field) => [field, 0])) } as Totals;
  const risk = { loan: noRisk(), option: noRisk(), expectedLife: 0 };
  for (const { currency, totals } of groups) {
    if (!totals) continue;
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
  const { groupBy, currency, order, limit } = request;
  const rates = currency ? { [currency]: 1 } : exchangeRates(run.inputs.settings, currenciesOf(run))?.rates;
  if (!rates) throw new Refusal('The book has several currencies and no exchange rates. Choose one currency.');
  const descending = HIGHEST_FIRST[order];
  const groupsIn = (code: string, keys?: GridGroup['key'][]) =>
    store.grid.groups(run, {
      groupBy,
      limit: keys?.length ?? limit,
      sort: { column: order, descending },
      filters: [
        { column: 'status', values: ['valued'] },
        { column: 'currency', values: [code] },
        ...(keys ? [{ column: groupBy, values: keys }] : []),
      ],
    });
  const codes = Object.keys(rates);
  const leading = codes.map((code) => groupsIn(code));
  const isCut = leading.some(({ count }) => count > limit);
  let parts = leading.flatMap(({ groups }) => groups);
  // A group that leads in one currency may have loans in another, below that one's limit.
  if (isCut && codes.length > 1) {
    const keys = [...new Set(parts.map(({ key }) => key))];
    parts = codes.flatMap((code) => groupsIn(code, keys).groups);
  }
  const groups = [...Map.groupBy(parts, ({ key }) => key)]
    .map(([key, members]) => {
      const totals = converted(members, rates);
      return { key, count: totals.count, ...statisticsOf(totals) };
    })
    .sort((one, other) => (descending ? -1 : 1) * ((one[order] ?? 0) - (other[order] ?? 0)));
  return { groups: groups.slice(0, limit), more: isCut || groups.length > limit };
}
