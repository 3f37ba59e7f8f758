import { Refusal } from '../../refusal.ts';
import { BASIS_POINT } from '../../units.ts';
import { type IntensityGrid, parabola, resample, truncatedGrid, valueAt, wideGrid } from './grid.ts';
import type { RegimeLoan } from './loan.ts';
import { RegimeOperator } from './operator.ts';

/** The loan today, at every intensity and in every regime. */
export interface RegimeSolution {
  grid: IntensityGrid;
  /** The intensity up to which the grid is fine: at least today's, the long-run levels and the boundaries. */
  typical: number;
  /** Over the risk-free rate: the margin at which the remaining payments are worth par today. */
  parMargin: number;
  /** The present value of the remaining payments. */
  payments: Float64Array;
  /** The gain from prepaying at once, which may be negative. */
  gain: Float64Array;
  option: Float64Array;
  stopped: Uint8Array;
  /** For each regime, the intensity below which the borrower prepays. Zero: never. */
  boundaries: number[];
  /** The same through a finite loan's life, from today on. */
  boundaryPath: { years: number; boundaries: number[] }[];
}

const PERPETUAL_INTERVALS = 8192;
const COARSEST_INTERVALS = 64;
/** An annuity worth more years than this is taken to diverge. */
const LONGEST_ANNUITY = 1e5;

export function solveRegimeLoan(loan: RegimeLoan): RegimeSolution {
  const costs = loan.regimes.map(({ liquidityCost }) => liquidityCost);
  // No boundary lies above the margin less the cheapest funding, and this bounds that.
  const typical =
    Math.max(loan.intensity, ...loan.regimes.map(({ longRunIntensity }) => longRunIntensity), 10 * BASIS_POINT) +
    Math.max(loan.commercialMargin, 0) +
    (Math.max(...costs) - Math.min(...costs));
  return loan.maturityYears === undefined
    ? solvePerpetual(loan, typical)
    : solveFinite(loan, typical, loan.maturityYears);
}

function solvePerpetual(loan: RegimeLoan, typical: number): RegimeSolution {
  const grid = wideGrid(loan, typical, PERPETUAL_INTERVALS);
  const operator = new RegimeOperator(loan, grid);
  const annuity = operator.factor(0).solve(new Float64Array(operator.size).fill(1));
  // The discrete equations have a positive solution exactly when discounting outweighs growth in the long run.
  if (!annuity.every((years) => years > 0 && years < LONGEST_ANNUITY)) {
    throw new Refusal(
      "The perpetual loan's value diverges: in the long run the rate, the liquidity cost and the default intensity " +
        'do not add up to more than zero. Raise one of them, or give maturityYears.',
    );
  }
  const parCoupon = 1 / valueAt(grid, annuity, 0, loan.intensity);
  const payments = annuity.map((years) => (parCoupon + loan.commercialMargin) * years);
  const gain = payments.map((value) => value - 1 - loan.penalty);

  // Policy iteration may move a boundary by one node a round, so each grid starts from a coarser one's answer.
  let boundaries = loan.regimes.map(() => 0);
  for (let intervals = COARSEST_INTERVALS; intervals < PERPETUAL_INTERVALS; intervals *= 2) {
    const coarse = wideGrid(loan, typical, intervals);
    boundaries = perpetualOption(loan, coarse, resample(grid, gain, coarse), boundaries).boundaries;
  }
  const exercised = perpetualOption(loan, grid, gain, boundaries);
  return { grid, typical, parMargin: parCoupon - loan.rate, payments, gain, ...exercised, boundaryPath: [] };
}

function perpetualOption(loan: RegimeLoan, grid: IntensityGrid, gain: Float64Array, guess: readonly number[]) {
  const stopped = stopsBelow(grid, guess);
  const option = new RegimeOperator(loan, grid).solveWithExercise(0, new Float64Array(gain.length), gain, stopped);
  return { option, stopped, boundaries: locateBoundaries(grid, option, gain, stopped) };
}

