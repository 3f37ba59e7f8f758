import type { FlowKind } from '../../src-engine/risk/cash-flow-ladder.ts';
import { formatMonth } from '../components/format.ts';
import { BarChart } from './BarChart.tsx';
import type { ChartColor, ChartProps } from './chart-style.ts';

/** `month` is written 2026-06. */
export type MonthFlows = Record<FlowKind, number> & { month: string };

export const FLOW_SERIES: { kind: FlowKind; label: string; color: ChartColor }[] = [
  { kind: 'interest', label: 'Interest', color: 'teal' },
  { kind: 'principal', label: 'Principal', color: 'blue' },
  { kind: 'prepayment', label: 'Prepayment', color: 'orange' },
  { kind: 'recovery', label: 'Recovery', color: 'purple' },
];

const MOST_MONTHLY_BARS = 37;

const THIN_TAIL = 0.02;
const FEWEST_YEARS = 12;
const LATER = 'Later';

/** A long, thin tail would squeeze the years that matter, so it shares one bar. */
function lastYearOfItsOwn(months: readonly MonthFlows[]): number {
  const amounts = months.map((flows) => FLOW_SERIES.reduce((sum, { kind }) => sum + flows[kind], 0));
  let tail = THIN_TAIL * amounts.reduce((sum, amount) => sum + amount, 0);
  const last = Math.max(
    amounts.findLastIndex((amount) => (tail -= amount) < 0),
    12 * FEWEST_YEARS,
  );
  return last + 24 < months.length ? Number(months[last].month.slice(0, 4)) : Infinity;
}

interface CashFlowChartProps extends Pick<ChartProps, 'height'> {
  months: readonly MonthFlows[];
  currency?: string;
}

/** By month, or by calendar year where the months are too many to tell apart. */
export function CashFlowChart({ months, currency, height }: CashFlowChartProps) {
  const monthly = months.length <= MOST_MONTHLY_BARS;
  const lastYear = lastYearOfItsOwn(months);
  const yearOf = (month: string) => (Number(month.slice(0, 4)) > lastYear ? LATER : month.slice(0, 4));
  const periods = Map.groupBy(months, ({ month }) => (monthly ? formatMonth(month) : yearOf(month)));
  return (
    <BarChart
      label={`Expected cash flows by ${monthly ? 'month' : 'year'}`}
      height={height}
      stacked
      y={{ title: currency }}
      categoryTitle={periods.has(LATER) ? `The last bar is everything after ${lastYear}` : undefined}
      categories={[...periods.keys()]}
      series={FLOW_SERIES.filter(({ kind }) => months.some((flows) => flows[kind] !== 0)).map(({ kind, ...bars }) => ({
        ...bars,
        values: [...periods.values()].map((period) => period.reduce((sum, flows) => sum + flows[kind], 0)),
      }))}
    />
  );
}
