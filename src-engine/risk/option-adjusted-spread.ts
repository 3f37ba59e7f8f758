import { findRoot } from '../math/roots.ts';
import { bumped } from '../models/loan-case.ts';
import type { LoanCase, LoanModel } from '../models/model.ts';

const SPREAD_RANGE = [-0.2, 5] as const;
/** A loan that is prepaid at once is worth par over a range of spreads. Aiming just below finds the range's top. */
const SHORTFALL = 1e-9;

/** The discount spread at which the model gives `dirtyPrice` for each unit of balance. Undefined if none does. */
export function optionAdjustedSpread(loan: LoanCase, model: LoanModel, dirtyPrice: number): number | undefined {
  const excess = (spread: number): number => model.price(bumped(loan, { spread })).value - dirtyPrice + SHORTFALL;
  const direction = Math.sign(excess(loan.spread));
  let near = loan.spread;
  for (let step = 0.005; near > SPREAD_RANGE[0] && near < SPREAD_RANGE[1]; step *= 3) {
    const far = Math.min(Math.max(near + direction * step, SPREAD_RANGE[0]), SPREAD_RANGE[1]);
    const spread = findRoot(excess, Math.min(near, far), Math.max(near, far), { tolerance: 1e-8 });
    if (spread !== undefined || far === near) return spread;
    near = far;
  }
  return undefined;
}
