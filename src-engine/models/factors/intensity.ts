import { DAYS_A_YEAR } from '../../time/day.ts';
import type { IntensityParameters } from '../settings.ts';
import { decayedYears, type Factor, type Transition } from './factor.ts';

/** Above this mean, the root of a noncentral chi-squared variable is close to normal. */
const NEARLY_NORMAL = 60;

/**
 * The density of the root of `scale` times a noncentral chi-squared variable. Where the Feller condition fails it is
 * large or infinite at zero, and that node takes the weight which makes the sum over nodes exact (Navot, 1961).
 */
function rootLikelihood(freedom: number, noncentrality: number, scale: number): Transition['likelihood'] {
  const atZero = freedom < 3 ? 1 / freedom - 0.5772 + 0.0728 * freedom + 0.0029 * freedom ** 2 : 0;
  return (root, spacing) => {
    if (root === 0) return atZero * (spacing ** 2 / scale) ** ((freedom - 1) / 2);
    const square = root ** 2 / scale;
    let bessel = 1;
    for (let term = 1, k = 1; term > 1e-9 * bessel; k++) {
      bessel += term *= (noncentrality * square) / (4 * k * (freedom / 2 + k - 1));
    }
    return square ** ((freedom - 1) / 2) * Math.exp(-square / 2) * bessel;
  };
}

/** The CIR part of the default intensity: dy = κ (θ − y) dt + ν √y dW. The coordinate is √y. */
export function intensityFactor({
  meanReversion,
  volatility,
  longRun,
  initial,
}: Required<IntensityParameters>): Factor {
  const variance = volatility ** 2;
  const speed = Math.sqrt(meanReversion ** 2 + 2 * variance);
  const freedom = (4 * meanReversion * longRun) / variance;
  // speed − κ, written so that it keeps its digits at a small volatility.
  const excess = (2 * variance) / (speed + meanReversion);

  /** Given survival over the step, y is `scale` times a noncentral chi-squared variable. */
  function transition(root: number, years: number): Transition {
    const decayed = decayedYears(speed, years);
    const shrink = 1 - (excess * decayed) / 2;
    const duration = decayed / shrink;
    const scale = (variance * duration) / 4;
    const carried = (root ** 2 * Math.exp(-speed * years)) / shrink ** 2;
    const mean = freedom * scale + carried;
    const secondCumulant = 2 * scale * (mean + carried);
    const deviation = Math.sqrt(secondCumulant);
    const skewness = (8 * scale * scale * (mean + 2 * carried)) / (secondCumulant * deviation);
    const kurtosis = 3 + (48 * scale * scale * scale * (mean + 3 * carried)) / secondCumulant ** 2;
    return {
      discount: Math.exp(
        -(freedom / 2) * ((excess * years) / 2 + Math.log1p((-excess * decayed) / 2)) - duration * root ** 2,
      ),
      centre: Math.sqrt(Math.max(mean - deviation ** 2 / (4 * mean), 0)),
      width: Math.max(Math.min(deviation / (2 * Math.sqrt(mean)), Math.sqrt(scale)), Math.sqrt(scale / 2)),
      standardise: (next) => (next ** 2 - mean) / deviation,
      moments: [1, 0, 1, skewness, kurtosis],
      likelihood: mean / scale < NEARLY_NORMAL ? rootLikelihood(freedom, carried / scale, scale) : undefined,
    };
  }

  const origin = Math.sqrt(initial);
  return {
    origin,
    floor: 0,
    widestSpacing: Math.sqrt(longRun) / 7,
    stepWidth: (years) => (volatility / 2) * Math.sqrt(decayedYears(2 * meanReversion, years)),
    transition,
    outlook(day) {
      if (day === 0) return { discount: 1, centre: origin, width: 0, pull: 0, duration: 0 };
      const years = day / DAYS_A_YEAR;
      const { discount, centre, width } = transition(origin, years);
      // The upper tail is wider than the body.
      const tail = (volatility / 2) * Math.sqrt(decayedYears(speed, years));
      return {
        discount,
        centre,
        width: Math.max(width, (width + tail) / 2, centre < tail ? tail : 0),
        pull: 0,
        duration: 0,
      };
    },
  };
}
