import { type DayCount, yearFraction } from '../time/day-count.ts';
import { type Day, yearsBetween } from '../time/day.ts';
import { type Frequency, PERIOD_MONTHS, periodDates } from '../time/periods.ts';
import type { PromisedFlow } from './adjusted-flows.ts';

/** A fixed-coupon bullet bond with no call, for one unit of face. */
export interface BondTerms {
  coupon: number;
  maturity: Day;
  frequency: Frequency;
  dayCount: DayCount;
}

export interface Bond extends BondTerms {
  cleanPrice: number;
}

/** As bond markets use it, `ACT/ACT` is the share of the coupon period gone by. */
export function accruedInterest({ coupon, maturity, frequency, dayCount }: BondTerms, asOf: Day): number {
  const months = PERIOD_MONTHS[frequency];
  const [last, next] = periodDates(asOf, maturity, months);
  if (dayCount === 'ACT/ACT') return (((coupon * months) / 12) * (asOf - last)) / (next - last);
  return coupon * yearFraction(dayCount, last, asOf);
}

/** Coupons are equal, except under `ACT/360`, which pays for each day. */
export function bondFlows({ coupon, maturity, frequency, dayCount }: BondTerms, asOf: Day): PromisedFlow[] {
  const months = PERIOD_MONTHS[frequency];
  const dates = periodDates(asOf, maturity, months);
  return dates.slice(1).map((date, i) => {
    const fraction = dayCount === 'ACT/360' ? yearFraction(dayCount, dates[i], date) : months / 12;
    return { years: yearsBetween(asOf, date), amount: coupon * fraction + (date === maturity ? 1 : 0), balance: 1 };
  });
}

/** Turns a price error into roughly a yield error. Bonds under a year count as a year, or their noise would rule. */
export function yieldWeight(flows: readonly PromisedFlow[], price: number): number {
  const total = flows.reduce((sum, { amount }) => sum + amount, 0);
  const life = flows.reduce((sum, { years, amount }) => sum + years * amount, 0) / total;
  return 1 / (price * Math.max(life, 1));
}
