import { meanOf } from '../../../math/batches.ts';
import { Refusal } from '../../../refusal.ts';
import { BASIS_POINT } from '../../../units.ts';
import type { BehaviouralRule } from '../settings.ts';
import {
  candidatesOf,
  fitAll,
  fitSmooth,
  fittedRate,
  gainsOf,
  NO_BAND,
  noiseModel,
  smoothErrors,
} from './least-squares.ts';
import { type Observation, observationsOf, type PoolHistory } from './observations.ts';

export const FITTED_PARAMETERS = ['g', 'p', 'b', 'threshold', 'burnout'] as const;
export type FittedParameter = (typeof FITTED_PARAMETERS)[number];

export interface Estimate {
  value: number;
  /** The values that fit about as well: two standard errors each way. Null where the history sets no bound. */
  low: number | null;
  high: number | null;
  /** Why the history does not pin it down. */
  doubt?: string;
}

export interface BehaviourFit {
  estimates: Record<FittedParameter, Estimate>;
  months: (Observation & { fitted: number })[];
  /** Of monthly rates. */
  rootMeanSquareError: number;
  /** The share of the monthly rates' variance that the fit explains. Null where they do not vary. */
  explained: number | null;
}

const FEWEST_MONTHS = 12;
/** A range wider than this many times its low end, or than this many bp, earns a doubt. */
const WIDEST_RATIO = 2;
const WIDEST_THRESHOLD_RANGE = 75 * BASIS_POINT;
/** The best of many bands gains something by chance, so refinancing must gain this many months' squared error. */
const LEAST_GAIN = 20;
/** The exponential is not carried further than this past the highest incentive seen. */
const BEYOND_HISTORY = 25 * BASIS_POINT;
const HIGHEST_SENSITIVITY = 6;

const inBp = (rate: number): string => `${Math.round(rate / BASIS_POINT)} bp`;

function fromLog(log: number, error: number, doubt: string): Estimate {
  const value = Math.exp(log);
  const ratio = Math.exp(2 * error);
  if (ratio > 1000) return { value, low: null, high: null, doubt };
  return { value, low: value / ratio, high: value * ratio, doubt: ratio ** 2 > WIDEST_RATIO ? doubt : undefined };
}

/** How many steps an edge can take from `from`, before the gains that it gives up pass `allowed`. */
function reach(gains: readonly number[], from: number, step: 1 | -1, sign: 1 | -1, allowed: number): number {
  let farthest = 0;
  for (let taken = 0, lost = 0; gains[from + step * taken] !== undefined;) {
    lost += sign * gains[from + step * taken++];
    if (lost <= allowed) farthest = taken;
  }
  return farthest;
}

/** Each threshold lies between two incentives that were seen. `gains` are those of taking each into the band, and each threshold is allowed to lose some. */
function thresholds(
  incentives: number[],
  gains: number[],
  [first, last]: number[],
  [allowedBelow, allowedAbove]: number[],
): Record<'threshold' | 'burnout', Estimate> {
  const low = incentives[first - 1 - reach(gains, first - 1, -1, -1, allowedBelow)] ?? 0;
  const high = incentives[first + reach(gains.slice(0, last), first, 1, 1, allowedBelow)];
  const threshold: Estimate = { value: ((incentives[first - 1] ?? 0) + incentives[first]) / 2, low, high };
  if (high - low > WIDEST_THRESHOLD_RANGE)
    threshold.doubt = `Any threshold from ${inBp(low)} to ${inBp(high)} fits about as well.`;

  const burnout: Estimate = {
    value:
      last + 1 < incentives.length ? (incentives[last] + incentives[last + 1]) / 2 : incentives[last] + BEYOND_HISTORY,
    low: incentives[last - reach(gains.slice(first + 1), last - first - 1, -1, 1, allowedAbove)],
    high: incentives[last + 1 + reach(gains, last + 1, 1, -1, allowedAbove)] ?? null,
  };
  if (burnout.high === null)
    burnout.doubt = `The history shows no clear burnout up to its highest incentive, ${inBp(incentives[incentives.length - 1])}. The true point may be higher.`;
  else if (burnout.high - (burnout.low ?? 0) > WIDEST_THRESHOLD_RANGE)
    burnout.doubt = `Any burnout point from ${inBp(burnout.low ?? 0)} to ${inBp(burnout.high)} fits about as well.`;
  return { threshold, burnout };
}

