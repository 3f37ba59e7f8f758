import { type RegimeLoan, riccatiRoot } from './loan.ts';

/** Rising intensities from zero. A function on the grid holds regime `k` of node `i` at `i * regimes + k`. */
export interface IntensityGrid {
  levels: Float64Array;
  /** At the top, `drift` lets the intensity fall back as it would; `flat` is the paper's Neumann condition. */
  edge: 'drift' | 'flat';
}

/** The chance of passing the top of the grid is about e to the minus this. */
const TAIL_EXPONENT = 25;

/**
 * Even in the square root of the intensity up to `typical`, which resolves the origin when the Feller condition
 * fails, and even in its logarithm beyond, which reaches the tail of a large volatility.
 */
export function wideGrid({ regimes }: RegimeLoan, typical: number, intervals: number): IntensityGrid {
  const tail = Math.max(...regimes.map((each) => each.volatility ** 2 / (each.meanReversion + riccatiRoot(each))));
  const top = (Math.sqrt(2 * typical) + Math.sqrt(TAIL_EXPONENT * tail)) ** 2;
  const scale = typical / 4;
  const span = Math.asinh(Math.sqrt(top / scale));
  const levels = Float64Array.from({ length: intervals + 1 }, (_, i) => scale * Math.sinh((span * i) / intervals) ** 2);
  return { levels, edge: 'drift' };
}

export function truncatedGrid(top: number, intervals: number): IntensityGrid {
  return { levels: Float64Array.from({ length: intervals + 1 }, (_, i) => (top * i) / intervals), edge: 'flat' };
}

/** One regime's value at any intensity, by the parabola through the three nearest nodes. */
export function valueAt({ levels }: IntensityGrid, values: Float64Array, regime: number, intensity: number): number {
  const regimes = values.length / levels.length;
  let i = 1;
  for (let high = levels.length - 2; i < high;) {
    const middle = (i + high) >> 1;
    if (levels[middle] < intensity) i = middle + 1;
    else high = middle;
  }
  const { slope, bend } = parabola(levels, i - 1, (node) => values[node * regimes + regime]);
  return values[(i - 1) * regimes + regime] + (intensity - levels[i - 1]) * (slope + bend * (intensity - levels[i]));
}

/** The divided differences of `value` over three nodes from `first`. */
export function parabola(levels: Float64Array, first: number, value: (node: number) => number) {
  const slopeFrom = (i: number): number => (value(i + 1) - value(i)) / (levels[i + 1] - levels[i]);
  const slope = slopeFrom(first);
  return { slope, bend: (slopeFrom(first + 1) - slope) / (levels[first + 2] - levels[first]) };
}

/** A function on one grid, read at the nodes of another. */
export function resample(from: IntensityGrid, values: Float64Array, to: IntensityGrid): Float64Array {
  const regimes = values.length / from.levels.length;
  return Float64Array.from({ length: to.levels.length * regimes }, (_, at) =>
    valueAt(from, values, at % regimes, to.levels[Math.floor(at / regimes)]),
  );
}
