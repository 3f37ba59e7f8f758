import { FlatRates } from '../curves/flat-rates.ts';
import { Refusal } from '../refusal.ts';
import { type Day, yearsBetween } from '../time/day.ts';
import { addTenor, byTenor, type Tenor } from '../time/tenor.ts';
import { type CreditCurve, curveFromHazard } from './credit-curve.ts';

export interface PdPillar {
  tenor: Tenor;
  cumulativePd: number;
}

/** Rounding in a fit is not a fault. */
const SLACK = 1e-12;
/** Where a repair stops: certain default has no finite hazard. */
const HIGHEST_PD = 0.9999;

/** Why these pillars, in rising order, are not the probabilities of anything. Empty if they are. */
export function survivalFaults(pillars: readonly PdPillar[]): string[] {
  const first = (fault: string, test: (pd: number, before: number) => boolean): string[] => {
    const found = pillars.find(({ cumulativePd }, i) => test(cumulativePd, pillars[i - 1]?.cumulativePd ?? -Infinity));
    return found ? [`${fault} at ${found.tenor}`] : [];
  };
  return [
    ...first('survival is above 100%', (pd) => pd < -SLACK),
    ...first('survival rises', (pd, before) => pd < before - SLACK),
    ...first('survival is zero or below', (pd) => pd >= 1),
  ];
}

/** The nearest probabilities, in least squares, that never fall and stay within bounds: adjacent violators are pooled. */
export function repairPillars(pillars: readonly PdPillar[]): PdPillar[] {
  const pools: { mean: number; count: number }[] = [];
  for (const { cumulativePd } of pillars) {
    let pool = { mean: cumulativePd, count: 1 };
    for (let last = pools.at(-1); last && last.mean > pool.mean; last = pools.at(-1)) {
      const count = last.count + pool.count;
      pool = { mean: (last.mean * last.count + pool.mean * pool.count) / count, count };
      pools.pop();
    }
    pools.push(pool);
  }
  const means = pools.flatMap(({ mean, count }) => Array<number>(count).fill(mean));
  return pillars.map(({ tenor }, i) => ({ tenor, cumulativePd: Math.min(Math.max(means[i], 0), HIGHEST_PD) }));
}

/** The hazard is flat between the pillars. */
export function curveFromPillars(name: string, recovery: number, asOf: Day, given: readonly PdPillar[]): CreditCurve {
  const pillars = given.toSorted(byTenor);
  const times = pillars.map(({ tenor }) => yearsBetween(asOf, addTenor(asOf, tenor)));
  const repeated = pillars.find((_, i) => i > 0 && times[i] <= times[i - 1]);
  if (repeated) throw new Refusal(`Two pillars end on the date of ${repeated.tenor}. Keep one of them.`);
  const faults = survivalFaults(pillars);
  if (faults.length > 0) {
    throw new Refusal(`Its ${faults.join(', and ')}. Repair the curve before using it for valuation.`);
  }
  const { rates } = FlatRates.fromIntegrals(
    times,
    pillars.map(({ cumulativePd }) => -Math.log1p(-cumulativePd)),
  );
  const hazard = new FlatRates(
    times,
    rates.map((rate) => Math.max(rate, 0)),
  );
  return curveFromHazard(
    name,
    recovery,
    hazard,
    pillars.map(({ tenor }) => tenor),
  );
}
