import type { Claims } from '../claims.ts';
import { type Presence, presence } from '../explanation.ts';
import type { DatedLattice } from './dated-lattice.ts';
import { carryForward, dot, rollBack } from './level.ts';

/** The borrower's choice at one stop, node by node. */
interface Decision {
  /** What the borrower saves by prepaying. */
  gains: Float64Array;
  /** False today, when all the state price is at one node and there is nothing to integrate over. */
  smoothed: boolean;
  /** Where the stop has relief: the worth of one unit at the next stop. */
  nextStopBond?: Float64Array;
}

export interface Exercise {
  value: number;
  /** For each stop. Undefined where the borrower may not prepay. */
  decisions: (Decision | undefined)[];
  /** For each level but the last, the worth of all that comes after it. */
  continuations: Float64Array[];
}

/** What `values` at the stop after `stop` are worth at `stop`. */
export function rollToStop({ levels, stopLevels }: DatedLattice, stop: number, values: Float64Array): Float64Array {
  for (let k = stopLevels[stop + 1] - 1; k >= stopLevels[stop]; k--)
    values = rollBack(levels[k], levels[k + 1], values);
  return values;
}

/** Backward induction under optimal exercise. `extraHold` is due at each stop's nodes if the loan goes on. */
export function exerciseOptimally(
  lattice: DatedLattice,
  { timeline, claims }: Claims,
  extraHold?: readonly Float64Array[],
): Exercise {
  const { levels, stopLevels } = lattice;
  const last = claims.length - 1;
  const decisions = new Array<Decision | undefined>(claims.length).fill(undefined);
  const continuations: Float64Array[] = [];
  let values: Float64Array = new Float64Array(levels[levels.length - 1].size).fill(claims[last].hold);
  for (let stop = last - 1; stop >= 0; stop--) {
    for (let k = stopLevels[stop + 1] - 1; k >= stopLevels[stop]; k--) {
      continuations.push((values = rollBack(levels[k], levels[k + 1], values)));
    }
    const { hold, exit } = claims[stop];
    const extra = extraHold?.[stop];
    values = values.slice();
    for (let j = 0; j < values.length; j++) values[j] += extra ? hold + extra[j] : hold;
    if (exit === Infinity) continue;

    const gains = values.slice();
    for (let j = 0; j < gains.length; j++) gains[j] -= exit;
    const decision: Decision = { gains, smoothed: stop > 0 };
    const { relief } = timeline[stop];
    if (relief > 0) {
      const ones = new Float64Array(levels[stopLevels[stop + 1]].size).fill(1);
      const bond = (decision.nextStopBond = rollToStop(lattice, stop, ones));
      for (let j = 0; j < gains.length; j++) gains[j] += relief * (hold + bond[j] * claims[stop + 1].exit - exit);
    }
    takeGains(values, decision);
    decisions[stop] = decision;
  }
  return { value: dot(levels[0].prices, values), decisions, continuations: continuations.reverse() };
}

/**
 * What is added to `max(gain, 0)` at a node `distance` nodes from the boundary, for each unit of the gain's slope.
 * Over the two nodes around the boundary it adds up to what a sum over nodes misses of the integral over a kink
 * (Euler-Maclaurin). That takes out the lattice's sawtooth, so that risk figures are smooth.
 */
const rounding = (distance: number): number => ((1 - distance) ** 2 * (1 - 4 * distance)) / 12;
const roundingSlope = (distance: number): number => (1 - distance) * (distance - 1 / 2);

function takeGains(values: Float64Array, { gains, smoothed }: Decision): void {
  for (let j = 0; j < gains.length; j++) if (gains[j] > 0) values[j] -= gains[j];
  for (let j = 1; smoothed && j < gains.length - 1; j++) {
    const slope = Math.abs(gains[j + 1] - gains[j - 1]) / 2;
    if (Math.abs(gains[j]) < slope) values[j] -= slope * rounding(Math.abs(gains[j]) / slope);
  }
}

/** The state prices that prepay: the derivative of what `takeGains` takes, against each node's gain. */
function prepaidPrices(arriving: Float64Array, { gains, smoothed }: Decision): Float64Array {
  const prepaid = new Float64Array(gains.length);
  for (let j = 0; j < gains.length; j++) if (gains[j] > 0) prepaid[j] = arriving[j];
  for (let j = 1; smoothed && j < gains.length - 1; j++) {
    const rise = (gains[j + 1] - gains[j - 1]) / 2;
    const distance = Math.abs(gains[j] / rise);
    if (!(distance < 1)) continue;
    const weight = arriving[j];
    const bySlope = (weight * Math.sign(rise) * (rounding(distance) - distance * roundingSlope(distance))) / 2;
    prepaid[j] += (gains[j] > 0 ? weight : -weight) * roundingSlope(distance);
    prepaid[j + 1] += bySlope;
    prepaid[j - 1] -= bySlope;
  }
  return prepaid;
}

export interface Followed {
  presences: Presence[];
  /** For each stop, the state prices that prepay there. */
  prepaid: (Float64Array | undefined)[];
  /** For each level but the last, the state prices of the loans that go on. */
  running: Float64Array[];
}

/** Forward induction with the borrower's decisions held fixed. */
export function followExercise({ levels, stopLevels }: DatedLattice, { timeline }: Claims, exercise: Exercise) {
  const followed: Followed = { presences: [], prepaid: [], running: [] };
  let prices = levels[0].prices;
  // Relief is a little more prepaid at one stop, and that much less at the next.
  let broughtForward = 0;
  for (const [stop, decision] of exercise.decisions.entries()) {
    const prepaid = decision && prepaidPrices(prices, decision);
    const { relief } = timeline[stop];
    const prepaying = prepaid ? (1 + relief) * sum(prepaid) : 0;
    followed.presences.push(presence(sum(prices) - broughtForward, prepaying - broughtForward));
    followed.prepaid.push(prepaid);
    broughtForward = prepaid && decision.nextStopBond ? relief * dot(prepaid, decision.nextStopBond) : 0;
    if (prepaid) prices = prices.map((price, j) => price - prepaid[j]);
    for (let k = stopLevels[stop]; k < (stopLevels[stop + 1] ?? 0); k++) {
      followed.running.push(prices);
      prices = carryForward(levels[k], levels[k + 1], prices);
    }
  }
  return followed;
}

const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);
