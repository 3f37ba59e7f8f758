import { flowsAndExposures, presence } from '../explanation.ts';
import type { LoanCase, LoanModel } from '../model.ts';
import { type Habits, plannedValue, planOf, poolClaims } from './plan.ts';

/** Prepayments that do not depend on rates, in closed form. `loan` fixes the dates, which its bumps share. */
export function fixedSpeedModel(name: string, loan: LoanCase, habits: Habits): LoanModel {
  const plan = planOf(loan, habits);
  const { staying } = plan;
  return {
    name,
    optimal: false,
    price: (bump) => ({ value: plannedValue(poolClaims(bump), plan) }),
    explain(bump) {
      const claims = poolClaims(bump);
      const presences = staying.map((left, stop) => {
        const arriving = stop === 0 ? 1 : staying[stop - 1];
        return presence(arriving, arriving - left);
      });
      return { value: plannedValue(claims, plan), ...flowsAndExposures(claims, presences) };
    },
  };
}
