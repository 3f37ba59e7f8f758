import type { YieldCurve } from '../curves/yield-curve.ts';
import type { CreditCurve } from '../credit/credit-curve.ts';
import { buildSchedule } from '../loans/schedule.ts';
import type { LoanTerms } from '../loans/terms.ts';
import type { Market } from '../market.ts';
import { Refusal } from '../refusal.ts';
import { withMargin } from './coupons.ts';
import type { LoanCase } from './model.ts';
import type { ModelSettings } from './settings.ts';

export const DEFAULT_RECOVERY = 0.4;

/** A perpetual loan is followed until its discount and survival factors together fall below exp(-13), 0.02 bp. */
const PERPETUAL_DECAY = 13;
const LONGEST_HORIZON_YEARS = 1000;

export function loanCase(terms: LoanTerms, market: Market, settings: ModelSettings): LoanCase {
  const { asOf, yieldCurve } = market;
  const credit = market.creditCurveOf(terms);
  const spread = (terms.spread ?? 0) + (market.fundingShift ?? 0);
  const horizon = terms.maturity === 'perpetual' ? perpetualHorizon(yieldCurve, credit, spread) : undefined;
  const schedule = buildSchedule(terms, asOf, horizon);
  const recovery = terms.recovery ?? credit?.recovery ?? DEFAULT_RECOVERY;
  return {
    terms: withMargin(terms, schedule, market.baseCurve ?? yieldCurve),
    schedule,
    asOf,
    yieldCurve,
    credit,
    recovery,
    spread,
    settings,
  };
}

function perpetualHorizon(curve: YieldCurve, credit: CreditCurve | undefined, spread: number): number {
  const decay = (years: number): number =>
    curve.integral(years) + (credit?.hazard.integral(years) ?? 0) + spread * years;
  for (let years = 20; years <= LONGEST_HORIZON_YEARS; years += 20) if (decay(years) > PERPETUAL_DECAY) return years;
  const longRate = (decay(LONGEST_HORIZON_YEARS + 1) - decay(LONGEST_HORIZON_YEARS)) * 100;
  const fault = longRate <= 0 ? 'diverges' : `does not settle within ${LONGEST_HORIZON_YEARS} years`;
  throw new Refusal(
    `The perpetual loan's value ${fault}: the long forward rate, hazard and spread add up to ${longRate.toFixed(2)}% a year. Give it a maturity.`,
  );
}

/**
 * A copy with some parts replaced. Every case has the same fields in the same order,
 * which keeps the sweeps' property access fast.
 */
export function bumped(loan: LoanCase, parts: Partial<LoanCase>): LoanCase {
  return {
    terms: parts.terms ?? loan.terms,
    schedule: parts.schedule ?? loan.schedule,
    asOf: parts.asOf ?? loan.asOf,
    yieldCurve: parts.yieldCurve ?? loan.yieldCurve,
    credit: 'credit' in parts ? parts.credit : loan.credit,
    recovery: loan.recovery,
    spread: parts.spread ?? loan.spread,
    settings: parts.settings ?? loan.settings,
  };
}
