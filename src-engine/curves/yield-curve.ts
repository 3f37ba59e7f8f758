import { DailyTable } from '../math/daily-table.ts';
import { FlatRates } from './flat-rates.ts';

/** An immutable risk-free curve. Time is in years from the as-of date, and rates are continuous. */
export class YieldCurve {
  /** Minus the log of the discount factor. */
  readonly integral: (years: number) => number;
  private readonly daily = new DailyTable((years) => this.discount(years));
  private readonly derived = new Map<string | number, YieldCurve>();

  constructor(integral: (years: number) => number) {
    this.integral = integral;
  }

  static fromForwards(forwards: FlatRates): YieldCurve {
    return new YieldCurve((years) => forwards.integral(years));
  }

  static flat(rate: number): YieldCurve {
    return YieldCurve.fromForwards(FlatRates.constant(rate));
  }

  discount(years: number): number {
    return Math.exp(-this.integral(years));
  }

  zero(years: number): number {
    const time = Math.max(years, 1e-6);
    return this.integral(time) / time;
  }

  forward(from: number, to: number): number {
    return (this.integral(to) - this.integral(from)) / (to - from);
  }

  /** Discount factors by whole days, at least up to `lastDay`. One table serves every loan. */
  dailyDiscounts(lastDay: number): Float64Array {
    return this.daily.upTo(lastDay);
  }

  /** With `shift(years)` added to each zero rate. */
  shifted(shift: (years: number) => number): YieldCurve {
    return new YieldCurve((years) => this.integral(years) + shift(years) * years);
  }

  /** A curve made from this one and kept under `key`, so that a book's loans share each bump. */
  kept(key: string | number, make: () => YieldCurve): YieldCurve {
    let curve = this.derived.get(key);
    if (!curve) this.derived.set(key, (curve = make()));
    return curve;
  }

  parallel(shift: number): YieldCurve {
    return this.kept(shift, () => this.shifted(() => shift));
  }

  /** The same forward rates by date, seen from `years` later. */
  rolled(years: number): YieldCurve {
    const elapsed = this.integral(years);
    return new YieldCurve((time) => this.integral(time + years) - elapsed);
  }
}
