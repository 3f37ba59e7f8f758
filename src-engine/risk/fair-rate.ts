import { accruedFraction } from '../loans/schedule.ts';
import type { LoanTerms } from '../loans/terms.ts';
import type { Market } from '../market.ts';
import { findRoot } from '../math/roots.ts';
import { contractualModel } from '../models/contractual.ts';
import { bumped, loanCase } from '../models/loan-case.ts';
import type { LoanCase } from '../models/model.ts';
import { modelFor } from '../models/registry.ts';
import type { ModelSettings } from '../models/settings.ts';
import { Refusal } from '../refusal.ts';

/** The rate at which a fixed-rate loan is worth par, in its own day count and frequency. The four parts add up to it. */
export interface FairRate {
  model: string;
  rate: number;
  riskFreeRate: number;
  /** For the loan's discount spread, and the lender's funding cost where the model has one. */
  spreadPremium: number;
  creditPremium: number;
  /** Negative where borrowers who do not act optimally make prepayment a gain for the lender. */
  prepaymentPremium: number;
}

/** The option's cost: as a level premium a year, or as its value for each unit of balance at the loan's own rate. */
export type OptionCost = { premium: number } | { value: number };

const [LOWEST_RATE, HIGHEST_RATE] = [-0.2, 5];
const TOLERANCE = 1e-9;
/** A loan that can be prepaid at once for nothing is worth par at every high rate. Aiming just below finds the lowest. */
const JUST_BELOW = 1e-12;

const withPrepayment = (loan: LoanCase): number => modelFor(loan).price(loan).value;
const withoutPrepayment = (loan: LoanCase): number => (modelFor(loan).plain ?? contractualModel).price(loan).value;

/** The loan at each rate, less its balance and accrued interest. An annuity's instalments follow its rate. */
function overPar(terms: LoanTerms, market: Market, settings: ModelSettings, valueOf: (loan: LoanCase) => number) {
  if (terms.floating) throw new Refusal('A fair rate is solved for fixed-rate loans only.');
  return (rate: number): number => {
    const loan = loanCase({ ...terms, rate }, market, settings);
    return valueOf(loan) - 1 - rate * accruedFraction(loan.schedule, 0, loan.asOf) + JUST_BELOW;
  };
}

/** Where a rising function first reaches zero, searching outwards from `start`. Undefined if not within the limits. */
function firstReach(excess: (x: number) => number, start: number, lowest: number, highest: number): number | undefined {
  let [low, high] = [start, start];
  for (let stride = 0.005; excess(high) < 0; stride *= 2) {
    if (high === highest) return undefined;
    [low, high] = [high, Math.min(high + stride, highest)];
  }
  for (let stride = 0.005; excess(low) >= 0; stride *= 2) {
    if (low === lowest) return undefined;
    [low, high] = [Math.max(low - stride, lowest), low];
  }
  // Interpolation learns nothing from a level stretch, so the range is halved for as long as it ends in one.
  for (let atHigh = excess(high); atHigh < 2 * JUST_BELOW;) {
    if (high - low < TOLERANCE) return high;
    const middle = (low + high) / 2;
    const atMiddle = excess(middle);
    if (atMiddle < 0) low = middle;
    else [high, atHigh] = [middle, atMiddle];
  }
  return findRoot(excess, low, high, { tolerance: TOLERANCE });
}

function parRate(excess: (rate: number) => number, start: number): number {
  const rate = firstReach(excess, start, LOWEST_RATE, HIGHEST_RATE);
  if (rate !== undefined) return rate;
  throw new Refusal(
    `No rate from ${100 * LOWEST_RATE}% to ${100 * HIGHEST_RATE}% makes the loan worth par. Check its term and its default risk.`,
  );
}

/** The level premium for the right to prepay, which Artzner's discussion of Sherris (1994) leaves open. */
export function fairRate(terms: LoanTerms, market: Market, settings: ModelSettings): FairRate {
  const solve = (valueOf: (loan: LoanCase) => number, start: number): number =>
    parRate(overPar(terms, market, settings, valueOf), start);
  const riskFree = solve((loan) => contractualModel.price(bumped(loan, { credit: undefined, spread: 0 })).value, 0.03);
  const funded = solve((loan) => withoutPrepayment(bumped(loan, { credit: undefined })), riskFree);
  const risky = solve(withoutPrepayment, funded);
  const rate = solve(withPrepayment, risky);
  return {
    model: modelFor(loanCase(terms, market, settings)).name,
    rate,
    riskFreeRate: riskFree,
    spreadPremium: funded - riskFree,
    creditPremium: risky - funded,
    prepaymentPremium: rate - risky,
  };
}

/** The least flat penalty, in place of the loan's own, at which the option costs no more than `cost`. */
export function penaltyFor(terms: LoanTerms, market: Market, settings: ModelSettings, cost: OptionCost): number {
  const straight = overPar(terms, market, settings, withoutPrepayment);
  const rate = 'premium' in cost ? parRate(straight, terms.rate) + cost.premium : terms.rate;
  const wanted = 'premium' in cost ? 0 : straight(rate) - cost.value;
  const excess = (penalty: number): number =>
    overPar({ ...terms, penalty }, market, settings, withPrepayment)(rate) - wanted;
  const penalty = excess(0) >= 0 ? 0 : firstReach(excess, 0, 0, 1);
  if (penalty === undefined) throw new Refusal("No penalty of up to 100% brings the option's cost down that far.");
  return penalty;
}
