import { DAYS_A_YEAR } from '../../time/day.ts';

/**
 * The nodes of one date, lowest rate first. Node `j` is where a standard Brownian motion is at
 * `(lowest + j) × spacing`. Prices and weights are relative to the curve's own discount factors.
 */
export interface Level {
  /** From the as-of date. */
  day: number;
  spacing: number;
  lowest: number;
  size: number;
  /** State prices, which add up to one. */
  prices: Float64Array;
  /** The curve's continuous rate over the step to the next level. The last level has no step. */
  forward: number;
  /** Each node's discount factor over that step. */
  weights: Float64Array;
}

export function dot(left: Float64Array, right: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < left.length; j++) sum += left[j] * right[j];
  return sum;
}

/** Each node's continuous rate over the step to the next level. */
export const shortRates = (level: Level, next: Level): Float64Array =>
  level.weights.map((weight) => level.forward - (Math.log(weight) * DAYS_A_YEAR) / (next.day - level.day));

// A full step is two of Sherris's even binomial moves, so it reaches three nodes with chances of 1/4, 1/2 and 1/4.
// Real dates make steps uneven: the chances are then those that keep the move's mean and variance.
const varianceInNodes = (level: Level, next: Level): number => (next.day - level.day) / DAYS_A_YEAR / next.spacing ** 2;

/** What `values` at the next level are worth at this one. */
export function rollBack(level: Level, next: Level, values: Float64Array): Float64Array {
  const { lowest, size, weights } = level;
  const variance = varianceInNodes(level, next);
  const stretch = level.spacing / next.spacing;
  const earlier = new Float64Array(size);
  for (let j = 0; j < size; j++) {
    const place = Math.min(Math.max((lowest + j) * stretch - next.lowest, 1), next.size - 2);
    const middle = (place + 0.5) | 0;
    const offset = place - middle;
    const slope = values[middle + 1] - values[middle - 1];
    const bend = values[middle + 1] + values[middle - 1] - 2 * values[middle];
    earlier[j] = weights[j] * (values[middle] + (offset * slope + (variance + offset * offset) * bend) / 2);
  }
  return earlier;
}

/** Where state `prices` at this level arrive at the next: the transpose of `rollBack`. */
export function carryForward(level: Level, next: Level, prices: Float64Array): Float64Array {
  const { lowest, size, weights } = level;
  const variance = varianceInNodes(level, next);
  const stretch = level.spacing / next.spacing;
  const later = new Float64Array(next.size);
  for (let j = 0; j < size; j++) {
    const place = Math.min(Math.max((lowest + j) * stretch - next.lowest, 1), next.size - 2);
    const middle = (place + 0.5) | 0;
    const offset = place - middle;
    const moving = variance + offset * offset;
    const price = prices[j] * weights[j];
    later[middle - 1] += (price * (moving - offset)) / 2;
    later[middle] += price * (1 - moving);
    later[middle + 1] += (price * (moving + offset)) / 2;
  }
  return later;
}
