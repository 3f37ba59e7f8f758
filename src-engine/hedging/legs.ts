import type { YieldCurve } from '../curves/yield-curve.ts';
import { type DayCount, yearFraction } from '../time/day-count.ts';
import { type Day, dayOfMonth, yearsBetween } from '../time/day.ts';
import { periodDates } from '../time/periods.ts';
import { type CashFlow, presentValue } from './bond-option.ts';

interface LegConvention {
  months: number;
  dayCount: DayCount;
}

/** The same as a `swap` curve's quotes, so a swap at a quoted tenor is struck at the quote. */
export const SWAP_LEG: LegConvention = { months: 12, dayCount: 'ACT/360' };
export const CAP_LEG: LegConvention = { months: 3, dayCount: 'ACT/360' };
export const BOND_LEG: LegConvention = { months: 6, dayCount: '30/360' };

export interface Period {
  from: Day;
  to: Day;
  fraction: number;
}

/** Periods step back from `end`, unadjusted, and a stub comes first. */
export function legPeriods(start: Day, end: Day, { months, dayCount }: LegConvention): Period[] {
  const regular = periodDates(start, end, months, dayOfMonth(start));
  const dates = regular.at(-1) === end ? regular : periodDates(start, end, months);
  return dates.slice(1).map((to, i) => {
    const from = Math.max(dates[i], start);
    return { from, to, fraction: yearFraction(dayCount, from, to) };
  });
}

const coupons = (periods: readonly Period[], rate: number, asOf: Day): CashFlow[] =>
  periods.map(({ to, fraction }) => ({ years: yearsBetween(asOf, to), amount: rate * fraction }));

/** Coupons at `rate`, with the principal added to the last. */
export function bondFlows(periods: readonly Period[], rate: number, asOf: Day): CashFlow[] {
  const flows = coupons(periods, rate, asOf);
  flows[flows.length - 1].amount += 1;
  return flows;
}

/** The fixed rate at which a swap over `periods` is worth nothing, and the value of paying a rate of 1 on them. */
export function forwardSwap(
  periods: readonly Period[],
  asOf: Day,
  curve: YieldCurve,
): { rate: number; annuity: number } {
  const discount = (day: Day): number => curve.discount(yearsBetween(asOf, day));
  const annuity = presentValue(coupons(periods, 1, asOf), curve);
  return { rate: (discount(periods[0].from) - discount(periods[periods.length - 1].to)) / annuity, annuity };
}
