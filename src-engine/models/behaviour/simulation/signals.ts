import type { YieldCurve } from '../../../curves/yield-curve.ts';
import { LEAST_FALL, ramp, rampSlope } from '../refinancing.ts';
import type { Refinancing } from '../settings.ts';
import { SIMULATED_MONTHS } from './draws.ts';
import { kept, numberOf } from './kept.ts';
import type { RatePaths } from './rate-paths.ts';

/**
 * Formula 11 jumps, which would make simulated risk figures noisy. Its jumps are spread over these shares of a year's
 * rate volatility on each side: 25 bp and 2 bp at a volatility of 100 bp.
 */
const BAND_EDGE = 0.25;
const NEW_LOW_EDGE = 0.02;

/** A month's openings lie end to end in one array, each with these fields. */
export const PATH = 0;
export const AVERAGE = 1;
/** From 0 to 1: how surely the average is a new low. */
export const WEIGHT = 2;
/** The change in that weight as the earlier low rises, and the month of that low, or −1 if it was before today. */
export const WEIGHT_SLOPE = 3;
export const LOW_MONTH = 4;
/** Formula 11's multiple for a loan at today's refinancing rate. */
export const PULL = 5;
export const FIELDS = 6;

const NO_OPENINGS = new Float32Array(0);

/** The paths on which the new-low rule lets borrowers refinance, month by month. No loan's own rate comes into it. */
export class Signals {
  readonly paths: RatePaths;
  readonly rule: Refinancing;
  /** Of the threshold and the burnout point. */
  readonly edge: number;
  private readonly curve: YieldCurve;
  /** Refinancing rates of the months before today, oldest first. */
  private readonly recent: readonly number[];
  private readonly openings: Float32Array[] = [];
  private readonly forwards: number[] = [];
  private readonly sums: Float64Array;
  private readonly lows: Float64Array;
  private readonly lowMonths: Int16Array;
  private readonly found: Float32Array;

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
    this.found = new Float32Array(count * FIELDS);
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

  at(month: number): Float32Array {
    if (month < 0 || month > SIMULATED_MONTHS) return NO_OPENINGS;
    while (this.openings.length <= month) this.openings.push(this.find(this.openings.length));
    return this.openings[month];
  }

  private find(month: number): Float32Array {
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
        found[length + PATH] = path;
        found[length + AVERAGE] = average;
        found[length + WEIGHT] = ramp(fall, edge);
        found[length + WEIGHT_SLOPE] = rampSlope(fall, edge);
        found[length + LOW_MONTH] = lowMonths[path];
        found[length + PULL] = Math.exp(steepness * (today - average));
        length += FIELDS;
      }
      if (startsRecord || average < lows[path]) {
        lows[path] = average;
        lowMonths[path] = month;
      }
    }
    return roughlySorted(found, length);
  }
}

const BUCKETS = 32;
const bucketStarts = new Int32Array(BUCKETS + 2);

/** By average, in one counting pass. In that order a loan's tests of its band are foreseeable, and twice as fast. */
function roughlySorted(found: Float32Array, length: number): Float32Array {
  let [lowest, highest] = [Infinity, -Infinity];
  for (let at = AVERAGE; at < length; at += FIELDS) {
    lowest = Math.min(lowest, found[at]);
    highest = Math.max(highest, found[at]);
  }
  const perBucket = highest > lowest ? BUCKETS / (highest - lowest) : 0;
  const bucketOf = (at: number): number => ((found[at + AVERAGE] - lowest) * perBucket) | 0;
  bucketStarts.fill(0);
  for (let at = 0; at < length; at += FIELDS) bucketStarts[bucketOf(at) + 1] += FIELDS;
  for (let bucket = 0; bucket < BUCKETS; bucket++) bucketStarts[bucket + 1] += bucketStarts[bucket];
  const sorted = new Float32Array(length);
  for (let at = 0; at < length; at += FIELDS) {
    const to = (bucketStarts[bucketOf(at)] += FIELDS) - FIELDS;
    for (let field = 0; field < FIELDS; field++) sorted[to + field] = found[at + field];
  }
  return sorted;
}

export function sharedSignals(paths: RatePaths, curve: YieldCurve, rule: Refinancing): Signals {
  const key = ['signals', numberOf(paths), numberOf(curve), ...Object.values(rule)].join(' ');
  // About one month in five is a new low.
  const bytesAPath = SIMULATED_MONTHS * 4 * FIELDS * (rule.newLowOnly ? 0.2 : 1);
  return kept(key, paths.request.count, bytesAPath, () => new Signals(paths, curve, rule));
}
