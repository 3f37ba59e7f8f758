import type { DayCount } from '../time/day-count.ts';
import type { Day } from '../time/day.ts';
import type { Frequency } from '../time/periods.ts';

export const RATE_TYPES = ['fixed', 'floating'] as const;
export const REPAYMENTS = ['bullet', 'annuity', 'linear', 'custom'] as const;
export const PREPAY_RIGHTS = ['anytime', 'payment-dates', 'none'] as const;
export const RATE_MODELS = ['hull-white', 'lattice-lognormal', 'lattice-normal'] as const;

export type Repayment = (typeof REPAYMENTS)[number];
export type PrepayRight = (typeof PREPAY_RIGHTS)[number];
export type RateModelName = (typeof RATE_MODELS)[number];

/** The index is the curve's simple forward rate for each period. The floor and the cap apply to it. */
export interface FloatingRate {
  /** Where it is not known, it is implied from the current rate. */
  margin?: number;
  floor?: number;
  cap?: number;
}

/** A loan's contract and credit standing. Rates are decimals, and amounts are in the loan's currency. */
export interface LoanTerms {
  id: string;
  borrower?: string;
  segment?: string;
  rating?: string;
  currency: string;
  /** Outstanding on the as-of date. */
  balance: number;
  start?: Day;
  maturity: Day | 'perpetual';
  /** The fixed rate, or a floater's all-in rate for the current period. */
  rate: number;
  floating?: FloatingRate;
  frequency: Frequency;
  dayCount: DayCount;
  repayment: Repayment;
  /** Left to be repaid at maturity, on top of the regular instalment. */
  balloon?: number;
  interestOnlyUntil?: Day;
  /** For `custom`. Whatever is left is repaid at maturity. */
  instalments?: readonly { date: Day; amount: number }[];
  prepay: PrepayRight;
  /** A share of the balance: one number throughout, or a list by year since `start` and then none. */
  penalty?: number | readonly number[];
  lockoutEnd?: Day;
  creditCurve?: string;
  /** A flat one-year default probability, used where no curve applies. */
  pd?: number;
  recovery?: number;
  /** An extra continuous discount spread. */
  spread?: number;
  /** A clean market price for each unit of balance. */
  price?: number;
  /** Overrides the portfolio's rate model. */
  rateModel?: RateModelName;
}
