import type { CreditCurve } from '../credit/credit-curve.ts';
import type { YieldCurve } from '../curves/yield-curve.ts';
import type { Schedule } from '../loans/schedule.ts';
import type { LoanTerms } from '../loans/terms.ts';
import type { Day } from '../time/day.ts';
import type { ModelSettings } from './settings.ts';

/**
 * One loan in one market: all that a model is given. Models value one unit of today's balance, accrued interest
 * included. A bump is a copy with one part replaced, so parts may be cached by identity.
 */
export interface LoanCase {
  terms: LoanTerms;
  /** For theta it is kept from the day before; no payment then falls in between. */
  schedule: Schedule;
  asOf: Day;
  yieldCurve: YieldCurve;
  /** Undefined for a loan with no default risk. */
  credit: CreditCurve | undefined;
  /** The share of the balance received at once on default. */
  recovery: number;
  /** An extra continuous discount spread. */
  spread: number;
  settings: ModelSettings;
}

export interface Price {
  value: number;
  /** From a simulation: the value in each of several equal, independent batches of paths, shared by every bump. */
  batches?: readonly number[];
}

/** The present value of what the lender expects on each day. The four kinds of flow add up to the price. */
export interface ExpectedFlows {
  /** Days from the as-of date, rising. The first may be 0. */
  days: number[];
  interest: number[];
  principal: number[];
  /** Prepaid balances, with their penalties. */
  prepayment: number[];
  recovery: number[];
  /** Of the loans still running after that day's scheduled payment, the share that prepays. */
  prepaidShare: number[];
}

/** The value lost for each unit added to a rate's integral up to each of the flows' days. */
export interface Exposures {
  rate: number[];
  hazard: number[];
  /** More hazard exposure at one time, where a model's own parameters follow the credit curve. */
  hazardLevel?: { years: number; exposure: number };
}

export interface Explanation extends Price {
  flows: ExpectedFlows;
  /** Gives all first-order risk with no bump. Where a model leaves it out, the loan is bumped and repriced. */
  exposures?: Exposures;
}

/** The level below which the borrower prepays, through time. */
export interface ExerciseBoundary {
  /** `rate`: the continuous zero rate to the loan's maturity. `spread`: the instantaneous credit spread. */
  measure: 'rate' | 'spread';
  /** One line for each liquidity regime. `level` is null where prepaying never pays. */
  lines: { day: Day; level: number | null }[][];
}

export interface LoanModel {
  /** Shown with each result. */
  name: string;
  /** Whether the borrower prepays optimally, so that the option cannot be worth less than nothing. */
  optimal: boolean;
  /** The same loan with no prepayment, where that is not the contractual flows on the curves alone. */
  plain?: LoanModel;
  /** Whether the value moves with the volatility of the default intensity. */
  randomCredit?: boolean;
  /** Set where the option does not move with the volatility of rates, which spares a bump. */
  fixedRates?: boolean;
  price(loan: LoanCase): Price;
  explain(loan: LoanCase): Explanation;
  boundary?(loan: LoanCase): ExerciseBoundary;
  /** What the analyst should know about this model's result for the loan. */
  notices?(loan: LoanCase): string[];
}
