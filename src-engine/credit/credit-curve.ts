import { FlatRates } from '../curves/flat-rates.ts';
import { BASIS_POINT } from '../units.ts';

/** How the hazard moves when one quote widens by 1 bp and the curve is rebuilt. */
export interface SpreadSensitivity {
  tenor: string;
  /** One change for each of the hazard's intervals. */
  hazardChanges: readonly number[];
}

/** A borrower's market-implied default risk, whatever it was fitted to. */
export interface CreditCurve {
  name: string;
  /** The recovery that the curve was fitted with, and the default for its loans. */
  recovery: number;
  hazard: FlatRates;
  sensitivities: readonly SpreadSensitivity[];
}

/** A curve with no CDS quotes behind it. Its spread is taken as hazard × (1 − recovery) in each interval. */
export function curveFromHazard(
  name: string,
  recovery: number,
  hazard: FlatRates,
  tenors: readonly string[],
): CreditCurve {
  // With nearly full recovery a spread says nothing about default, so the loss is taken as at least 1%.
  const change = BASIS_POINT / Math.max(1 - recovery, 0.01);
  const sensitivities = tenors.map((tenor, i) => ({
    tenor,
    hazardChanges: tenors.map((_, j) => (i === j ? change : 0)),
  }));
  return { name, recovery, hazard, sensitivities };
}

export const FLAT_PD_CURVE = 'Flat PD';

export function curveFromOneYearPd(pd: number, recovery: number): CreditCurve {
  return curveFromHazard(FLAT_PD_CURVE, recovery, FlatRates.constant(-Math.log1p(-pd)), ['1Y']);
}

/** The curve with each quote moved by `shiftBp(tenor)`, to first order, and hazards kept at zero or above. */
export function withSpreadsMoved(curve: CreditCurve, shiftBp: (tenor: string) => number): CreditCurve {
  const rates = curve.hazard.rates.map((rate, i) =>
    curve.sensitivities.reduce((moved, { tenor, hazardChanges }) => moved + shiftBp(tenor) * hazardChanges[i], rate),
  );
  const floored = rates.map((rate) => Math.max(rate, 0));
  return { ...curve, hazard: new FlatRates(curve.hazard.times, floored) };
}
