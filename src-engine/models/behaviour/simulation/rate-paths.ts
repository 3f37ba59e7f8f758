import type { YieldCurve } from '../../../curves/yield-curve.ts';
import { addMonths, type Day, yearsBetween } from '../../../time/day.ts';
import { drawsOf, SIMULATED_MONTHS } from './draws.ts';
import { kept, numberOf } from './kept.ts';
import { type PathStates, type ShortRate, stepRates, termDeviation } from './processes.ts';

export interface PathRequest {
  rate: ShortRate;
  curve: YieldCurve;
  asOf: Day;
  /** Steps fall whole months after this day. It is the as-of date, or the day before for theta. */
  anchor: Day;
  /** Of the zero rate that borrowers watch. */
  tenorYears: number;
  count: number;
  seed: number;
}

/** Every path in one month. */
export interface PathMonth {
  /** The discount factor along each path, over the curve's. */
  deflators: Float32Array;
  /** The watched zero rate, less today's forward rate for it. */
  termDeviations: Float32Array;
}

/** Monthly paths of rates that reprice the curve, simulated as far as they are asked for. */
export class RatePaths {
  readonly request: PathRequest;
  private readonly states: PathStates;
  private readonly months: PathMonth[];

  constructor(request: PathRequest) {
    const { count } = request;
    this.request = request;
    this.states = {
      deflators: new Float64Array(count).fill(1),
      deviations: new Float64Array(count),
      variances: new Float64Array(count),
    };
    this.months = [{ deflators: new Float32Array(count).fill(1), termDeviations: new Float32Array(count) }];
  }

  /** Days from the as-of date. */
  dayOf(month: number): number {
    return Math.max(addMonths(this.request.anchor, month) - this.request.asOf, 0);
  }

  yearsTo(month: number): number {
    return yearsBetween(0, this.dayOf(month));
  }

  /** Beyond the simulated months, paths stand still. */
  at(month: number): PathMonth {
    const last = Math.min(month, SIMULATED_MONTHS);
    while (this.months.length <= last) this.months.push(this.step(this.months.length - 1));
    return this.months[last];
  }

  private step(month: number): PathMonth {
    const { rate, curve, tenorYears, count, seed } = this.request;
    const [from, to, next] = [month, month + 1, month + 2].map((each) => this.yearsTo(each));
    const { deflators, deviations, variances } = this.states;
    stepRates(rate, this.states, {
      years: to - from,
      forward: curve.forward(from, to),
      nextYears: next - to,
      nextForward: curve.forward(to, next),
      draws: drawsOf(seed, count)[month],
    });
    const termDeviations = new Float32Array(count);
    for (let path = 0; path < count; path++)
      termDeviations[path] = termDeviation(rate.meanReversion, tenorYears, deviations[path], variances[path]);
    return { deflators: Float32Array.from(deflators), termDeviations };
  }
}

/** Normal rates deviate alike from any curve, so every bump of the curve shares their paths. */
export function sharedPaths(request: PathRequest): RatePaths {
  const { rate, curve, asOf, anchor, tenorYears, count, seed } = request;
  const level = rate.elasticity === 0 ? '' : numberOf(curve);
  const key = [
    'paths',
    rate.meanReversion,
    rate.volatility,
    rate.elasticity,
    rate.shift,
    level,
    asOf,
    anchor,
    tenorYears,
    count,
    seed,
  ];
  return kept(key.join(' '), count, 8 * SIMULATED_MONTHS, () => new RatePaths(request));
}
