import { seededRandom } from '../../../src-engine/math/random.ts';
import type { PoolHistory } from '../../../src-engine/models/behaviour/fit/observations.ts';
import { monthOf, parseDay } from '../../../src-engine/time/day.ts';

export const TRUE_PARAMETERS = { g: 0.01, p: 1.5, b: 1.2, threshold: 0.0075, burnout: 0.025 };

const FIRST_MONTH = monthOf(parseDay('2016-06-01'));
/** The market rate at each anniversary of the first month, in percent. */
const FALL_AND_RISE = [7.1, 6.8, 7.2, 6.3, 5.0, 3.9, 4.6, 6.2, 6.4, 5.9, 5.7];

export interface HistoryRecipe {
  seed: number;
  /** The standard deviation of a month's prepayments, as a share of them. */
  noise: number;
  /** Each pool's issue, in months after the first. */
  issues?: number[];
  months?: number;
  marketByYear?: number[];
  truth?: typeof TRUE_PARAMETERS;
}

/** Thirty-year annuity pools that follow formulas 9 to 11, which are written out again here. */
export function madeUpHistory({
  seed,
  noise,
  issues = [0, 12, 24, 36],
  months = 120,
  marketByYear = FALL_AND_RISE,
  truth = TRUE_PARAMETERS,
}: HistoryRecipe): PoolHistory[] {
  const random = seededRandom(seed);
  const market = Array.from({ length: months + 1 }, (_, month) => {
    const year = Math.min(Math.floor(month / 12), marketByYear.length - 2);
    const trend = marketByYear[year] + (marketByYear[year + 1] - marketByYear[year]) * (month / 12 - year);
    return Math.round(100 * trend + 7 * random.normal()) / 1e4;
  });
  const { g, p, b, threshold, burnout } = truth;
  return issues.map((issue) => {
    const rate = Math.round(market[issue] * 800) / 800;
    let [left, low] = [1, market[issue]];
    const rows = market.slice(issue).map((marketRate, age) => {
      const window = market.slice(issue + Math.max(age - 5, 0), issue + age + 1);
      const average = window.reduce((sum, each) => sum + each) / window.length;
      const incentive = rate - average;
      const refinances = average < low - 1e-9 && incentive > threshold && incentive < burnout;
      const base = (g * p * (g * age) ** (p - 1)) / (1 + (g * age) ** p);
      if (age > 0)
        left *= 1 - base * (refinances ? Math.exp((b * incentive) / burnout) : 1) * (1 + noise * random.normal());
      low = Math.min(low, average);
      const growth = 1 + rate / 12;
      const scheduled = (5e7 * (growth ** 360 - growth ** age)) / (growth ** 360 - 1);
      return { month: FIRST_MONTH + issue + age, actual: scheduled * left, scheduled, marketRate };
    });
    return { name: `Vintage ${2016 + Math.floor((issue + 5) / 12)}`, issued: FIRST_MONTH + issue, rate, months: rows };
  });
}
