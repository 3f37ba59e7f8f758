import { levenbergMarquardt } from 'ml-levenberg-marquardt';
import { Matrix, pseudoInverse } from 'ml-matrix';
import { meanOf } from '../../../math/batches.ts';
import { logLogisticRate } from '../speeds.ts';
import type { Observation } from './observations.ts';

/** ln g, ln p, and b over the burnout point in percent: the parameters on which the fit is smooth. */
export type Smooth = [number, number, number];

/** The least and greatest incentive that were seen to bring refinancing. */
export type Band = readonly [number, number];
export const NO_BAND: Band = [Infinity, -Infinity];

const LEAST: Smooth = [Math.log(0.00001), Math.log(0.1), 0];
const MOST: Smooth = [Math.log(0.5), Math.log(10), 20];

const baseRate = ([logPace, logShape]: readonly number[], { age, heldMultiple }: Observation): number =>
  logLogisticRate(Math.exp(logPace), Math.exp(logShape), age) * heldMultiple;
const boosted = (rate: number, steepness: number, { incentive }: Observation): number =>
  Math.min(rate * Math.exp(100 * steepness * incentive), 1);

export function fittedRate(smooth: readonly number[], band: Band, seen: Observation): number {
  const rate = baseRate(smooth, seen);
  return seen.open && seen.incentive >= band[0] && seen.incentive <= band[1] ? boosted(rate, smooth[2], seen) : rate;
}

export const squaredError = (smooth: Smooth, band: Band, history: readonly Observation[]): number =>
  history.reduce((sum, seen) => sum + (seen.rate - fittedRate(smooth, band, seen)) ** 2, 0);

export function fitSmooth(start: Smooth, band: Band, history: readonly Observation[]): Smooth {
  // In bp, since the library's damping is not free of scale.
  const { parameterValues } = levenbergMarquardt(
    { x: history.map((_, i) => i), y: history.map(({ rate }) => 1e4 * rate) },
    (smooth) => (i) => 1e4 * fittedRate(smooth, band, history[i]),
    {
      initialValues: start,
      minValues: LEAST,
      maxValues: MOST,
      damping: 100,
      gradientDifference: 1e-6,
      maxIterations: 40,
      errorTolerance: 1e-16,
    },
  );
  const fitted = parameterValues as Smooth;
  return squaredError(fitted, band, history) < squaredError(start, band, history) ? fitted : start;
}

/** The months in which borrowers had some reason to refinance, by rising incentive. */
export const candidatesOf = (history: readonly Observation[]): Observation[] =>
  history.filter(({ open, incentive }) => open && incentive > 0).sort((a, b) => a.incentive - b.incentive);

/** How much the squared error falls if each candidate is taken into the band. */
export const gainsOf = (smooth: Smooth, candidates: readonly Observation[]): number[] =>
  candidates.map((seen) => {
    const rate = baseRate(smooth, seen);
    return (seen.rate - rate) ** 2 - (seen.rate - boosted(rate, smooth[2], seen)) ** 2;
  });

/** The error moves in steps with the two thresholds, so the best pair is the run of candidates with the greatest gain. */
export function bestBand(smooth: Smooth, candidates: readonly Observation[]): { band: Band; gain: number } {
  let best = { band: NO_BAND, gain: 0 };
  let [first, gain] = [0, 0];
  gainsOf(smooth, candidates).forEach((own, i) => {
    if (gain <= 0 && candidates[i - 1]?.incentive !== candidates[i].incentive) [first, gain] = [i, 0];
    gain += own;
    if (gain > best.gain && candidates[i + 1]?.incentive !== candidates[i].incentive)
      best = { band: [candidates[first].incentive, candidates[i].incentive], gain };
  });
  return best;
}

const STEEPNESSES = Array.from({ length: 48 }, (_, i) => 0.02 * 1.15 ** i);
const SHAPES = [0.7, 1.3, 2.5];
const PACES = [0.001, 0.004, 0.015, 0.05];

