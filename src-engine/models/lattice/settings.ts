export interface LatticeSettings {
  stepsPerYear: number;
  /** Of the lognormal lattice: 0.2 is 20% of the rate a year. The normal lattice takes Hull-White's volatility. */
  lognormalVolatility: number;
  /** Added to rates before they are taken as lognormal, so that the model can stand negative rates. */
  shift: number;
}
