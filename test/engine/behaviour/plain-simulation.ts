import { buildSchedule } from '../../../src-engine/loans/schedule.ts';
import type { LoanTerms } from '../../../src-engine/loans/terms.ts';
import { meanOf, standardError } from '../../../src-engine/math/batches.ts';
import { seededRandom } from '../../../src-engine/math/random.ts';
import type { BehaviouralRule } from '../../../src-engine/models/behaviour/settings.ts';
import { monthlyFromCpr, cprAt } from '../../../src-engine/models/behaviour/speeds.ts';
import { monthOf, monthsBetween } from '../../../src-engine/time/day.ts';
import { AS_OF, CURVE } from '../../support/engine.ts';

const [REVERSION, VOLATILITY] = [0.03, 0.01];
const duration = (years: number): number => (1 - Math.exp(-REVERSION * years)) / REVERSION;
const variance = (years: number): number =>
  (VOLATILITY ** 2 * (1 - Math.exp(-2 * REVERSION * years))) / (2 * REVERSION);

/**
 * A monthly loan under Hull-White, simulated the slow and obvious way: path by path on the loan's own dates, with
 * formula 11's sharp edges and ordinary random numbers. It gives the value, and what refinancing adds to it.
 */
export function plainSimulation(terms: LoanTerms & { start: number }, rule: BehaviouralRule, pairs: number) {
  const { dates, balances, principal, fractions, starts } = buildSchedule(terms, AS_OF);
  const { sensitivity, threshold, burnout, averageMonths, newLowOnly, tenorYears, spread } = rule.refinancing;
  const baseRate = (age: number, month: number): number =>
    monthlyFromCpr(cprAt(rule.base, age)) * (rule.seasonality?.[month % 12] ?? 1);
  let leftToday = 1;
  for (let age = 1; age <= monthsBetween(terms.start, starts[0]); age++)
    leftToday *= 1 - baseRate(age, monthOf(terms.start) + age) * leftToday ** rule.slowdown;
  const forward = (years: number): number => CURVE.forward(years, years + tenorYears) + spread;
  const loading = duration(tenorYears) / tenorYears;
  const steps = dates.map((date, period) => {
    const [from, to] = [period === 0 ? 0 : (dates[period - 1] - AS_OF) / 365, (date - AS_OF) / 365];
    return {
      years: to - from,
      decay: Math.exp(-REVERSION * (to - from)),
      width: Math.sqrt(variance(to - from)),
      drift: (VOLATILITY * duration(to)) ** 2 / 2,
      discount: CURVE.discount(to),
      market: forward(to) + (duration(tenorYears) ** 2 * variance(to)) / 2 / tenorYears,
      rate: baseRate(monthsBetween(terms.start, date), monthOf(date)),
    };
  });

  function along(draws: number[], sign: number): [number, number] {
    const rates = [forward(0)];
    const left = [1, 1];
    const values: [number, number] = [0, 0];
    let [factor, deviation, integral, low] = [0, 0, 0, rates[0]];
    steps.forEach((step, period) => {
      factor = factor * step.decay + step.width * sign * draws[period];
      integral += ((deviation + factor + step.drift) / 2) * step.years;
      deviation = factor + step.drift;
      if (rates.push(step.market + loading * deviation) > averageMonths) rates.shift();
      const average = meanOf(rates);
      const incentive = terms.rate - average;
      const refinances = (!newLowOnly || average < low) && incentive > threshold && incentive < burnout;
      low = Math.min(low, average);
      const discount = step.discount * Math.exp(-integral);
      for (const pool of [0, 1]) {
        const multiple = pool === 0 && refinances ? Math.exp((sensitivity * incentive) / burnout) : 1;
        const share = step.rate * multiple * (rule.slowdown === 0 ? 1 : (leftToday * left[pool]) ** rule.slowdown);
        const due = balances[period] * terms.rate * fractions[period] + principal[period];
        values[pool] += discount * left[pool] * (due + share * (balances[period] - principal[period]));
        left[pool] *= 1 - share;
      }
    });
    return values;
  }

  const random = seededRandom(11);
  const results = Array.from({ length: pairs }, () => {
    const draws = steps.map(() => random.normal());
    const [up, down] = [along(draws, 1), along(draws, -1)];
    return [(up[0] + down[0]) / 2, (up[0] - up[1] + down[0] - down[1]) / 2];
  });
  const figure = (column: number) => {
    const samples = results.map((result) => result[column]);
    return { mean: meanOf(samples), error: standardError(samples) };
  };
  return { value: figure(0), refinancing: figure(1) };
}
