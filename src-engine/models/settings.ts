import type { RateModelName } from '../loans/terms.ts';
import type { PrepaymentSettings } from './behaviour/settings.ts';
import type { LatticeSettings } from './lattice/settings.ts';

export const EXERCISE_DRIVERS = ['auto', 'rates', 'credit', 'joint'] as const;
export type ExerciseDriver = (typeof EXERCISE_DRIVERS)[number];

export interface HullWhiteParameters {
  /** A year. */
  meanReversion: number;
  /** Normal: 0.01 is 100 bp a year. */
  volatility: number;
}

/** The CIR part of a default intensity. A deterministic shift on top of it reprices the borrower's curve. */
export interface IntensityParameters {
  meanReversion: number;
  /** Of the square-root process. */
  volatility: number;
  /** The level that it reverts to. By default the curve's mean hazard over five years. */
  longRun?: number;
  /** Its level today. By default the long-run level. */
  initial?: number;
}

/** The lender's funding cost as a Markov chain (Papin and Turinici, 2013). */
export interface LiquidityRegimes {
  costs: readonly number[];
  /** A year, from the row's regime to the column's. Each row sums to zero. */
  transitionRates: readonly (readonly number[])[];
  /** The index of today's regime. */
  current: number;
}

/** Everything that a valuation assumes beyond the loan and the market. Rates are decimals. */
export interface ModelSettings {
  driver: ExerciseDriver;
  rateModel: RateModelName;
  hullWhite: HullWhiteParameters;
  lattice: LatticeSettings;
  intensity: IntensityParameters;
  intensityByCurve: Readonly<Record<string, IntensityParameters>>;
  /** Between the short rate and the default intensity, in the joint model. */
  correlation: number;
  liquidity?: LiquidityRegimes;
  prepayment: PrepaymentSettings;
  /** Added to the normal volatility of whichever rate model is in use: by vega, and by scenarios. */
  volatilityShift: number;
  /** Multiplies fixed prepayment speeds. The Basel scenarios set it; rate-sensitive behaviour ignores it. */
  fixedSpeedScale: number;
}

/** The Hull-White parameters with any volatility shift applied. */
export function shiftedHullWhite({ hullWhite, volatilityShift }: ModelSettings): HullWhiteParameters {
  return volatilityShift === 0
    ? hullWhite
    : { ...hullWhite, volatility: Math.max(hullWhite.volatility + volatilityShift, 0) };
}
