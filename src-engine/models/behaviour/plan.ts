import type { LoanTerms } from '../../loans/terms.ts';
import type { DailyTable } from '../../math/daily-table.ts';
import { monthOf, monthsBetween } from '../../time/day.ts';
import { type Claims, claimsOf } from '../claims.ts';
import { type Presence, presence } from '../explanation.ts';
import { fundingChain } from '../factors/liquidity.ts';
import { bumped } from '../loan-case.ts';
import type { LoanCase } from '../model.ts';
import type { BehaviouralRule } from './settings.ts';
import { monthlyRates } from './speeds.ts';

/** What a borrower does when rates give no reason to refinance. */
export interface Habits extends Pick<BehaviouralRule, 'base' | 'slowdown' | 'seasonality'> {
  scale: number;
  /** Today's actual balance over the scheduled one. By default, what these habits would have left at the loan's age. */
  balanceRatio?: number;
}

/**
 * A loan's prepayments with no rate incentive. Borrowers decide month by month, and pay on the next payment date.
 * The stops are the as-of date and then the payment dates.
 */
export interface Plan {
  /** For each stop, how many months of decisions are paid there: none where prepaying is not allowed. */
  decisions: number[];
  /** For each of those months in turn, the share of the pool that decides to prepay. */
  rates: number[];
  /** For each stop, the share of the pool left after it. */
  staying: number[];
}

const onPaymentDates = new WeakMap<LoanTerms, LoanTerms>();

/** The lender's funding cost counts wherever it would under optimal exercise: in the credit and joint models. */
export function fundingOf({ terms, settings }: LoanCase): DailyTable | undefined {
  const funded = settings.driver === 'auto' ? terms.floating !== undefined : settings.driver !== 'rates';
  return funded ? fundingChain(settings.liquidity)?.discounts : undefined;
}

/** A pool prepays on payment dates, even where its borrowers may go on any day. */
export function poolClaims(loan: LoanCase): Claims {
  if (loan.terms.prepay !== 'anytime') return claimsOf(loan, fundingOf(loan));
  const terms = onPaymentDates.get(loan.terms) ?? { ...loan.terms, prepay: 'payment-dates' };
  onPaymentDates.set(loan.terms, terms);
  return claimsOf(bumped(loan, { terms }), fundingOf(loan));
}

export function planOf(loan: LoanCase, habits: Habits): Plan {
  const { starts, dates } = loan.schedule;
  const { timeline } = poolClaims(loan);
  const { slowdown, seasonality } = habits;
  const issued = loan.terms.start ?? starts[0];
  const byAge = monthlyRates(habits.base, habits.scale, monthsBetween(issued, dates[dates.length - 1]));
  const rateAt = (age: number, month: number, balanceRatio: number): number =>
    Math.min(byAge[age] * (seasonality?.[month % 12] ?? 1) * (slowdown === 0 ? 1 : balanceRatio ** slowdown), 1);

  let today = habits.balanceRatio ?? 1;
  if (habits.balanceRatio === undefined && slowdown !== 0) {
    const months = monthsBetween(issued, starts[0]);
    for (let age = 1; age <= months; age++) today *= 1 - rateAt(age, monthOf(issued) + age, today);
  }

  const plan: Plan = { decisions: [0], rates: [], staying: [1] };
  let staying = 1;
  for (let period = 0; period < dates.length; period++) {
    const month = monthOf(dates[period]);
    const age = monthsBetween(issued, dates[period]);
    const length = Math.max(month - monthOf(starts[period]), period === 0 ? 1 : 0);
    const decisions = timeline[period + 1].redemption === Infinity ? 0 : length;
    for (let back = decisions - 1; back >= 0; back--) {
      const rate = rateAt(age, month - back, today * staying);
      plan.rates.push(rate);
      staying *= 1 - rate;
    }
    plan.decisions.push(decisions);
    plan.staying.push(staying);
  }
  return plan;
}

/** What each stop is worth today, if the loan goes on and if it is prepaid there. */
export type Stakes = readonly { hold: number; exit: number }[];

/** The stakes of a bump, on `loan`'s stops. Where theta's day is a payment date, that date's prepayments still count. */
export function stakesOf(loan: LoanCase, bump: LoanCase): Stakes {
  const { claims } = poolClaims(bump);
  if (bump.schedule.dates.length === loan.schedule.dates.length) return claims;
  const { redemption, balance, principal } = poolClaims(loan).timeline[1];
  const paymentDate = { hold: claims[0].hold, exit: redemption / (balance - principal) };
  return [{ hold: 0, exit: Infinity }, paymentDate, ...claims.slice(1)];
}

/** The value of a loan that follows its plan. */
export function plannedValue(stakes: Stakes, { staying }: Plan): number {
  let value = stakes[0].hold;
  for (let stop = 1; stop < stakes.length; stop++) {
    const prepaying = staying[stop - 1] - staying[stop];
    value += staying[stop] * stakes[stop].hold + (prepaying === 0 ? 0 : prepaying * stakes[stop].exit);
  }
  return value;
}

/** How much of the pool meets each stop: the plan, and whatever a simulation adds before and after prepayments. */
export function presencesOf(
  { staying }: Plan,
  moreArriving: (stop: number) => number = () => 0,
  moreStaying: (stop: number) => number = () => 0,
): Presence[] {
  return staying.map((left, stop) => {
    const arriving = (stop === 0 ? 1 : staying[stop - 1]) + moreArriving(stop);
    return presence(arriving, arriving - left - moreStaying(stop));
  });
}
