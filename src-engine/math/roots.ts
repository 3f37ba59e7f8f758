export interface RootSearch {
  /** Absolute, on the root. */
  tolerance?: number;
}

/** A root of `residual` between two bounds, by Ridders' method. Undefined if both ends have the same sign. */
export function findRoot(
  residual: (x: number) => number,
  low: number,
  high: number,
  { tolerance = 1e-14 }: RootSearch = {},
): number | undefined {
  let atLow = residual(low);
  let atHigh = residual(high);
  if (atLow === 0) return low;
  if (atHigh === 0) return high;
  if (!(Math.sign(atLow) * Math.sign(atHigh) < 0)) return undefined;
  let root = Infinity;
  for (let round = 0; round < 200; round++) {
    const middle = (low + high) / 2;
    const atMiddle = residual(middle);
    const step = ((middle - low) * Math.sign(atLow) * atMiddle) / Math.sqrt(atMiddle * atMiddle - atLow * atHigh);
    const next = Number.isFinite(step) ? middle + step : middle;
    const atNext = residual(next);
    if (atNext === 0 || (Math.abs(next - root) <= tolerance && Math.abs(atNext) < Math.abs(atMiddle))) return next;
    root = next;
    if (Math.sign(atMiddle) !== Math.sign(atNext)) [low, atLow, high, atHigh] = [middle, atMiddle, next, atNext];
    else if (Math.sign(atLow) !== Math.sign(atNext)) [high, atHigh] = [next, atNext];
    else [low, atLow] = [next, atNext];
    if (Math.abs(high - low) <= tolerance) break;
  }
  return root;
}