function sensitivity(steepness: number, error: number, burnout: Estimate): Estimate {
  const at = (slope: number, point: number): number => 100 * slope * point;
  const value = at(steepness, burnout.value);
  const low = error === Infinity ? null : at(Math.max(steepness - 2 * error, 0), burnout.low ?? 0);
  const high = error === Infinity || burnout.high === null ? null : at(steepness + 2 * error, burnout.high);
  if (value > HIGHEST_SENSITIVITY)
    return {
      value: HIGHEST_SENSITIVITY,
      low: null,
      high: null,
      doubt: `The fit asks for ${value.toFixed(1)}, beyond the limit. Check the balances.`,
    };
  if (burnout.high === null)
    return {
      value,
      low,
      high,
      doubt: 'It is the rise at the burnout point, so only its ratio to that point is known.',
    };
  const loose = low === null || high === null || high > WIDEST_RATIO * low;
  return { value, low, high, doubt: loose ? 'Too few months show refinancing to tell its strength.' : undefined };
}

/** Fits formulas 9 to 11 of Sherris (1994) to monthly prepayment rates by least squares. `held` gives the rest of the rule. */
export function fitBehaviour(pools: readonly PoolHistory[], held: BehaviouralRule): BehaviourFit {
  const history = pools.flatMap((pool) => observationsOf(pool, held));
  if (history.length < FEWEST_MONTHS) {
    throw new Refusal(
      `The history gives ${history.length} monthly prepayment rates, and a fit needs at least ${FEWEST_MONTHS}. Each needs the balances of two months running.`,
    );
  }
  if (meanOf(history.map(({ rate }) => rate)) < 1e-7) {
    throw new Refusal(
      'The actual balances fall no faster than the scheduled ones, so there is no prepayment to fit. Are the two columns swapped?',
    );
  }
  const candidates = candidatesOf(history);
  const incentives = candidates.map(({ incentive }) => incentive);
  let { smooth, band } = fitAll(history);
  const miss = (seen: Observation): number => (seen.rate - fittedRate(smooth, band, seen)) ** 2;
  const noiseAt = noiseModel(smooth, band, history);
  const ends = [incentives.indexOf(band[0]), incentives.lastIndexOf(band[1])];
  const gains = gainsOf(smooth, candidates);
  const inBand = band === NO_BAND ? [] : candidates.slice(ends[0], ends[1] + 1);
  const bandNoise = meanOf(inBand.map((seen) => noiseAt(fittedRate(smooth, NO_BAND, seen))));
  const refinances = meanOf(gainsOf(smooth, inBand)) * inBand.length > Math.max(LEAST_GAIN * bandNoise, 1e-12);
  const allowed = (at: number): number => 4 * noiseAt(fittedRate(smooth, band, candidates[at]));
  if (!refinances) [smooth, band] = [fitSmooth(smooth, NO_BAND, history), NO_BAND];

  const errors = smoothErrors(smooth, band, history);
  const unseen = (value: number, doubt: string): Estimate => ({ value, low: null, high: null, doubt });
  const { threshold, burnout } = refinances
    ? thresholds(incentives, gains, ends, ends.map(allowed))
    : {
        threshold: unseen(held.refinancing.threshold, 'No refinancing is seen, so it is left as it was.'),
        burnout: unseen(held.refinancing.burnout, 'No refinancing is seen, so it is left as it was.'),
      };
  const noRefinancing =
    candidates.length === 0
      ? 'Rates never gave these borrowers a reason to refinance, so it is set to zero. They may yet respond.'
      : `The ${candidates.length} months with a reason to refinance show no rise beyond the noise, so it is set to zero.`;
  const mean = meanOf(history.map(({ rate }) => rate));
  const variance = meanOf(history.map(({ rate }) => (rate - mean) ** 2));
  const meanMiss = meanOf(history.map(miss));
  return {
    estimates: {
      g: fromLog(smooth[0], errors[0], 'The history is too short or too noisy to tell how soon the pool runs off.'),
      p: fromLog(smooth[1], errors[1], 'The history is too short or too noisy to tell how speed changes with age.'),
      b: refinances ? sensitivity(smooth[2], errors[2], burnout) : unseen(0, noRefinancing),
      threshold,
      burnout,
    },
    months: history.map((seen) => ({ ...seen, fitted: fittedRate(smooth, band, seen) })),
    rootMeanSquareError: Math.sqrt(meanMiss),
    explained: variance > 1e-16 ? 1 - meanMiss / variance : null,
  };
}
