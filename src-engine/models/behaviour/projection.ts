import { meanOf, standardError } from '../../math/batches.ts';
import { percentile, percentileError } from '../../math/percentile.ts';
import { type Day, monthsBetween } from '../../time/day.ts';
import type { LoanCase } from '../model.ts';
import { habitsOf } from './model.ts';
import type { Plan } from './plan.ts';
import { planOnPath, poolOf } from './pool.ts';
import { movingAverages, multiplesOnPath } from './refinancing.ts';
import type { BehaviouralRule, Speed } from './settings.ts';
import { SIMULATED_MONTHS } from './simulation/draws.ts';
import { pathsFor } from './simulation/model.ts';
import { Signals } from './simulation/signals.ts';
import { cprFromMonthly } from './speeds.ts';

export const BAND_SHARES = [0.05, 0.25, 0.5, 0.75, 0.95] as const;
const PATHS = 1024;
const SAMPLES = 12;

/** A pool's future before any default. Every list has an entry for today and one for each payment date. */
export interface Projection {
  dates: Day[];
  /** In months. */
  ages: number[];
  /** The balance with no prepayment, as a share of today's. */
  scheduled: number[];
  /** The annual speed with no reason to refinance. */
  baseSpeeds: number[];
  /** The mean over paths. */
  meanSpeeds: number[];
  /** The balance at each of `BAND_SHARES` of the paths. They are all alike for a fixed speed. */
  bands: number[][];
  /** The largest standard errors of a mean speed and of a band, with the paths taken as independent. */
  errors?: { speed: number; balance: number };
  /** None for a fixed speed. */
  samples: { marketRates: number[]; averages: number[]; speeds: number[] }[];
}

function speedsOf({ decisions, rates }: Plan): number[] {
  let next = 0;
  return decisions.map((months) => {
    let left = 1;
    for (let month = 0; month < months; month++) left *= 1 - rates[next++];
    return months === 0 ? 0 : cprFromMonthly(1 - left ** (1 / months));
  });
}

export function projectPool(loan: LoanCase, rule: Speed | BehaviouralRule): Projection {
  const { terms, schedule, asOf } = loan;
  const pool = poolOf(loan, habitsOf(rule, loan.settings));
  const dates = [asOf, ...schedule.dates];
  const scheduled = [...schedule.balances, 0];
  const plans = [pool.plan];
  const samples: Projection['samples'] = [];
  if (rule.kind === 'behavioural' && !terms.floating) {
    const { refinancing } = rule;
    const paths = pathsFor(loan, refinancing, PATHS);
    const signals = new Signals(paths, loan.yieldCurve, refinancing);
    const length = Math.min(pool.months[pool.months.length - 1], SIMULATED_MONTHS) + 1;
    const onStops = (monthly: number[]): number[] => pool.months.map((month) => monthly[Math.min(month, length - 1)]);
    for (let path = 0; path < PATHS; path++) {
      const rates = Array.from(
        { length },
        (_, month) => signals.forwardRate(month) + paths.at(month).termDeviations[path],
      );
      const multiples = multiplesOnPath(refinancing, terms.rate, rates);
      plans[path] = planOnPath(pool, (month) => multiples[month] ?? 1);
      // Each odd path mirrors the one before it.
      if (path % 2 === 1 || samples.length === SAMPLES) continue;
      const averages = movingAverages(rates, refinancing.averageMonths);
      samples.push({ marketRates: onStops(rates), averages: onStops(averages), speeds: speedsOf(plans[path]) });
    }
  }
  const byPath = plans.map(speedsOf);
  const speeds = dates.map((_, stop) => byPath.map((path) => path[stop]));
  const left = dates.map((_, stop) => Float64Array.from(plans, ({ staying }) => staying[stop]).sort());
  const bandsOf = (figure: typeof percentile): number[][] =>
    BAND_SHARES.map((share) => scheduled.map((balance, stop) => balance * figure(left[stop], share)));
  return {
    dates,
    ages: dates.map((date) => monthsBetween(terms.start ?? schedule.starts[0], date)),
    scheduled,
    baseSpeeds: speedsOf(pool.plan),
    meanSpeeds: speeds.map(meanOf),
    bands: bandsOf(percentile),
    errors:
      plans.length > 1
        ? { speed: Math.max(...speeds.map(standardError)), balance: Math.max(...bandsOf(percentileError).flat()) }
        : undefined,
    samples,
  };
}
