/** A funding cost, with the CIR parameters of the borrower's default intensity while that cost lasts. */
export interface Regime {
  liquidityCost: number;
  longRunIntensity: number;
  meanReversion: number;
  volatility: number;
}

/** Papin and Turinici's (2013) loan of one unit: a continuous coupon, no recovery, and a start in the first regime. */
export interface RegimeLoan {
  intensity: number;
  /** The constant risk-free rate. */
  rate: number;
  regimes: readonly Regime[];
  /** A year, from the row's regime to the column's. Each row sums to zero. */
  transitionRates: readonly (readonly number[])[];
  /** Undefined for a perpetual loan. */
  maturityYears?: number;
  /** Charged on top of the par margin (remark 1). */
  commercialMargin: number;
  /** A share of the balance (remark 2). */
  penalty: number;
}

/** The paper's h. */
export const riccatiRoot = ({ meanReversion, volatility }: Regime): number =>
  Math.sqrt(meanReversion ** 2 + 2 * volatility ** 2);

/** Where this holds, the intensity never touches zero. */
export const meetsFeller = ({ meanReversion, longRunIntensity, volatility }: Regime): boolean =>
  2 * meanReversion * longRunIntensity >= volatility ** 2 * (1 - 1e-12);
