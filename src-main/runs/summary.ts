import { type CashFlowLadder, FLOW_KINDS, type FlowKind } from '../../src-engine/risk/cash-flow-ladder.ts';
import { dayInMonth, formatDay, monthOf, parseDay } from '../../src-engine/time/day.ts';
import { byTenor } from '../../src-engine/time/tenor.ts';
import { exchangeRates, type MarketInputs } from '../book/markets.ts';
import { type Measures, readTotals, type Totals } from './figures.ts';
import { type Statistics, statisticsOf } from './statistics.ts';
import { addCurrencyTally, type Counts, type CurrencyTally, emptyCurrencyTally, type Tally } from './tally.ts';

/** `month` is written 2026-06. `presentValue` is that of the month's flows. */
export type MonthlyCashFlow = { month: string } & Record<FlowKind | 'presentValue', number>;

export interface NameCs01 {
  name: string;
  cs01: number;
  byTenor: { tenor: string; cs01: number }[];
}

/** A book's results in one currency. Cash flows and CS01 are empty when only values were asked for. */
export interface CurrencySummary {
  currency: string;
  /** As the engine holds risk: for sums and hedges. */
  totals: Totals;
  /** The same, as screens and JSON give it. */
  statistics: Statistics;
  cashFlows: MonthlyCashFlow[];
  /** The largest first. */
  cs01ByName: NameCs01[];
  optionCs01ByName: NameCs01[];
}

export interface RunSummary {
  /** Valued loans. */
  count: number;
  failedCount: number;
  maturedCount: number;
  /** Valued with no default risk. */
  withoutCreditCount: number;
  currencies: CurrencySummary[];
  /** The whole book, in its only currency or the reporting one. Absent where currencies cannot be added. */
  total?: CurrencySummary;
  models: { name: string; count: number }[];
  notices: { text: string; count: number }[];
}

export function monthlyFlows(ladder: CashFlowLadder, asOf: string): MonthlyCashFlow[] {
  const first = monthOf(parseDay(asOf));
  const flows = ladder.presentValue.map((presentValue, index) => ({
    month: formatDay(dayInMonth(first + index, 1)).slice(0, 7),
    interest: ladder.interest[index],
    principal: ladder.principal[index],
    prepayment: ladder.prepayment[index],
    recovery: ladder.recovery[index],
    presentValue,
  }));
  return flows.slice(0, flows.findLastIndex((month) => FLOW_KINDS.some((kind) => Math.abs(month[kind]) > 1e-6)) + 1);
}

function cs01ByName(amounts: Counts): NameCs01[] {
  const names = new Map<string, NameCs01>();
  for (const [key, cs01] of amounts) {
    const space = key.indexOf(' ');
    const name = key.slice(space + 1);
    const entry = names.get(name) ?? { name, cs01: 0, byTenor: [] };
    entry.cs01 += cs01;
    entry.byTenor.push({ tenor: key.slice(0, space), cs01 });
    names.set(name, entry);
  }
  for (const entry of names.values()) entry.byTenor.sort(byTenor);
  return [...names.values()].sort((one, other) => Math.abs(other.cs01) - Math.abs(one.cs01));
}

const commonestFirst = (counts: Counts): Counts =>
  counts.toSorted(([name, count], [otherName, otherCount]) => otherCount - count || (name < otherName ? -1 : 1));

export function summarise(tally: Tally, inputs: MarketInputs, measures: Measures): RunSummary {
  const summaryOf = ({ currency, count, figures, ladder, cs01, optionCs01 }: CurrencyTally): CurrencySummary => {
    const totals = readTotals(count, figures, measures);
    const cashFlows = monthlyFlows(ladder, inputs.asOf);
    return {
      currency,
      totals,
      statistics: statisticsOf(totals),
      cashFlows,
      cs01ByName: cs01ByName(cs01),
      optionCs01ByName: cs01ByName(optionCs01),
    };
  };
  const parts = tally.currencies.toSorted((one, other) => one.currency.localeCompare(other.currency));
  const exchange = exchangeRates(
    inputs.settings,
    parts.map(({ currency }) => currency),
  );
  let total: CurrencySummary | undefined;
  if (exchange) {
    const sum = emptyCurrencyTally(exchange.currency);
    for (const part of parts) addCurrencyTally(sum, part, 1, exchange.rates[part.currency]);
    total = summaryOf(sum);
  }
  return {
    count: parts.reduce((sum, { count }) => sum + count, 0),
    failedCount: tally.failedCount,
    maturedCount: tally.maturedCount,
    withoutCreditCount: tally.withoutCreditCount,
    currencies: parts.map(summaryOf),
    total,
    models: commonestFirst(tally.models).map(([name, count]) => ({ name, count })),
    notices: commonestFirst(tally.notices).map(([text, count]) => ({ text, count })),
  };
}
