import type { Month } from '../../../time/day.ts';
import { movingAverages, openMonths } from '../refinancing.ts';
import type { BehaviouralRule } from '../settings.ts';

/** Like loans, issued in one month at one rate. */
export interface PoolHistory {
  name: string;
  issued: Month;
  rate: number;
  /** In order of time. Balances are after the month's payments. */
  months: readonly { month: Month; actual: number; scheduled: number; marketRate: number }[];
}

/** One pool's prepayments in one month. */
export interface Observation {
  pool: string;
  month: Month;
  age: number;
  /** The share of the pool that prepaid. */
  rate: number;
  /** The pool's rate less the moving average of the market's. */
  incentive: number;
  /** Whether the new-low rule let borrowers refinance. */
  open: boolean;
  /** The season's and the slow-down's multiple of the speed, which are not fitted. */
  heldMultiple: number;
}

/** A month that is missing takes a market rate on the straight line between its neighbours. */
function marketRatesOf({ months }: PoolHistory): number[] {
  const rates = [months[0].marketRate];
  for (let i = 1; i < months.length; i++) {
    const [from, to] = [months[i - 1], months[i]];
    for (let month = from.month + 1; month <= to.month; month++)
      rates.push(to.marketRate + ((from.marketRate - to.marketRate) * (to.month - month)) / (to.month - from.month));
  }
  return rates;
}

/** A month counts if the one before it is known. The last payment of all says nothing about prepayment. */
export function observationsOf(
  pool: PoolHistory,
  { refinancing, slowdown, seasonality }: BehaviouralRule,
): Observation[] {
  const averages = movingAverages(marketRatesOf(pool), refinancing.averageMonths);
  const open = openMonths({ newLowOnly: refinancing.newLowOnly }, averages);
  return pool.months.flatMap(({ month, actual, scheduled }, i) => {
    const before = pool.months[i - 1];
    if (before?.month !== month - 1 || before.actual === 0 || before.scheduled === 0 || scheduled === 0 || actual === 0)
      return [];
    const ratioBefore = before.actual / before.scheduled;
    const at = month - pool.months[0].month;
    return {
      pool: pool.name,
      month,
      age: month - pool.issued,
      rate: 1 - actual / scheduled / ratioBefore,
      incentive: pool.rate - averages[at],
      open: open[at],
      heldMultiple: (seasonality?.[month % 12] ?? 1) * ratioBefore ** slowdown,
    };
  });
}
