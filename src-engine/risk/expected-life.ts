import type { ExpectedFlows, LoanCase } from '../models/model.ts';
import { DAYS_A_YEAR } from '../time/day.ts';

/** The area under the expected balance, in years, for one unit of today's balance. */
export function expectedLife({ schedule, asOf, credit }: LoanCase, { days, prepaidShare }: ExpectedFlows): number {
  let life = 0;
  let running = 1;
  let survival = 1;
  for (let i = 0, period = 0, dayBefore = 0; i < days.length; dayBefore = days[i++]) {
    while (period < schedule.dates.length - 1 && schedule.dates[period] < asOf + days[i]) period++;
    const nextSurvival = credit ? credit.hazard.factor(days[i] / DAYS_A_YEAR) : 1;
    const meanSurvival = (survival + 4 * Math.sqrt(survival * nextSurvival) + nextSurvival) / 6;
    life += running * meanSurvival * schedule.balances[period] * (days[i] - dayBefore);
    running *= 1 - prepaidShare[i];
    survival = nextSurvival;
  }
  return life / DAYS_A_YEAR;
}
