import { Matrix, QrDecomposition } from 'ml-matrix';
import { Refusal } from '../refusal.ts';

/** A market price that is linear in an unknown curve f: `constant + Σ loadings[i] × f(times[i])`. */
export interface LinearPrice {
  price: number;
  constant: number;
  times: readonly number[];
  loadings: readonly number[];
  /** Multiplies the price error in the fit. */
  weight: number;
}

/** `f(t) = Σ β[k] exp(−k α t)` for k from 1, with the β summing to one so that f(0) = 1. */
export interface ExponentialSpline {
  alpha: number;
  at(years: number): number;
}

const [LOWEST_ALPHA, HIGHEST_ALPHA] = [0.001, 2];
const GRID_POINTS = 30;
const REFINEMENTS = 10;

export const modelPrice = ({ constant, times, loadings }: LinearPrice, spline: ExponentialSpline): number =>
  times.reduce((sum, years, i) => sum + loadings[i] * spline.at(years), constant);

/**
 * With u = exp(−αt) the spline is u × (1 + b[0] (1 − u) + b[1] (1 − u)² + …). That spans the same curves, holds
 * f(0) = 1 with no constraint, and stays well conditioned for a small α.
 */
function fitWithAlpha(prices: readonly LinearPrice[], terms: number, alpha: number) {
  const design = new Matrix(prices.length, terms - 1);
  const targets = new Matrix(prices.length, 1);
  for (const [row, { price, constant, times, loadings, weight }] of prices.entries()) {
    const sums = new Float64Array(terms);
    for (let i = 0; i < times.length; i++) {
      const decay = Math.exp(-alpha * times[i]);
      for (let k = 0, term = loadings[i] * decay; k < terms; k++, term *= 1 - decay) sums[k] += term;
    }
    targets.set(row, 0, weight * (price - constant - sums[0]));
    for (let k = 1; k < terms; k++) design.set(row, k - 1, weight * sums[k]);
  }
  const decomposition = new QrDecomposition(design);
  if (!decomposition.isFullRank()) return { alpha, coefficients: [], error: Infinity };
  const solution = decomposition.solve(targets);
  const error = design.mmul(solution).sub(targets).norm();
  return { alpha, coefficients: solution.to1DArray(), error: Number.isFinite(error) ? error : Infinity };
}

/** Least squares for the coefficients inside a search over α: a logarithmic grid, then halving around its best point. */
export function fitExponentialSpline(prices: readonly LinearPrice[], terms: number): ExponentialSpline {
  let ratio = (HIGHEST_ALPHA / LOWEST_ALPHA) ** (1 / GRID_POINTS);
  let best = fitWithAlpha(prices, terms, LOWEST_ALPHA);
  const consider = (alpha: number): void => {
    const fit = fitWithAlpha(prices, terms, Math.min(Math.max(alpha, LOWEST_ALPHA), HIGHEST_ALPHA));
    if (fit.error < best.error) best = fit;
  };
  for (let point = 1; point <= GRID_POINTS; point++) consider(LOWEST_ALPHA * ratio ** point);
  for (let round = 0; round < REFINEMENTS; round++) {
    ratio = Math.sqrt(ratio);
    [best.alpha / ratio, best.alpha * ratio].forEach(consider);
  }
  const { alpha, coefficients, error } = best;
  if (error === Infinity) {
    throw new Refusal('The fit failed: these bonds do not pin down a curve. Add bonds of other maturities.');
  }
  return {
    alpha,
    at(years) {
      const decay = Math.exp(-alpha * years);
      return decay * (1 + coefficients.reduceRight((sum, coefficient) => (sum + coefficient) * (1 - decay), 0));
    },
  };
}
