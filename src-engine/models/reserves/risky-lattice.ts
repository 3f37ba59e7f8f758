import type { Claims } from '../claims.ts';
import { type DatedLattice, yearsOf } from '../lattice/dated-lattice.ts';
import { carryForward, dot, shortRates } from '../lattice/level.ts';

/** The hazard follows the short rate up to this far from the forward rate, so that remote nodes cannot set its mean. */
const FARTHEST_RATE = 0.1;

/**
 * The lattice as a surviving borrower meets it, with a hazard proportional to `exp(slope × short rate)`. Each step is
 * scaled so that risky zero bonds and recoveries keep the values that the curves give them.
 */
export function withRateDependentHazard(lattice: DatedLattice, { timeline, claims }: Claims, slope: number) {
  const levels = lattice.levels.map((level) => ({ ...level }));
  /** At each stop's nodes. */
  const hazards: Float64Array[] = [];
  /** At each stop's nodes, the next step's recovery beyond what the curves give. */
  const extraRecoveries: Float64Array[] = [];
  for (let stop = 0; stop < timeline.length - 1; stop++) {
    const survived = claims[stop + 1].survival / claims[stop].survival;
    const hazard = survived > 0 ? -Math.log(survived) / yearsOf(timeline[stop + 1].day - timeline[stop].day) : 0;
    for (let k = lattice.stopLevels[stop]; k < lattice.stopLevels[stop + 1]; k++) {
      const [level, next] = [levels[k], levels[k + 1]];
      const growth = shortRates(level, next).map((rate) =>
        Math.exp(slope * Math.min(Math.max(rate - level.forward, -FARTHEST_RATE), FARTHEST_RATE)),
      );
      const mean = dot(level.prices, growth);
      const excess = growth.map((each) => each / mean - 1);
      const years = yearsOf(next.day - level.day);
      const weights = level.weights.map((weight, node) => weight * Math.exp(-excess[node] * hazard * years));
      const total = dot(level.prices, weights);
      level.weights = weights.map((weight) => weight / total);
      next.prices = carryForward(level, next, level.prices);
      if (k > lattice.stopLevels[stop]) continue;
      hazards.push(excess.map((share) => hazard * (1 + share)));
      extraRecoveries.push(excess.map((share) => share * claims[stop + 1].recovery));
    }
  }
  extraRecoveries.push(new Float64Array(levels[levels.length - 1].size));
  return { riskyLattice: { ...lattice, levels }, hazards, extraRecoveries };
}
