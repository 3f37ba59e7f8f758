import { DAYS_A_YEAR } from '../../time/day.ts';
import type { HullWhiteParameters } from '../settings.ts';
import { decayedYears, type Factor } from './factor.ts';

const NORMAL_MOMENTS = [1, 0, 1, 0, 3];

const rateDeviation = ({ meanReversion, volatility }: HullWhiteParameters, years: number): number =>
  volatility * Math.sqrt(decayedYears(2 * meanReversion, years));

/** The standard deviation, at `expiry`, of the logarithm of the price of a zero bond with `term` years then left. */
export const logBondDeviation = (parameters: HullWhiteParameters, expiry: number, term: number): number =>
  rateDeviation(parameters, expiry) * decayedYears(parameters.meanReversion, term);

/** The variance of the integral of the factor. */
function integralVariance({ meanReversion, volatility }: HullWhiteParameters, years: number): number {
  const decay = meanReversion * years;
  // The closed form cancels to nothing for slow mean reversion.
  if (decay < 0.005)
    return volatility ** 2 * years ** 3 * (1 / 3 - decay / 4 + (7 * decay ** 2) / 60 - decay ** 3 / 24);
  const decayed = years - 2 * decayedYears(meanReversion, years) + decayedYears(2 * meanReversion, years);
  return (volatility / meanReversion) ** 2 * decayed;
}

/** The short rate less its deterministic part: dx = −a x dt + σ dW, from zero. The coordinate is x itself. */
export function hullWhiteFactor(parameters: HullWhiteParameters): Factor {
  const { meanReversion, volatility } = parameters;
  const forwardDrift = (years: number): number => -0.5 * (volatility * decayedYears(meanReversion, years)) ** 2;
  return {
    origin: 0,
    floor: -Infinity,
    widestSpacing: Infinity,
    stepWidth: (years) => rateDeviation(parameters, years),
    transition(rate, years) {
      const centre = rate * Math.exp(-meanReversion * years) + forwardDrift(years);
      const width = rateDeviation(parameters, years);
      const discount = Math.exp(integralVariance(parameters, years) / 2 - rate * decayedYears(meanReversion, years));
      return { discount, centre, width, standardise: (next) => (next - centre) / width, moments: NORMAL_MOMENTS };
    },
    outlook(day) {
      const years = day / DAYS_A_YEAR;
      const width = rateDeviation(parameters, years);
      return {
        discount: Math.exp(integralVariance(parameters, years) / 2),
        centre: forwardDrift(years),
        width,
        pull: width ** 2,
        duration: decayedYears(meanReversion, years),
      };
    },
  };
}
