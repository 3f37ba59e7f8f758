import type { YieldCurve } from '../curves/yield-curve.ts';
import type { Schedule } from '../loans/schedule.ts';
import type { LoanTerms } from '../loans/terms.ts';
import { blackPut } from '../math/black.ts';
import { yearFraction } from '../time/day-count.ts';
import { yearsBetween } from '../time/day.ts';
import { logBondDeviation } from './factors/hull-white.ts';
import type { LoanCase } from './model.ts';
import { shiftedHullWhite } from './settings.ts';

/** One entry for each period of the schedule. */
export interface Coupons {
  /** The all-in rate. For a floater it is the expected one, with its floor and cap valued under Hull-White. */
  rates: number[];
  /** The change in that rate for each unit added to the integral of the forward rate over the period. */
  slopes: number[];
}

/** A fixed loan's bumps all have the same coupons. */
let latest: { terms: LoanTerms; schedule: Schedule; coupons: Coupons } | undefined;

export function expectedCoupons({ terms, schedule, asOf, yieldCurve, settings }: LoanCase): Coupons {
  const { floating } = terms;
  if (!floating && latest?.terms === terms && latest.schedule === schedule) return latest.coupons;
  const rates: number[] = [];
  const slopes: number[] = [];
  for (let period = 0; period < schedule.dates.length; period++) {
    rates.push(terms.rate);
    slopes.push(0);
  }
  if (!floating) return (latest = { terms, schedule, coupons: { rates, slopes } }).coupons;

  const { margin = 0, floor, cap } = floating;
  const discounts = yieldCurve.dailyDiscounts(schedule.dates[rates.length - 1] - asOf);
  for (let period = 1; period < rates.length; period++) {
    const [start, end, fraction] = [schedule.starts[period], schedule.dates[period], schedule.fractions[period]];
    if (fraction === 0) continue;
    // One plus the index's interest, which is lognormal under the payment date's forward measure.
    const growth = discounts[start - asOf] / discounts[end - asOf];
    let interest = growth - 1;
    let slope = growth;
    if (floor !== undefined || cap !== undefined) {
      const deviation = logBondDeviation(
        shiftedHullWhite(settings),
        yearsBetween(asOf, start),
        yearsBetween(start, end),
      );
      if (floor !== undefined) {
        const floorlet = blackPut(growth, 1 + floor * fraction, deviation);
        interest += floorlet.value;
        slope += floorlet.delta * growth;
      }
      if (cap !== undefined) {
        // The lesser of index and cap is the cap less a put struck there.
        const put = blackPut(growth, 1 + cap * fraction, deviation);
        interest += 1 + cap * fraction - growth - put.value;
        slope -= (1 + put.delta) * growth;
      }
    }
    rates[period] = interest / fraction + margin;
    slopes[period] = slope / fraction;
  }
  return { rates, slopes };
}

/** A floater with no stated margin gets its current rate less today's index for a period of the same length. */
export function withMargin(terms: LoanTerms, schedule: Schedule, curve: YieldCurve): LoanTerms {
  const { floating } = terms;
  if (!floating || floating.margin !== undefined) return terms;
  const { asOf } = schedule;
  const end = asOf + Math.max(schedule.dates[0] - schedule.starts[0], 28);
  const forward = Math.expm1(curve.integral(yearsBetween(asOf, end))) / yearFraction(terms.dayCount, asOf, end);
  const index = Math.min(Math.max(forward, floating.floor ?? -Infinity), floating.cap ?? Infinity);
  return { ...terms, floating: { ...floating, margin: terms.rate - index } };
}
