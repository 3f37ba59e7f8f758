import type { Stakes } from '../plan.ts';
import { HIGHEST_RATE, type Pool } from '../pool.ts';
import { ramp, rampSlope } from '../refinancing.ts';
import { BATCHES } from '../settings.ts';
import { countBelow, type Openings } from './openings.ts';
import type { Signals } from './signals.ts';

/**
 * How much more of the pool than planned meets each stop, weighted by the paths' deflators. The plan is the control
 * variate: its value is known, so only this difference is simulated. Each list runs by stop and then by batch.
 */
export interface Surplus {
  arriving: Float64Array;
  staying: Float64Array;
  /** Where stakes were given: the value gained for each unit more of a month's moving average, by month and batch. */
  averageSlopes: Float64Array;
}

/** Beyond this, the part of formula 11 that is kept with the paths could overflow. */
const STEEPEST_PULL = 100;

/** For each refinancing: its path, its month, the earlier low's month, a slope for each month, and the flows so far. */
const TAPE_FIELDS = 6;
let tape = new Float64Array(0);

/** Follows one pool down every path at once, month by month. Its arrays hold one number a path. */
class PoolRun {
  /** Each batch's sum of the excess, weighted by the deflators. */
  readonly sums = new Float64Array(BATCHES);
  private readonly pool: Pool;
  private readonly signals: Signals;
  private readonly explained: boolean;
  /** A path's number, shifted right by this, is its batch. */
  private readonly batchBits: number;
  private deflators: Float32Array;
  /** The pool's size over the plan's, less one. */
  private readonly excess: Float64Array;
  /** With a slow-down: that ratio to its power, and this month's multiple of the speed less one. */
  private readonly slowing: Float64Array;
  private readonly slowedBoosts: Float64Array;
  /** For each of this month's openings in turn: formula 11's multiple less one, faded at the ends of the band. */
  private readonly boosts: Float64Array;
  /** The multiple's logarithm for each unit of incentive, and what turns an opening's pull into this loan's multiple. */
  private readonly steepness: number;
  private readonly push: number;
  /** Of a change in the pool's size at the start, the share that the slow-down would not yet have undone. */
  private readonly lasting: Float64Array;
  /** The flows of every stop up to the next change of deflators, weighted by `lasting`. */
  private readonly earned: Float64Array;
  private taped = 0;

  constructor(pool: Pool, signals: Signals, explained: boolean) {
    const { count } = signals.paths.request;
    const slowed = pool.slowdown === 0 ? 0 : count;
    this.pool = pool;
    this.signals = signals;
    this.explained = explained;
    this.batchBits = Math.round(Math.log2(count / BATCHES));
    this.deflators = signals.paths.at(0).deflators;
    this.excess = new Float64Array(count);
    this.slowing = new Float64Array(slowed).fill(1);
    this.slowedBoosts = new Float64Array(slowed);
    this.boosts = new Float64Array(count);
    this.steepness = signals.rule.sensitivity / signals.rule.burnout;
    this.push = Math.exp(this.steepness * (pool.loanRate - signals.forwardRate(0)));
    this.lasting = new Float64Array(explained ? count : 0).fill(1);
    this.earned = new Float64Array(explained ? count : 0);
  }

  /** Moves on to a month's deflators. `ahead` is the plan's value of the stops that will take them. */
  deflate(month: number, ahead: number): void {
    const { excess, lasting, earned } = this;
    const { deflators } = this.signals.paths.at(month);
    this.deflators = deflators;
    for (let batch = 0, path = 0; batch < BATCHES; batch++) {
      let even = 0;
      let odd = 0;
      for (const end = (batch + 1) << this.batchBits; path < end; path += 4) {
        even += excess[path] * deflators[path] + excess[path + 2] * deflators[path + 2];
        odd += excess[path + 1] * deflators[path + 1] + excess[path + 3] * deflators[path + 3];
      }
      this.sums[batch] = even + odd;
    }
    for (let path = 0; path < earned.length; path++)
      earned[path] += ahead * deflators[path] * (1 + excess[path]) * lasting[path];
  }

  /** One month's decisions, at the planned `rate`. `ahead` is what they put at stake before the deflators change. */
  decide(month: number, rate: number, ahead: number): void {
    const { loanRate, slowdown } = this.pool;
    const { rule, edge } = this.signals;
    const openings = this.signals.at(month);
    const from = countBelow(openings, loanRate - rule.burnout - edge);
    const to = countBelow(openings, loanRate - rule.threshold + edge);
    this.findBoosts(openings, from, to);
    if (this.explained) this.record(openings, from, to, month, rate, ahead);
    if (slowdown === 0) this.decideOpen(openings, from, to, rate, ahead);
    else {
      for (let at = from; at < to; at++) this.slowedBoosts[openings.paths[at]] = openings.weights[at] * this.boosts[at];
      this.decideSlowed(rate, ahead);
    }
  }

