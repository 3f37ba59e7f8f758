import { emptyKeyRates } from '../curves/key-rates.ts';
import { BASIS_POINT } from '../units.ts';

/** Amounts in the loan's currency, accrued interest included. They add up across loans. */
export const VALUE_FIELDS = [
  'balance',
  'accrued',
  'riskFreeValue',
  'creditLoss',
  'straightValue',
  'optionValue',
  'value',
] as const;
export type Values = Record<(typeof VALUE_FIELDS)[number], number>;

/**
 * Changes in value, in the loan's currency. They add up across loans.
 * - `dv01`: the gain when continuous zero rates fall 1 bp.
 * - `curvature`: the second derivative against a parallel shift, the shift being a decimal.
 * - `cs01`: the gain when every credit quote tightens 1 bp.
 * - `jumpToDefault`: the change if the borrower defaults today.
 * - `vega`: the change for 1 bp more normal rate volatility.
 * - `theta`: the change over one day with forward rates and hazards held, cash received included.
 * - `creditVega`: the change for 0.01 more intensity volatility.
 * - `fundingDv01`: the gain when the lender's funding cost falls 1 bp in every regime.
 */
export const RISK_FIELDS = [
  'dv01',
  'curvature',
  'cs01',
  'jumpToDefault',
  'vega',
  'theta',
  'creditVega',
  'fundingDv01',
] as const;
export type RiskField = (typeof RISK_FIELDS)[number];

export interface Risk extends Record<RiskField, number> {
  /** In the order of `KEY_TENORS`. */
  keyRateDv01: number[];
}

export interface LoanRisk {
  loan: Risk;
  /** Of the borrower's option: the plain loan's risk less the loan's. */
  option: Risk;
  /** The loan's CS01 and its option's, by the tenors of its credit curve. */
  cs01ByTenor: { tenor: string; cs01: number; optionCs01: number }[];
  /** Years until the average unit of principal is repaid, prepaid or defaults. */
  expectedLife: number;
}

/** Of simulated figures, in the figures' own units. */
export type StandardErrors = { value: number; keyRateDv01?: number[] } & Partial<Record<RiskField, number>>;

export interface LoanValuation extends Values {
  id: string;
  model: string;
  /** The name of the credit curve used. Undefined: valued with no default risk. */
  creditCurve?: string;
  /** Absent when only values were asked for. */
  risk?: LoanRisk;
  /** The whole discount spread at which the model gives the loan's market price, as a decimal. */
  optionAdjustedSpread?: number;
  standardErrors?: StandardErrors;
  /** A simulated value in each batch of paths. Two valuations share their draws, so a change has its own error. */
  batchValues?: number[];
  /** What the analyst should know about this result. The wording is the same for every loan, so it can be counted. */
  notices: string[];
}

export const noRisk = (): Risk => ({
  dv01: 0,
  curvature: 0,
  cs01: 0,
  jumpToDefault: 0,
  vega: 0,
  theta: 0,
  creditVega: 0,
  fundingDv01: 0,
  keyRateDv01: emptyKeyRates(),
});

/** Adds `weight` times `risk` into `total`, and returns it. */
export function addRisk(total: Risk, risk: Risk, weight = 1): Risk {
  for (const field of RISK_FIELDS) total[field] += weight * risk[field];
  for (let key = 0; key < total.keyRateDv01.length; key++) total.keyRateDv01[key] += weight * risk.keyRateDv01[key];
  return total;
}

type Slopes = Pick<Risk, 'dv01' | 'curvature'>;

/** Effective duration in years and convexity in years squared. Null where there is no value to divide by. */
export function durationAndConvexity(
  value: number,
  risk: Slopes,
): { duration: number | null; convexity: number | null } {
  if (value === 0) return { duration: null, convexity: null };
  return { duration: risk.dv01 / BASIS_POINT / value, convexity: risk.curvature / value };
}

/**
 * The option's first and second derivatives against the plain loan's value as rates move (Sherris, 1994, section 5).
 * Null where the plain loan's value does not move with rates.
 */
export function optionDeltaAndGamma(loan: Slopes, option: Slopes): { delta: number | null; gamma: number | null } {
  const plainSlope = (loan.dv01 + option.dv01) / BASIS_POINT;
  if (plainSlope === 0) return { delta: null, gamma: null };
  const delta = option.dv01 / BASIS_POINT / plainSlope;
  return { delta, gamma: (option.curvature - delta * (loan.curvature + option.curvature)) / plainSlope ** 2 };
}
