import { normalCdf, normalDensity } from '../math/normal.ts';
import { findRoot } from '../math/roots.ts';
import type { HullWhiteParameters } from '../models/settings.ts';
import { Refusal } from '../refusal.ts';
import { yearsBetween } from '../time/day.ts';
import { addTenor, type Tenor } from '../time/tenor.ts';
import { bondOptionValue } from './bond-option.ts';
import type { RateMarket } from './instruments.ts';
import { bondFlows, forwardSwap, legPeriods, SWAP_LEG } from './legs.ts';

/** An at-the-money European swaption's volatility, as a decimal. */
export interface VolatilityQuote {
  expiry: Tenor;
  term: Tenor;
  volatility: number;
}

/** Both volatilities are normal, whatever was quoted. */
export interface FittedQuote {
  expiry: Tenor;
  term: Tenor;
  market: number;
  model: number;
}

export interface Calibration extends HullWhiteParameters {
  fit: FittedQuote[];
  /** Black quotes on a forward rate that is not above zero, which have no price. */
  unpriced: VolatilityQuote[];
}

export const MEAN_REVERSION_RANGE = [0, 2] as const;

interface QuotedSwaption {
  quote: VolatilityQuote;
  /** NaN where the quote has no price. */
  market: number;
  modelVolatility(parameters: HullWhiteParameters): number;
}

function quotedSwaption(quote: VolatilityQuote, kind: 'normal' | 'black', market: RateMarket): QuotedSwaption {
  const { asOf, yieldCurve } = market;
  const start = addTenor(asOf, quote.expiry);
  const expiry = yearsBetween(asOf, start);
  const periods = legPeriods(start, addTenor(start, quote.term), SWAP_LEG);
  const { rate, annuity } = forwardSwap(periods, asOf, yieldCurve);
  const option = { right: 'call', expiry, strike: 1, flows: bondFlows(periods, rate, asOf) } as const;
  // At the money, Bachelier's price is proportional to the volatility.
  const pricePerVolatility = annuity * Math.sqrt(expiry) * normalDensity(0);
  const blackPrice = rate > 0 ? annuity * rate * (2 * normalCdf((quote.volatility * Math.sqrt(expiry)) / 2) - 1) : NaN;
  return {
    quote,
    market: kind === 'normal' ? quote.volatility : blackPrice / pricePerVolatility,
    modelVolatility: (parameters) => bondOptionValue(option, yieldCurve, parameters) / pricePerVolatility,
  };
}

/** The model's volatilities are all but proportional to its own, so rescaling finds the best fit in a few rounds. */
function bestVolatility(swaptions: readonly QuotedSwaption[], meanReversion: number, guess: number) {
  let volatility = guess;
  for (let round = 1; ; round++) {
    const model = swaptions.map((swaption) => swaption.modelVolatility({ meanReversion, volatility }));
    const scale =
      model.reduce((sum, fitted, i) => sum + fitted * swaptions[i].market, 0) /
      model.reduce((sum, fitted) => sum + fitted * fitted, 0);
    volatility *= scale;
    if (Math.abs(scale - 1) < 1e-6 || round === 20) return { volatility, model: model.map((fitted) => fitted * scale) };
  }
}

function bestMeanReversion(swaptions: readonly QuotedSwaption[], guess: number): number {
  const step = 1e-5;
  const slope = (meanReversion: number): number => {
    const { volatility } = bestVolatility(swaptions, meanReversion, guess);
    const squaredError = (speed: number): number => {
      const model = swaptions.map((swaption) => swaption.modelVolatility({ meanReversion: speed, volatility }));
      const cross = model.reduce((sum, fitted, i) => sum + fitted * swaptions[i].market, 0);
      return -(cross ** 2) / model.reduce((sum, fitted) => sum + fitted * fitted, 0);
    };
    return squaredError(meanReversion + step) - squaredError(meanReversion - step);
  };
  const [least, most] = MEAN_REVERSION_RANGE;
  let low: number = least;
  if (slope(low) >= 0) return low;
  for (const high of [0.05, 0.15, 0.5, most]) {
    if (slope(high) >= 0) return findRoot(slope, low, high, { tolerance: 1e-7 }) ?? high;
    low = high;
  }
  return most;
}

/** Least squares on normal volatilities. With `heldMeanReversion`, only the volatility is fitted. */
export function calibrateHullWhite(
  quotes: readonly VolatilityQuote[],
  kind: 'normal' | 'black',
  market: RateMarket,
  heldMeanReversion?: number,
): Calibration {
  const all = quotes.map((quote) => quotedSwaption(quote, kind, market));
  const swaptions = all.filter((swaption) => swaption.market > 0);
  if (swaptions.length === 0) {
    throw new Refusal(
      'No swaption can be priced: a volatility must be above zero, and a Black one needs a forward rate above zero. Use normal volatilities.',
    );
  }
  if (swaptions.length === 1 && heldMeanReversion === undefined) {
    throw new Refusal('One swaption cannot fix two parameters. Hold the mean reversion, or give more quotes.');
  }
  const guess = swaptions.reduce((sum, swaption) => sum + swaption.market, 0) / swaptions.length;
  const meanReversion = heldMeanReversion ?? bestMeanReversion(swaptions, guess);
  const { volatility, model } = bestVolatility(swaptions, meanReversion, guess);
  return {
    meanReversion,
    volatility,
    fit: swaptions.map(({ quote: { expiry, term }, market }, i) => ({ expiry, term, market, model: model[i] })),
    unpriced: all.filter((swaption) => !(swaption.market > 0)).map(({ quote }) => quote),
  };
}
