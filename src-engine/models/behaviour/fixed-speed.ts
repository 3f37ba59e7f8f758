import { flowsAndExposures } from '../explanation.ts';
import type { LoanCase, LoanModel } from '../model.ts';
import { type Habits, plannedValue, planOf, poolClaims, presencesOf, stakesOf } from './plan.ts';

/** Prepayments that do not depend on rates, in closed form. The model serves `loan` and its bumps. */
export function fixedSpeedModel(loan: LoanCase, habits: Habits): LoanModel {
  const plan = planOf(loan, habits);
  return {
    name: 'fixed-speed',
    optimal: false,
    fixedRates: true,
    price: (bump) => ({ value: plannedValue(stakesOf(loan, bump), plan) }),
    explain(bump) {
      const claims = poolClaims(bump);
      return { value: plannedValue(claims.claims, plan), ...flowsAndExposures(claims, presencesOf(plan)) };
    },
  };
}
