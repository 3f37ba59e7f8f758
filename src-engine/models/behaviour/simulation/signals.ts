import type { YieldCurve } from '../../../curves/yield-curve.ts';
import { LEAST_FALL, ramp, rampSlope } from '../refinancing.ts';
import type { Refinancing } from '../settings.ts';
import { SIMULATED_MONTHS } from './draws.ts';
import { kept, numberOf } from './kept.ts';
import { NO_OPENINGS, OPENING_BYTES, type Openings, roomFor, sortedOpenings } from './openings.ts';
import type { RatePaths } from './rate-paths.ts';

/**
 * Formula 11 jumps, which would make simulated risk figures noisy. Its jumps are spread over these shares of a year's
 * rate volatility on each side: 25 bp and 2 bp at a volatility of 100 bp.
 */
const BAND_EDGE = 0.25;
const NEW_LOW_EDGE = 0.02;

/** The paths on which the new-low rule lets borrowers refinance, month by month. No loan's own rate comes into it. */
export class Signals {
  readonly paths: RatePaths;
  readonly rule: Refinancing;
  /** Of the threshold and the burnout point. */
  readonly edge: number;
  private readonly curve: YieldCurve;
  /** Refinancing rates of the months before today, oldest first. */
  private readonly recent: readonly number[];
  private readonly openings: Openings[] = [];
  private readonly forwards: number[] = [];
  private readonly sums: Float64Array;
  private readonly lows: Float64Array;
  private readonly lowMonths: Int16Array;
  private readonly found: Openings;

  constructor(paths: RatePaths, curve: YieldCurve, rule: Refinancing, recent: readonly number[] = []) {
    const { count, rate } = paths.request;
    this.paths = paths;
    this.curve = curve;
    this.rule = rule;
    this.recent = recent;
    this.edge = Math.min(BAND_EDGE * rate.normalVolatility, (rule.burnout - rule.threshold) / 2);
    this.sums = new Float64Array(count);
    this.lows = new Float64Array(count).fill(rule.pastLow ?? -Infinity);
    this.lowMonths = new Int16Array(count).fill(-1);
    this.found = roomFor(count);
  }

  /** The refinancing rate that today's curve implies. */
  forwardRate(month: number): number {
    if (month < 0) return this.recent[this.recent.length + month];
    const years = this.paths.yearsTo(month);
    return (this.forwards[month] ??= this.curve.forward(years, years + this.rule.tenorYears) + this.rule.spread);
  }

  /** How many months the moving average covers. */
  windowAt(month: number): number {
    return Math.min(this.recent.length + month + 1, this.rule.averageMonths);
  }

  at(month: number): Openings {
    if (month < 0 || month > SIMULATED_MONTHS) return NO_OPENINGS;
    while (this.openings.length <= month) this.openings.push(this.find(this.openings.length));
    return this.openings[month];
  }

  private find(month: number): Openings {
    const { sums, lows, lowMonths, found, rule } = this;
    const window = this.windowAt(month);
    const entering = this.paths.at(month).termDeviations;
    // Today's deviations are all zero, and so stand for the months before.
    const leaving = this.paths.at(Math.max(month - rule.averageMonths, 0)).termDeviations;
    const edge = NEW_LOW_EDGE * this.paths.request.rate.normalVolatility;
    const startsRecord = month === 0 && rule.pastLow === undefined;
    const steepness = rule.sensitivity / rule.burnout;
    const today = this.forwardRate(0);
    let forwards = 0;
    for (let back = 0; back < window; back++) forwards += this.forwardRate(month - back);

    let length = 0;
    for (let path = 0; path < sums.length; path++) {
      sums[path] += entering[path] - leaving[path];
      const average = (forwards + sums[path]) / window;
      const fall = rule.newLowOnly ? lows[path] - average - LEAST_FALL : Infinity;
      if (fall > -edge) {
        found.paths[length] = path;
        found.averages[length] = average;
        found.weights[length] = ramp(fall, edge);
        found.weightSlopes[length] = rampSlope(fall, edge);
        found.lowMonths[length] = lowMonths[path];
        found.pulls[length++] = Math.exp(steepness * (today - average));
      }
      if (startsRecord || average < lows[path]) {
        lows[path] = average;
        lowMonths[path] = month;
      }
    }
    return sortedOpenings(found, length);
  }
}

export function sharedSignals(paths: RatePaths, curve: YieldCurve, rule: Refinancing): Signals {
  const key = ['signals', numberOf(paths), numberOf(curve), ...Object.values(rule)].join(' ');
  // About one month in five is a new low.
  const bytesAPath = SIMULATED_MONTHS * OPENING_BYTES * (rule.newLowOnly ? 0.2 : 1);
  return kept(key, paths.request.count, bytesAPath, () => new Signals(paths, curve, rule));
}