  private multipleOf({ averages, pulls }: Openings, at: number): number {
    return this.steepness < STEEPEST_PULL
      ? this.push * pulls[at]
      : Math.exp(this.steepness * (this.pool.loanRate - averages[at]));
  }

  private findBoosts(openings: Openings, from: number, to: number): void {
    const { boosts, push } = this;
    const { averages, pulls } = openings;
    const { rule, edge } = this.signals;
    const atThreshold = this.pool.loanRate - rule.threshold;
    const atBurnout = this.pool.loanRate - rule.burnout;
    if (this.steepness < STEEPEST_PULL) for (let at = from; at < to; at++) boosts[at] = push * pulls[at] - 1;
    else for (let at = from; at < to; at++) boosts[at] = this.multipleOf(openings, at) - 1;
    for (let at = from; at < to && averages[at] < atBurnout + edge; at++)
      boosts[at] *= ramp(averages[at] - atBurnout, edge);
    for (let at = to - 1; at >= from && averages[at] > atThreshold - edge; at--)
      boosts[at] *= ramp(atThreshold - averages[at], edge);
  }

  /** With no slow-down, only the open paths leave the plan. */
  private decideOpen({ paths, weights }: Openings, from: number, to: number, rate: number, ahead: number): void {
    const { excess, deflators, sums, batchBits, boosts, earned, explained } = this;
    const odds = -rate / (1 - rate);
    const least = (rate - HIGHEST_RATE) / (1 - rate);
    for (let at = from; at < to; at++) {
      const path = paths[at];
      const wanted = odds * weights[at] * boosts[at];
      const change = (1 + excess[path]) * (wanted < least ? least : wanted);
      const deflated = change * deflators[path];
      excess[path] += change;
      sums[path >> batchBits] += deflated;
      if (explained) earned[path] += ahead * deflated;
    }
  }

  /** Notes how each of the month's refinancings moves with its average, before it is made. */
  private record(openings: Openings, from: number, to: number, month: number, rate: number, ahead: number): void {
    const { excess, deflators, earned, lasting, slowing, boosts, steepness } = this;
    const { paths, averages, weights, weightSlopes, lowMonths } = openings;
    const { loanRate, slowdown } = this.pool;
    const { rule, edge } = this.signals;
    this.makeRoom(to - from);
    const notes = tape;
    let entry = this.taped;
    for (let at = from; at < to; at++) {
      const path = paths[at];
      const base = slowdown === 0 ? rate : rate * slowing[path];
      const actual = base * (1 + weights[at] * boosts[at]);
      if (actual > HIGHEST_RATE) continue;
      const pastThreshold = loanRate - rule.threshold - averages[at];
      const beforeBurnout = averages[at] - loanRate + rule.burnout;
      let slope = (boosts[at] + 1) * steepness;
      if (pastThreshold < edge || beforeBurnout < edge) {
        const multiple = this.multipleOf(openings, at);
        const above = ramp(pastThreshold, edge);
        const below = ramp(beforeBurnout, edge);
        const bandSlope = rampSlope(pastThreshold, edge) * below - above * rampSlope(beforeBurnout, edge);
        slope = bandSlope * (multiple - 1) + above * below * multiple * steepness;
      }
      const scale = base / (lasting[path] * (1 - (1 + slowdown) * actual));
      notes[entry] = path;
      notes[entry + 1] = month;
      notes[entry + 2] = lowMonths[at];
      notes[entry + 3] = scale * weights[at] * slope;
      notes[entry + 4] = scale * weightSlopes[at] * boosts[at];
      notes[entry + 5] = earned[path] - ahead * deflators[path] * (1 + excess[path]) * lasting[path];
      entry += TAPE_FIELDS;
    }
    this.taped = entry;
  }

  private makeRoom(entries: number): void {
    const needed = this.taped + entries * TAPE_FIELDS;
    if (needed <= tape.length) return;
    const longer = new Float64Array(Math.ceil(1.5 * needed));
    longer.set(tape);
    tape = longer;
  }

