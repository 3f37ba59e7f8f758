import type { YieldCurve } from '../../../curves/yield-curve.ts';
import { Refusal } from '../../../refusal.ts';
import { decayedYears } from '../../factors/factor.ts';
import { type ModelSettings, shiftedHullWhite } from '../../settings.ts';
import type { RateProcess } from '../settings.ts';

/** A one-factor short rate, whose volatility is `volatility` times the rate to the power `elasticity`. */
export interface ShortRate {
  meanReversion: number;
  volatility: number;
  elasticity: 0 | 0.5 | 1;
  /** Added to a lognormal rate, so that it can stand negative rates. */
  shift: number;
  /** The normal volatility at today's level of rates. */
  normalVolatility: number;
}

const REVERTS: Record<RateProcess, boolean> = {
  'hull-white': true,
  normal: false,
  lognormal: false,
  'mean-reverting': true,
  'hjm-square-root': true,
};

/** Normal volatility is turned into the other kinds at the ten-year rate, or at this rate if that is lower. */
const LOWEST_LEVEL = 0.005;

export function shortRateOf(settings: ModelSettings, curve: YieldCurve): ShortRate {
  const { process, squareRootVolatility } = settings.prepayment.simulation;
  const meanReversion = REVERTS[process] ? settings.hullWhite.meanReversion : 0;
  if (process === 'hull-white' || process === 'normal') {
    const { volatility } = shiftedHullWhite(settings);
    return { meanReversion, volatility, elasticity: 0, shift: 0, normalVolatility: volatility };
  }
  const { lognormalVolatility, shift: lognormalShift } = settings.lattice;
  const [elasticity, own, shift] =
    process === 'hjm-square-root'
      ? ([0.5, squareRootVolatility, 0] as const)
      : ([1, lognormalVolatility, lognormalShift] as const);
  const scale = Math.max(curve.zero(10) + shift, LOWEST_LEVEL) ** elasticity;
  const volatility = Math.max(own + settings.volatilityShift / scale, 0);
  return { meanReversion, volatility, elasticity, shift, normalVolatility: volatility * scale };
}

/** Every path's state, which a step moves on in place. */
export interface PathStates {
  /** The discount factor along the path, over the curve's. A step leaves their mean at one, so the curve is repriced. */
  deflators: Float64Array;
  /** The short rate less today's forward rate for the same time. */
  deviations: Float64Array;
  /** Yao's φ: the variance that forward rates have gathered. It stays zero for lognormal rates. */
  variances: Float64Array;
}

export interface Step {
  years: number;
  /** Today's forward rate over this step, and over the next. */
  forward: number;
  nextForward: number;
  nextYears: number;
  /** One for each pair of paths. */
  draws: Float32Array;
}

const drawOf = (draws: Float32Array, path: number): number => (path % 2 === 0 ? draws[path >> 1] : -draws[path >> 1]);

function meanDiscount({ deflators, deviations }: PathStates, years: number): number {
  let sum = 0;
  for (let path = 0; path < deflators.length; path++) sum += deflators[path] * Math.exp(-deviations[path] * years);
  return sum / deflators.length;
}

/** Formula 9 of Yao's discussion of Sherris (1994). With no mean reversion it is Sherris's formula 6, fitted. */
function stepHeathJarrowMorton(rate: ShortRate, states: PathStates, { years, forward, draws }: Step): void {
  const { deflators, deviations, variances } = states;
  const decay = Math.exp(-rate.meanReversion * years);
  const unitVariance = rate.volatility ** 2 * decayedYears(2 * rate.meanReversion, years);
  let sum = 0;
  for (let path = 0; path < deflators.length; path++) {
    const deviation = deviations[path];
    const added = rate.elasticity === 0 ? unitVariance : unitVariance * Math.abs(forward + deviation);
    const variance = variances[path] * decay * decay + added;
    const drift = ((variances[path] + variance) / 2) * years;
    variances[path] = variance;
    deviations[path] = deviation * decay + drift + Math.sqrt(added) * drawOf(draws, path);
    deflators[path] *= Math.exp((-(deviation + deviations[path]) / 2) * years);
    sum += deflators[path];
  }
  // The drift reprices the curve in expectation. This removes the sampling error that is left.
  for (let path = 0; path < deflators.length; path++) deflators[path] *= deflators.length / sum;
}

/** Formulas 7 and 8 of Sherris (1994). The first is fitted by scaling the rates, and the second by moving their mean. */
function stepLognormal(rate: ShortRate, states: PathStates, step: Step): void {
  const { deflators, deviations } = states;
  const [level, nextLevel] = [step.forward + rate.shift, step.nextForward + rate.shift];
  if (Math.min(level, nextLevel) <= 0) {
    throw new Refusal(
      'Lognormal rates cannot fit a curve whose forward rates reach zero. Choose another rate process, or give a lognormal shift.',
    );
  }
  const spread = rate.volatility * Math.sqrt(step.years);
  const decay = Math.exp(-rate.meanReversion * step.years - spread ** 2 / 2);
  for (let path = 0; path < deflators.length; path++) {
    deflators[path] *= Math.exp(-deviations[path] * step.years);
    deviations[path] = (level + deviations[path]) * decay * Math.exp(spread * drawOf(step.draws, path)) - nextLevel;
  }
  for (let round = 0; round < 100; round++) {
    const excess = Math.log(meanDiscount(states, step.nextYears)) / step.nextYears;
    if (Math.abs(excess) < 1e-12) return;
    const growth = rate.meanReversion > 0 ? 1 : Math.exp(excess / nextLevel);
    const move = rate.meanReversion > 0 ? excess : nextLevel * (growth - 1);
    for (let path = 0; path < deflators.length; path++) deviations[path] = deviations[path] * growth + move;
  }
  throw new Refusal('Lognormal rates this volatile cannot be fitted to the curve. Lower the volatility.');
}

export const stepRates = (rate: ShortRate, states: PathStates, step: Step): void =>
  (rate.elasticity === 1 ? stepLognormal : stepHeathJarrowMorton)(rate, states, step);

/** How far the zero rate for `term` years is from today's forward for the same time: Yao's formula 10. */
export function termDeviation(meanReversion: number, term: number, deviation: number, variance: number): number {
  const duration = decayedYears(meanReversion, term);
  return (duration * (deviation + (duration * variance) / 2)) / term;
}