/** Turn about: the band for the best of many steepnesses, then the smooth parameters, until neither gains. */
export function fitAll(history: readonly Observation[]): { smooth: Smooth; band: Band } {
  const candidates = candidatesOf(history);
  const quiet = history.filter(({ open, incentive }) => !open || incentive <= 0);
  const fits = [history, ...(quiet.length >= 6 && candidates.length > 0 ? [quiet] : [])].map((months) => {
    const [start] = PACES.flatMap((pace) => SHAPES.map((shape): Smooth => [Math.log(pace), Math.log(shape), 0]))
      .map((smooth) => ({ smooth, error: squaredError(smooth, NO_BAND, months) }))
      .sort((a, b) => a.error - b.error);
    const smooth = fitSmooth(start.smooth, NO_BAND, months);
    let fit = { smooth, band: NO_BAND, error: squaredError(smooth, NO_BAND, history) };
    for (let round = 0; round < 20; round++) {
      const [logPace, logShape, current] = fit.smooth;
      const [{ steepness, band }] = [current, ...STEEPNESSES]
        .map((steepness) => ({ steepness, ...bestBand([logPace, logShape, steepness], candidates) }))
        .sort((a, b) => b.gain - a.gain);
      const next = fitSmooth([logPace, logShape, steepness], band, history);
      const error = squaredError(next, band, history);
      if (error > fit.error * (1 - 1e-9)) break;
      fit = { smooth: next, band, error };
    }
    return fit;
  });
  return fits.sort((a, b) => a.error - b.error)[0];
}

/** The variance of a month's rate around its fitted level: a constant, and a part that grows with the level squared. */
export function noiseModel(smooth: Smooth, band: Band, history: readonly Observation[]): (level: number) => number {
  const levels = history.map((seen) => fittedRate(smooth, band, seen));
  const misses = history.map(({ rate }, i) => (rate - levels[i]) ** 2);
  const [meanSquare, meanMiss] = [meanOf(levels.map((level) => level ** 2)), meanOf(misses)];
  const spread = meanOf(levels.map((level) => (level ** 2 - meanSquare) ** 2));
  const slope = spread > 0 ? meanOf(levels.map((level, i) => (level ** 2 - meanSquare) * misses[i])) / spread : 0;
  const growing = Math.min(Math.max(slope, 0), meanMiss / meanSquare);
  return (level) => meanMiss + growing * (level ** 2 - meanSquare);
}

/** White's standard errors, which allow busy months to be noisier. Infinity where the history says nothing. */
export function smoothErrors(smooth: Smooth, band: Band, history: readonly Observation[]): number[] {
  const free = band === NO_BAND ? [0, 1] : [0, 1, 2];
  const slopes = new Matrix(
    history.map((seen) =>
      free.map(
        (i) => (fittedRate(smooth.with(i, smooth[i] + 1e-6), band, seen) - fittedRate(smooth, band, seen)) / 1e-6,
      ),
    ),
  );
  const influences = pseudoInverse(slopes);
  const leverages = history.map((_, row) =>
    free.reduce((sum, i) => sum + slopes.get(row, i) * influences.get(i, row), 0),
  );
  const misses = history.map((seen) => seen.rate - fittedRate(smooth, band, seen));
  const errors = free.map((i) => {
    if (smooth[i] <= LEAST[i] + 1e-6 || smooth[i] >= MOST[i] - 1e-6) return Infinity;
    // A month that fixes a parameter alone leaves no residual, so each is enlarged by its leverage.
    const variance = misses.reduce(
      (sum, miss, row) =>
        sum + (leverages[row] > 1 - 1e-6 ? Infinity : ((influences.get(i, row) * miss) / (1 - leverages[row])) ** 2),
      0,
    );
    return Math.sqrt(variance);
  });
  return [errors[0], errors[1], errors[2] ?? Infinity];
}
