import { findRoot } from '../../math/roots.ts';
import { parabola, valueAt } from './grid.ts';
import type { RegimeLoan } from './loan.ts';
import { lastStoppedNode, type RegimeSolution } from './solve.ts';

/** A condition holds when its worst breach, over all regimes and nodes, is within the grid's tolerance. */
export interface Condition {
  holds: boolean;
  breach: number;
  tolerance: number;
}

/** The hypotheses of theorem 8, under which the solution is the option's true price. */
export interface Verification {
  /** Each boundary is below both the margin less the liquidity cost and the par intensity. In intensity. */
  boundsOnBoundaries: Condition;
  /** (69): the option is worth at least its payoff. For each unit of the loan. */
  dominatesPayoff: Condition;
  /** (70): it meets the payoff with the same slope. As a share of the payoff's slope. */
  smoothPasting: Condition;
  /** (71): where the borrower prepays, waiting for another regime does not pay. A year. */
  noGainFromWaiting: Condition;
}

/** Condition (70) is for boundaries above zero. Below 0.05 bp the grid cannot tell one from zero. */
const AT_THE_ORIGIN = 5e-6;

const condition = (breach: number, tolerance: number): Condition => ({ holds: breach <= tolerance, breach, tolerance });

/** Formula 60: for each regime, the intensity at which prepaying gains nothing. Zero where it always loses. */
export function parIntensities({ grid, gain, boundaries }: RegimeSolution): number[] {
  const top = grid.levels[grid.levels.length - 1];
  return boundaries.map((_, regime) => {
    const gainAt = (intensity: number): number => valueAt(grid, gain, regime, intensity);
    return gainAt(0) <= 0 ? 0 : (findRoot(gainAt, 0, top) ?? top);
  });
}

/** The time value's slope, carried from outside the exercise region to just inside it, as a share of the payoff's. */
function kinkAt({ grid: { levels }, option, gain }: RegimeSolution, regime: number, last: number): number {
  const at = (node: number): number => (node * option.length) / levels.length + regime;
  const first = Math.min(last + 1, levels.length - 3);
  const { slope, bend } = parabola(levels, first, (node) => option[at(node)] - gain[at(node)]);
  const payoff = parabola(levels, last, (node) => gain[at(node)]);
  return (
    (slope + Math.max(bend, 0) * (2 * levels[last - 1] - levels[first] - levels[first + 1])) / Math.abs(payoff.slope)
  );
}

export function verify(loan: RegimeLoan, solution: RegimeSolution): Verification {
  const { grid, option, gain, stopped } = solution;
  const regimes = loan.regimes.length;
  const coupon = loan.rate + solution.parMargin + loan.commercialMargin;
  const atPar = parIntensities(solution);
  const timeValue = (node: number, regime: number): number =>
    option[node * regimes + regime] - gain[node * regimes + regime];
  let [outside, kink, waiting] = [0, 0, 0];
  for (const [regime, { liquidityCost }] of loan.regimes.entries()) {
    const last = lastStoppedNode(grid, stopped, gain, regime);
    if (last < 0) continue;
    const funding = loan.rate + liquidityCost;
    outside = Math.max(outside, grid.levels[last] - Math.min(coupon / (1 + loan.penalty) - funding, atPar[regime]));
    if (grid.levels[last] > AT_THE_ORIGIN) kink = Math.max(kink, kinkAt(solution, regime, last));
    for (let node = 0; node <= last; node++) {
      // The paper writes the payoff's positive part here. Its proof needs the signed gain, which is the stricter test.
      const switching = loan.transitionRates[regime].reduce((sum, rate, to) => sum + rate * timeValue(node, to), 0);
      waiting = Math.max(waiting, switching + (1 + loan.penalty) * (funding + grid.levels[node]) - coupon);
    }
  }
  const shortfall = option.reduce((worst, value, at) => Math.max(worst, Math.max(gain[at], 0) - value), 0);
  return {
    boundsOnBoundaries: condition(outside, 1e-8),
    dominatesPayoff: condition(shortfall, 1e-8),
    smoothPasting: condition(kink, 0.05),
    noGainFromWaiting: condition(waiting, 1e-8),
  };
}
