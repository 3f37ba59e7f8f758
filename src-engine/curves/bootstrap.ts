import { findRoot } from '../math/roots.ts';
import { Refusal } from '../refusal.ts';
import { type Day, dayOfMonth, yearsBetween } from '../time/day.ts';
import { periodDates } from '../time/periods.ts';
import { addTenor, byTenor, type Tenor, tenorYears } from '../time/tenor.ts';
import { FlatRates } from './flat-rates.ts';
import { YieldCurve } from './yield-curve.ts';

export const CURVE_KINDS = ['zero', 'par', 'swap', 'discount'] as const;
export type CurveKind = (typeof CURVE_KINDS)[number];

export const COMPOUNDINGS = ['continuous', 'annual', 'semiannual'] as const;
export type Compounding = (typeof COMPOUNDINGS)[number];

export interface CurveQuotes {
  kind: CurveKind;
  /** Applies to zero rates only. */
  compounding: Compounding;
  /** Decimal rates, or discount factors. */
  quotes: readonly { tenor: Tenor; quote: number }[];
}

export interface CurvePillar {
  tenor: Tenor;
  date: Day;
  quote: number;
  zero: number;
  discount: number;
}

interface Payment {
  years: number;
  amount: number;
}

/** Forward rates outside this range, a year, mean a misread quote. */
const FORWARD_RANGE = [-1, 5] as const;

/** Fits flat forward rates between pillars, so that each quote is repriced exactly. */
export function bootstrapYieldCurve(asOf: Day, inputs: CurveQuotes): { curve: YieldCurve; pillars: CurvePillar[] } {
  if (inputs.quotes.length === 0) throw new Refusal('The yield curve has no quotes.');
  const quotes = inputs.quotes.toSorted(byTenor);
  const times: number[] = [];
  const forwards: number[] = [];
  for (const [i, { tenor, quote }] of quotes.entries()) {
    const years = yearsBetween(asOf, addTenor(asOf, tenor));
    if (i > 0 && years <= times[i - 1]) {
      throw new Refusal(
        `The yield curve's ${quotes[i - 1].tenor} and ${tenor} end on the same date. Keep one of them.`,
      );
    }
    times.push(years);
    const payments = paymentsWorthOne(asOf, tenor, quote, inputs);
    const forward = findRoot(
      (rate) => {
        const trial = new FlatRates(times, [...forwards, rate]);
        return payments.reduce((sum, payment) => sum + payment.amount * trial.factor(payment.years), -1);
      },
      ...FORWARD_RANGE,
    );
    if (forward === undefined) {
      throw new Refusal(
        `No forward rate between -100% and 500% fits the ${tenor} ${inputs.kind} quote. Check its unit.`,
      );
    }
    forwards.push(forward);
  }
  const curve = YieldCurve.fromForwards(new FlatRates(times, forwards));
  const pillars = quotes.map(({ tenor, quote }, i) => ({
    tenor,
    date: addTenor(asOf, tenor),
    quote,
    zero: curve.zero(times[i]),
    discount: curve.discount(times[i]),
  }));
  return { curve, pillars };
}

function paymentsWorthOne(asOf: Day, tenor: Tenor, quote: number, { kind, compounding }: CurveQuotes): Payment[] {
  const end = addTenor(asOf, tenor);
  const years = yearsBetween(asOf, end);
  switch (kind) {
    case 'discount':
      return [{ years, amount: 1 / quote }];
    case 'zero':
      return [{ years, amount: growth(quote, years, compounding) }];
    case 'swap':
      return couponBond(asOf, end, 12, (from, to) => (quote * (to - Math.max(from, asOf))) / 360);
    case 'par':
      if (tenorYears(tenor) < 1) return [{ years, amount: 1 + quote * years }];
      return couponBond(asOf, end, 6, (from, to) => ((quote / 2) * (to - Math.max(from, asOf))) / (to - from));
  }
}

function growth(rate: number, years: number, compounding: Compounding): number {
  if (compounding === 'continuous') return Math.exp(rate * years);
  const timesAYear = compounding === 'annual' ? 1 : 2;
  return (1 + rate / timesAYear) ** (timesAYear * years);
}

/** Dates keep the as-of date's day of the month, so a whole number of periods leaves no stub. */
function couponBond(asOf: Day, end: Day, months: number, coupon: (from: Day, to: Day) => number): Payment[] {
  const regular = periodDates(asOf, end, months, dayOfMonth(asOf));
  const dates = regular.at(-1) === end ? regular : periodDates(asOf, end, months);
  return dates.slice(1).map((date, i) => ({
    years: yearsBetween(asOf, date),
    amount: coupon(dates[i], date) + (date === end ? 1 : 0),
  }));
}