  /** With a slow-down, a pool that once left its plan prepays at its own speed ever after. */
  private decideSlowed(rate: number, ahead: number): void {
    const { excess, deflators, sums, batchBits, slowing, slowedBoosts, lasting, earned, explained } = this;
    const { slowdown } = this.pool;
    const perStaying = 1 / (1 - rate);
    const [second, third] = [(slowdown - 1) / 2, ((slowdown - 1) * (slowdown - 2)) / 6];
    for (let batch = 0, path = 0; batch < BATCHES; batch++) {
      let sum = 0;
      for (const end = (batch + 1) << batchBits; path < end; path++) {
        const wanted = rate * slowing[path] * (1 + slowedBoosts[path]);
        const actual = wanted < HIGHEST_RATE ? wanted : HIGHEST_RATE;
        const change = (rate - actual) * perStaying;
        const size = 1 + excess[path];
        slowedBoosts[path] = 0;
        excess[path] += size * change;
        sum += excess[path] * deflators[path];
        // A power is slow, and its series is as exact for a small change.
        slowing[path] *=
          Math.abs(change) > 0.01
            ? (1 + change) ** slowdown
            : 1 + slowdown * change * (1 + change * (second + change * third));
        if (!explained) continue;
        const kept = actual === wanted ? 1 - (slowdown * actual) / (1 - actual) : 1;
        earned[path] += ahead * deflators[path] * size * lasting[path] * ((1 + change) * kept - 1);
        lasting[path] *= kept;
      }
      sums[batch] = sum;
    }
  }

  /** A refinancing takes its share of all that its path would have earned afterwards. */
  averageSlopes(lastMonth: number): Float64Array {
    const { earned, batchBits } = this;
    const slopes = new Float64Array(this.explained ? (lastMonth + 1) * BATCHES : 0);
    const share = 2 ** -batchBits;
    for (let at = 0; at < this.taped; at += TAPE_FIELDS) {
      const path = tape[at] | 0;
      const later = (earned[path] - tape[at + 5]) * share;
      slopes[(tape[at + 1] | 0) * BATCHES + (path >> batchBits)] += later * (tape[at + 3] + tape[at + 4]);
      if (tape[at + 4] !== 0 && tape[at + 2] >= 0)
        slopes[(tape[at + 2] | 0) * BATCHES + (path >> batchBits)] -= later * tape[at + 4];
    }
    return slopes;
  }
}

/**
 * The plan's value from each stop until the deflators change: before its decisions, and after them. A stop is taken
 * to pay the whole pool as if it left, and those who stay then give back the difference.
 */
function valuesAhead({ plan, deflatorMonths }: Pool, stakes: Stakes): { before: number[]; after: number[] } {
  const before = stakes.map(() => 0);
  const after = stakes.map(() => 0);
  for (let stop = stakes.length - 1; stop > 0; stop--) {
    const { hold } = stakes[stop];
    const exit = plan.decisions[stop] === 0 ? hold : stakes[stop].exit;
    const later = deflatorMonths[stop + 1] === deflatorMonths[stop] ? before[stop + 1] : 0;
    after[stop] = later + plan.staying[stop] * (hold - exit);
    before[stop] = after[stop] + plan.staying[stop - 1] * exit;
  }
  return { before, after };
}

/** With `stakes`, the same pass also finds how the value moves with the rate that borrowers watch. */
export function runPool(pool: Pool, signals: Signals, stakes?: Stakes): Surplus {
  const { plan, months, deflatorMonths } = pool;
  const run = new PoolRun(pool, signals, stakes !== undefined);
  const ahead = stakes && valuesAhead(pool, stakes);
  const arriving = new Float64Array(months.length * BATCHES);
  const staying = new Float64Array(months.length * BATCHES);
  const share = BATCHES / signals.paths.request.count;
  for (let stop = 1, decision = 0; stop < months.length; stop++) {
    if (stop === 1 || deflatorMonths[stop] !== deflatorMonths[stop - 1])
      run.deflate(deflatorMonths[stop], ahead?.before[stop] ?? 0);
    for (let batch = 0; batch < BATCHES; batch++)
      arriving[stop * BATCHES + batch] = share * plan.staying[stop - 1] * run.sums[batch];
    for (let back = plan.decisions[stop] - 1; back >= 0; back--)
      run.decide(months[stop] - back, Math.min(plan.rates[decision++], HIGHEST_RATE), ahead?.after[stop] ?? 0);
    for (let batch = 0; batch < BATCHES; batch++)
      staying[stop * BATCHES + batch] = share * plan.staying[stop] * run.sums[batch];
  }
  return { arriving, staying, averageSlopes: run.averageSlopes(months[months.length - 1]) };
}

/** What refinancing adds to the plan's value, in each batch. */
export function surplusValues({ arriving, staying }: Surplus, stakes: Stakes): number[] {
  const values = Array.from({ length: BATCHES }, () => 0);
  for (let stop = 1; stop < stakes.length; stop++) {
    const { hold, exit } = stakes[stop];
    for (let batch = 0, at = stop * BATCHES; batch < BATCHES; batch++, at++)
      values[batch] += staying[at] * hold + (exit === Infinity ? 0 : (arriving[at] - staying[at]) * exit);
  }
  return values;
}
