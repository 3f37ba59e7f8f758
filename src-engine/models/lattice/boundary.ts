import { claimsOf } from '../claims.ts';
import type { ExerciseBoundary, LoanCase } from '../model.ts';
import { CONTINUITY_SHIFT } from '../sweep/boundary.ts';
import type { Distribution } from './binomial.ts';
import { fitDatedLattice, yearsOf } from './dated-lattice.ts';
import { exerciseOptimally, rollToStop } from './exercise.ts';

/** In standard deviations of one year: how far from today's rate a boundary is looked for. */
const MARGIN = 6;

export function latticeBoundary(loan: LoanCase, distribution: Distribution): ExerciseBoundary {
  const lattice = fitDatedLattice(loan, distribution, MARGIN);
  const claims = claimsOf(loan);
  const timeline = claims.timeline.map((stop) => ({ ...stop, relief: 0 }));
  const { decisions } = exerciseOptimally(lattice, { ...claims, timeline });
  const { day: life, size } = lattice.levels[lattice.levels.length - 1];
  const line: ExerciseBoundary['lines'][number] = [];
  let bond: Float64Array = new Float64Array(size).fill(1);
  for (let stop = timeline.length - 2; stop > 0; stop--) {
    bond = rollToStop(lattice, stop, bond);
    const gains = decisions[stop]?.gains;
    if (!gains) continue;
    const { day, spacing } = lattice.levels[lattice.stopLevels[stop]];
    const node = Math.min(
      gains.findLastIndex((gain) => gain > 0),
      gains.length - 2,
    );
    if (node < 0) {
      line.push({ day: loan.asOf + day, level: null });
      continue;
    }
    const step = loan.terms.prepay === 'anytime' ? yearsOf(timeline[stop + 1].day - day) : 0;
    const crossing = gains[node + 1] > 0 ? 1 : gains[node] / (gains[node] - gains[node + 1]);
    const offset = crossing - (CONTINUITY_SHIFT * Math.sqrt(step)) / spacing;
    const logBond = Math.log(bond[node]) + offset * Math.log(bond[node + 1] / bond[node]);
    const level = loan.yieldCurve.forward(yearsOf(day), yearsOf(life)) - logBond / yearsOf(life - day);
    line.push({ day: loan.asOf + day, level });
  }
  return { measure: 'rate', lines: [line.reverse()] };
}
