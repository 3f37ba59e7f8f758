import type { YieldCurve } from '../curves/yield-curve.ts';
import { normalCdf } from '../math/normal.ts';
import { findRoot } from '../math/roots.ts';
import type { HullWhiteParameters } from '../models/settings.ts';

export interface CashFlow {
  years: number;
  amount: number;
}

/** The right to buy (or sell) `flows` for `strike`, in `expiry` years. */
export interface BondOption {
  right: 'call' | 'put';
  expiry: number;
  strike: number;
  flows: readonly CashFlow[];
}

/** In standard deviations. Beyond it, exercise is certain or impossible. */
const FARTHEST_STATE = 30;

export const presentValue = (flows: readonly CashFlow[], curve: YieldCurve): number =>
  flows.reduce((sum, { years, amount }) => sum + amount * curve.discount(years), 0);

const decayed = (speed: number, years: number): number => (speed === 0 ? years : -Math.expm1(-speed * years) / speed);

/**
 * Jamshidian's (1989) formula in Hull-White. Every bond's price at expiry falls with one normal state, so the option
 * is exercised on one side of a single critical state. That holds for negative coupons too.
 */
export function bondOptionValue(option: BondOption, curve: YieldCurve, model: HullWhiteParameters): number {
  const { expiry, flows } = option;
  const sign = option.right === 'call' ? 1 : -1;
  const strike = option.strike * curve.discount(expiry);
  const rateDeviation = model.volatility * Math.sqrt(decayed(2 * model.meanReversion, expiry));
  const bonds = flows.map(({ years, amount }) => ({
    value: amount * curve.discount(years),
    deviation: rateDeviation * decayed(model.meanReversion, years - expiry),
  }));
  const gain = (state: number): number =>
    bonds.reduce((sum, { value, deviation }) => sum + value * Math.exp(-deviation * (state + deviation / 2)), -strike);
  // The value is stationary in the critical state, so a rough root gives an exact value.
  const critical = findRoot((state) => Math.asinh(gain(state)), -FARTHEST_STATE, FARTHEST_STATE, { tolerance: 1e-8 });
  if (critical === undefined) return Math.max(sign * (presentValue(flows, curve) - strike), 0);
  const received = bonds.reduce(
    (sum, { value, deviation }) => sum + value * normalCdf(sign * (critical + deviation)),
    0,
  );
  return Math.max(sign * (received - strike * normalCdf(sign * critical)), 0);
}