/** Second-order backward differences in the time to maturity, on steps that are shortest near maturity. */
function solveFinite(loan: RegimeLoan, typical: number, maturityYears: number): RegimeSolution {
  const [intervals, steps] = loan.regimes.length <= 5 ? [1600, 240] : [800, 120];
  const grid = wideGrid(loan, typical, intervals);
  const operator = new RegimeOperator(loan, grid);
  const yearsLeft = (step: number): number => maturityYears * (step / steps) ** 2;
  /** The weight on a step's own values, and what the two steps before it and a running payment add. */
  const scheme = (step: number) => {
    const length = yearsLeft(step) - yearsLeft(step - 1);
    const growth = step === 1 ? 0 : length / (yearsLeft(step - 1) - yearsLeft(step - 2));
    const source = (history: readonly Float64Array[], running: number): Float64Array => {
      const [last, before = last] = history.slice(-2).reverse();
      const result = new Float64Array(last.length);
      for (let at = 0; at < last.length; at++) {
        result[at] = running + ((1 + growth) * last[at] - (growth ** 2 / (1 + growth)) * before[at]) / length;
      }
      return result;
    };
    return { weight: (1 + 2 * growth) / (1 + growth) / length, source };
  };

  const annuities: Float64Array[] = [new Float64Array(operator.size)];
  const principals: Float64Array[] = [new Float64Array(operator.size).fill(1)];
  for (let step = 1; step <= steps; step++) {
    const { weight, source } = scheme(step);
    operator.factor(weight);
    annuities.push(operator.solve(source(annuities, 1)));
    principals.push(operator.solve(source(principals, 0)));
  }
  const today = (values: Float64Array[]): number => valueAt(grid, values[steps], 0, loan.intensity);
  const parCoupon = (1 - today(principals)) / today(annuities);
  const coupon = parCoupon + loan.commercialMargin;

  const stopped = new Uint8Array(operator.size);
  const boundaryPath: RegimeSolution['boundaryPath'] = [];
  const gain = new Float64Array(operator.size);
  let options: Float64Array[] = [new Float64Array(operator.size)];
  for (let step = 1; step <= steps; step++) {
    const { weight, source } = scheme(step);
    for (let at = 0; at < gain.length; at++) {
      gain[at] = coupon * annuities[step][at] + principals[step][at] - 1 - loan.penalty;
    }
    const option = operator.solveWithExercise(weight, source(options, 0), gain, stopped);
    // With little volatility, second-order steps undershoot just outside the exercise region.
    for (let at = 0; at < option.length; at++) if (option[at] < 0) option[at] = 0;
    options = [options[options.length - 1], option];
    const boundaries = locateBoundaries(grid, options[1], gain, stopped);
    boundaryPath.unshift({ years: maturityYears - yearsLeft(step), boundaries });
  }
  const payments = gain.map((value) => value + 1 + loan.penalty);
  const { boundaries } = boundaryPath[0];
  const parMargin = parCoupon - loan.rate;
  return { grid, typical, parMargin, payments, gain, option: options[1], stopped, boundaries, boundaryPath };
}

function stopsBelow({ levels }: IntensityGrid, boundaries: readonly number[]): Uint8Array {
  const regimes = boundaries.length;
  const stopped = new Uint8Array(levels.length * regimes);
  return stopped.map((_, at) => Number(levels[Math.floor(at / regimes)] < boundaries[at % regimes]));
}

/** The highest node of the regime's exercise region, which starts at zero; -1 where there is none. */
export function lastStoppedNode({ levels }: IntensityGrid, stopped: Uint8Array, gain: Float64Array, regime: number) {
  const regimes = stopped.length / levels.length;
  let node = 0;
  while (node < levels.length - 2 && stopped[node * regimes + regime] && gain[node * regimes + regime] > 0) node++;
  return node - 1;
}

/** The option's time value leaves zero as a parabola, whose vertex places the boundary between two nodes. */
function locateBoundaries(grid: IntensityGrid, option: Float64Array, gain: Float64Array, stopped: Uint8Array) {
  const { levels } = grid;
  const regimes = option.length / levels.length;
  return Array.from({ length: regimes }, (_, regime) => {
    const node = lastStoppedNode(grid, stopped, gain, regime);
    if (node < 0) return 0;
    const { slope, bend } = parabola(levels, node, (i) => option[i * regimes + regime] - gain[i * regimes + regime]);
    const vertex = (levels[node] + levels[node + 1]) / 2 - (bend > 0 ? slope / (2 * bend) : 0);
    // Where the Feller condition fails, the borrower may wait for an intensity of almost zero. That is not "never".
    return Math.max(vertex, node === 0 ? levels[1] / 4 : (levels[node - 1] + levels[node]) / 2);
  });
}

/** Today's perpetual option under each of several fixed choices of boundaries (formulas 65 to 68). */
export function optionUnderBoundaries(loan: RegimeLoan, solution: RegimeSolution, grid: IntensityGrid) {
  const operator = new RegimeOperator(loan, grid);
  const payoff = resample(solution.grid, solution.gain, grid).map((gain) => Math.max(gain, 0));
  const nothing = new Float64Array(operator.size);
  return (boundaries: readonly number[]): number =>
    valueAt(grid, operator.factor(0, stopsBelow(grid, boundaries)).solve(nothing, payoff), 0, loan.intensity);
}

/** The perpetual option as the paper computes it: on steps of 1 bp up to `top`, with a flat edge there. */
export function truncatedOption(loan: RegimeLoan, solution: RegimeSolution, top: number): number {
  const grid = truncatedGrid(top, Math.round(top / BASIS_POINT));
  const { option } = perpetualOption(loan, grid, resample(solution.grid, solution.gain, grid), solution.boundaries);
  return valueAt(grid, option, 0, loan.intensity);
}
