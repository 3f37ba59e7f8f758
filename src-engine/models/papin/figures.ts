import { valueAt, wideGrid } from './grid.ts';
import type { RegimeLoan } from './loan.ts';
import { optionUnderBoundaries, type RegimeSolution } from './solve.ts';
import { parIntensities } from './verification.ts';

const CURVE_POINTS = 120;
const BOUNDARY_POINTS = 48;

/** For each regime, the loan and its option against the intensity: the paper's figures 2, 3, 5, 6, 8 and 9. */
export function valueCurves({ grid, typical, payments, gain, option, boundaries }: RegimeSolution) {
  // A round number, for the axis.
  const top = Number((1.5 * typical).toPrecision(1));
  return boundaries.map((_, regime) =>
    Array.from({ length: CURVE_POINTS + 1 }, (_, point) => {
      const intensity = (top * point) / CURVE_POINTS;
      const at = (values: Float64Array): number => valueAt(grid, values, regime, intensity);
      const payoff = Math.max(at(gain), 0);
      const optionValue = Math.max(at(option), payoff);
      return { intensity, payments: at(payments), payoff, optionValue, loanValue: at(payments) - optionValue };
    }),
  );
}

/** For each regime, today's perpetual option against that regime's boundary, the others at their best: figures 1, 4 and 7. */
export function boundaryCurves(loan: RegimeLoan, solution: RegimeSolution) {
  const grid = wideGrid(loan, solution.typical, 1000);
  const optionUnder = optionUnderBoundaries(loan, solution, grid);
  return parIntensities(solution).map((atPar, regime) => {
    const wanted = Array.from({ length: BOUNDARY_POINTS + 1 }, (_, point) => (atPar * point) / BOUNDARY_POINTS);
    const nodes = new Set(wanted.map((level) => grid.levels.findLastIndex((each) => each <= level)));
    return [...nodes].map((node) => ({
      boundary: grid.levels[node],
      optionValue: optionUnder(solution.boundaries.with(regime, node === 0 ? 0 : grid.levels[node + 1])),
    }));
  });
}
