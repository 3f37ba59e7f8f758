import { claimsOf } from '../claims.ts';
import { contractualModel } from '../contractual.ts';
import { flowsAndExposures } from '../explanation.ts';
import type { Explanation, LoanCase, LoanModel } from '../model.ts';
import { hullWhiteModel } from '../sweep/model.ts';
import type { Distribution } from './binomial.ts';
import { latticeBoundary } from './boundary.ts';
import { type DatedLattice, fitDatedLattice, yearsOf } from './dated-lattice.ts';
import { exerciseOptimally, followExercise } from './exercise.ts';
import { rollBack } from './level.ts';

const modelOf = (distribution: Distribution): LoanModel => ({
  name: `lattice-${distribution}`,
  optimal: true,
  price(loan) {
    if (loan.terms.prepay === 'none') return contractualModel.price(loan);
    return { value: exerciseOptimally(fitDatedLattice(loan, distribution), claimsOf(loan)).value };
  },
  explain: (loan) =>
    loan.terms.prepay === 'none' ? contractualModel.explain(loan) : explain(loan, fitDatedLattice(loan, distribution)),
  boundary: (loan) => latticeBoundary(loan, distribution),
  notices: (loan) => hullWhiteModel.notices?.(loan) ?? [],
});

const MODELS = { lognormal: modelOf('lognormal'), normal: modelOf('normal') };

/** Sherris's (1994) model for a fixed-rate loan, on its real dates and with default risk. */
export const latticeModel = (distribution: Distribution): LoanModel => MODELS[distribution];

function explain(loan: LoanCase, lattice: DatedLattice): Explanation {
  const claims = claimsOf(loan);
  const exercise = exerciseOptimally(lattice, claims);
  const { presences, running } = followExercise(lattice, claims, exercise);
  const { flows, exposures } = flowsAndExposures(claims, presences);
  if (lattice.distribution === 'lognormal') {
    const gains = refitGains(lattice, loan.settings.lattice.shift, running, exercise.continuations);
    const { levels, stopLevels } = lattice;
    for (let stop = 1; stop < stopLevels.length; stop++) {
      const days = flows.days[stop] - flows.days[stop - 1];
      for (let k = stopLevels[stop - 1]; k < stopLevels[stop]; k++) {
        const gain = (gains[k] * (levels[k + 1].day - levels[k].day)) / days;
        exposures.rate[stop] -= gain;
        exposures.rate[stop - 1] += gain;
      }
    }
  }
  return { value: exercise.value, flows, exposures };
}

/**
 * A higher forward rate also spreads a lognormal lattice's rates further apart. This is the value gained by that, for
 * each unit added to each step's integral. It is the adjoint of the fit: from the last step back, hold the amount of
 * each zero bond that cancels the loan's exposure to that step's median rate.
 */
function refitGains(
  { levels }: DatedLattice,
  shift: number,
  running: readonly Float64Array[],
  continuations: readonly Float64Array[],
): number[] {
  const gains = running.map(() => 0);
  let bonds: Float64Array = new Float64Array(levels[levels.length - 1].size);
  for (let k = running.length - 1; k >= 0; k--) {
    const { prices, weights, forward, day, size } = levels[k];
    const discount = Math.exp(-(forward + shift) * yearsOf(levels[k + 1].day - day));
    bonds = rollBack(levels[k], levels[k + 1], bonds);
    let [unhedged, unhedgedExposure, bondExposure] = [0, 0, 0];
    for (let j = 0; j < size; j++) {
      const sensitivity = 1 - weights[j] * discount;
      const difference = running[k][j] * continuations[k][j] - prices[j] * bonds[j];
      unhedged += difference;
      unhedgedExposure += difference * sensitivity;
      bondExposure += prices[j] * weights[j] * sensitivity;
    }
    const amount = unhedgedExposure / bondExposure;
    for (let j = 0; j < size; j++) bonds[j] += amount * weights[j];
    gains[k] = unhedged - amount;
  }
  return gains;
}
