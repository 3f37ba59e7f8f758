import type { LoanCase } from '../model.ts';
import { type Habits, type Plan, planOf } from './plan.ts';

/** A loan as a pool of like borrowers, laid on the monthly steps of a simulation. */
export interface Pool {
  loanRate: number;
  slowdown: number;
  plan: Plan;
  /** For each stop, the simulated month nearest to it. */
  months: readonly number[];
  /** For each stop, the month whose deflators it takes. Stops that share one share a pass over the paths. */
  deflatorMonths: readonly number[];
}

/** No month takes quite all of a pool, so that what is left can be kept as a ratio to the plan. */
export const HIGHEST_RATE = 1 - 1e-6;

const MEAN_MONTH_DAYS = 365.25 / 12;

/** Payments share deflators in threes for this many months, and then in sevens, when far less is at stake. */
const EARLY_MONTHS = 84;

/** A run of monthly payments takes the middle one's deflators: the errors on either side cancel. The last may be large, and stands alone. */
function sharedDeflatorMonths(months: readonly number[]): number[] {
  const shared = [...months];
  for (let first = 1; ;) {
    const width = first <= EARLY_MONTHS ? 3 : 7;
    if (first + width >= months.length) return shared;
    shared.fill(months[first + (width >> 1)], first, first + width);
    first += width;
  }
}

export function poolOf(loan: LoanCase, habits: Habits): Pool {
  const months = [0, ...loan.schedule.dates.map((date) => Math.round((date - loan.asOf) / MEAN_MONTH_DAYS))];
  const shared = loan.terms.frequency === 'monthly' && loan.terms.repayment !== 'custom';
  const deflatorMonths = shared ? sharedDeflatorMonths(months) : months;
  return { loanRate: loan.terms.rate, slowdown: habits.slowdown, plan: planOf(loan, habits), months, deflatorMonths };
}

/** What the pool does on one path, where each month's speed is `multipleIn(month)` times the plan's. */
export function planOnPath({ plan, months, slowdown }: Pool, multipleIn: (month: number) => number): Plan {
  const rates: number[] = [];
  let left = 1;
  let sizeOverPlan = 1;
  const staying = plan.decisions.map((decisions, stop) => {
    for (let back = decisions - 1; back >= 0; back--) {
      const planned = Math.min(plan.rates[rates.length], HIGHEST_RATE);
      const slowing = slowdown === 0 ? 1 : sizeOverPlan ** slowdown;
      const rate = Math.min(planned * multipleIn(months[stop] - back) * slowing, HIGHEST_RATE);
      rates.push(rate);
      left *= 1 - rate;
      sizeOverPlan *= (1 - rate) / (1 - planned);
    }
    return left;
  });
  return { decisions: plan.decisions, rates, staying };
}
