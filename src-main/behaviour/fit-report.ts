import { fitBehaviour, FITTED_PARAMETERS, type FittedParameter } from '../../src-engine/models/behaviour/fit/fit.ts';
import { cprFromMonthly } from '../../src-engine/models/behaviour/speeds.ts';
import { dayInMonth, formatDay } from '../../src-engine/time/day.ts';
import { toBp, toPercent } from '../../src-engine/units.ts';
import { type BehaviouralRecord, behaviouralRecord, toBehaviouralRule } from '../book/prepayment-settings.ts';
import { prepaymentOptionOf } from '../book/prepayment-text.ts';
import type { HistoryFile } from '../files/pool-history.ts';
import type { RowNotes } from '../files/records.ts';

export interface ParameterReport {
  name: FittedParameter;
  /** With its unit. */
  label: string;
  decimals: number;
  value: number;
  low: number | null;
  high: number | null;
  doubt?: string;
}

export interface FitReport extends RowNotes {
  file: string;
  rule: BehaviouralRecord;
  /** The rule as `--prepayment` takes it. */
  option: string;
  parameters: ParameterReport[];
  monthCount: number;
  /** Of monthly rates, in percent. */
  rootMeanSquareError: number;
  explained: number | null;
  pools: {
    name: string;
    rate: number;
    months: { date: string; age: number; incentiveBp: number; actualCpr: number; fittedCpr: number }[];
  }[];
  /** In the history's last month, to set against the rate that the rule gives today. */
  lastMarketRate: { date: string; rate: number };
  assumptions: string[];
  warnings: string[];
}

const PARAMETERS: Record<FittedParameter, { label: string; decimals: number; scale: number }> = {
  g: { label: 'Run-off pace, g', decimals: 6, scale: 1 },
  p: { label: 'Shape by age, p', decimals: 3, scale: 1 },
  b: { label: 'Rate sensitivity, b', decimals: 3, scale: 1 },
  threshold: { label: 'Threshold (bp)', decimals: 1, scale: 1e4 },
  burnout: { label: 'Burnout point (bp)', decimals: 1, scale: 1e4 },
};

const isoMonth = (month: number): string => formatDay(dayInMonth(month, 1));

/** `held` gives the parts of the rule that are not fitted. */
export function reportFit(history: HistoryFile, held: BehaviouralRecord): FitReport {
  const fit = fitBehaviour(history.pools, toBehaviouralRule(held));
  const parameters = FITTED_PARAMETERS.map((name) => {
    const { label, decimals, scale } = PARAMETERS[name];
    const { value, low, high, doubt } = fit.estimates[name];
    const shown = (figure: number): number => Number((figure * scale).toFixed(decimals));
    return { name, label, decimals, value: shown(value), low: low && shown(low), high: high && shown(high), doubt };
  });
  const [g, p, b, threshold, burnout] = parameters.map(({ value }) => value);
  const limits = {
    thresholdBp: Math.min(threshold, 2000),
    burnoutBp: Math.min(Math.max(burnout, threshold + 1), 3000),
  };
  const rule = behaviouralRecord.parse({ ...held, base: { kind: 'log-logistic', g, p }, b, ...limits });
  const byPool = Map.groupBy(fit.months, ({ pool }) => pool);
  const last = history.pools.flatMap(({ months }) => months.slice(-1)).reduce((a, b) => (b.month > a.month ? b : a));
  const heldParts = [
    `the average is over ${held.averageMonths} months`,
    held.newLowOnly ? 'borrowers refinance at new lows only' : 'borrowers need no new low',
    held.slowdown > 0 ? `the slow-down is ${held.slowdown}` : 'there is no slow-down',
    held.seasonality ? 'the seasons are as given' : 'there are no seasons',
  ];
  return {
    file: history.name,
    rule,
    option: prepaymentOptionOf(rule),
    parameters,
    monthCount: fit.months.length,
    rootMeanSquareError: toPercent(fit.rootMeanSquareError),
    explained: fit.explained && toPercent(fit.explained),
    pools: history.pools
      .filter(({ name }) => byPool.has(name))
      .map(({ name, rate }) => ({
        name,
        rate: toPercent(rate),
        months: (byPool.get(name) ?? []).map((seen) => ({
          date: isoMonth(seen.month),
          age: seen.age,
          incentiveBp: toBp(seen.incentive),
          actualCpr: toPercent(cprFromMonthly(seen.rate)),
          fittedCpr: toPercent(cprFromMonthly(seen.fitted)),
        })),
      })),
    lastMarketRate: { date: isoMonth(last.month), rate: toPercent(last.marketRate) },
    rejected: history.rejected,
    skipped: history.skipped,
    assumptions: [
      ...history.assumptions,
      `Held, not fitted: ${heldParts.join('; ')}.`,
      `In valuations the market rate is the ${held.refinancingYears}-year zero rate plus ${held.refinancingSpreadBp} bp. It should match the history's, which ends at ${toPercent(last.marketRate)}%.`,
      'Every fall in the balance beyond the schedule counts as prepayment, so take defaults out of the history first.',
    ],
    warnings: history.warnings,
  };
}
