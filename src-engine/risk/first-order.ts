import type { CreditCurve } from '../credit/credit-curve.ts';
import { addToKeyRates, emptyKeyRates } from '../curves/key-rates.ts';
import type { Exposures } from '../models/model.ts';
import { DAYS_A_YEAR } from '../time/day.ts';
import { BASIS_POINT } from '../units.ts';

/** For each unit of balance. */
export interface FirstOrderRisk {
  keyRateDv01: number[];
  /** In the order of the credit curve's sensitivities. */
  cs01ByTenor: number[];
}

export function firstOrderRisk(
  days: readonly number[],
  exposures: Exposures,
  credit: CreditCurve | undefined,
): FirstOrderRisk {
  const keyRateDv01 = emptyKeyRates();
  for (let i = 0; i < days.length; i++) {
    const years = days[i] / DAYS_A_YEAR;
    addToKeyRates(keyRateDv01, years, exposures.rate[i] * years * BASIS_POINT);
  }
  if (!credit) return { keyRateDv01, cs01ByTenor: [] };

  const { times } = credit.hazard;
  const byInterval = times.map(() => 0);
  const expose = (years: number, exposure: number): void => {
    for (let interval = 0, start = 0; interval < times.length && start < years; start = times[interval++]) {
      const end = interval === times.length - 1 ? years : Math.min(times[interval], years);
      byInterval[interval] += exposure * (end - start);
    }
  };
  for (let i = 0; i < days.length; i++) expose(days[i] / DAYS_A_YEAR, exposures.hazard[i]);
  if (exposures.hazardLevel) expose(exposures.hazardLevel.years, exposures.hazardLevel.exposure);
  const cs01ByTenor = credit.sensitivities.map(({ hazardChanges }) =>
    hazardChanges.reduce((sum, change, interval) => sum + change * byInterval[interval], 0),
  );
  return { keyRateDv01, cs01ByTenor };
}
