import type { CreditCurve } from './credit/credit-curve.ts';
import type { YieldCurve } from './curves/yield-curve.ts';
import type { LoanTerms } from './loans/terms.ts';
import type { Day } from './time/day.ts';

/** One currency's market on one date. A scenario is another market. */
export interface Market {
  asOf: Day;
  yieldCurve: YieldCurve;
  /** In a scenario, the curve before the shock. A floater's missing margin is implied on it, so that it stays put. */
  baseCurve?: YieldCurve;
  /** The credit curve that applies to a loan, if any. Throws a `Refusal` if it names one that is missing or unfit. */
  creditCurveOf(terms: LoanTerms): CreditCurve | undefined;
  /** Added to every loan's discount spread by a shock to the lender's funding cost. */
  fundingShift?: number;
}
