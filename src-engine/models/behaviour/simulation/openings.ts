/** The paths on which borrowers may refinance in one month. Each list has an entry for each of them. */
export interface Openings {
  paths: Uint16Array;
  /** The moving average of the refinancing rate. Rising, once sorted. */
  averages: Float32Array;
  /** From 0 to 1: how surely the average is a new low. */
  weights: Float32Array;
  /** The change in that weight as the earlier low rises, and the month of that low, or −1 if it was before today. */
  weightSlopes: Float32Array;
  lowMonths: Int16Array;
  /** Formula 11's multiple for a loan at today's refinancing rate. */
  pulls: Float32Array;
}

export const OPENING_BYTES = 20;

export function roomFor(count: number): Openings {
  const buffer = new ArrayBuffer(OPENING_BYTES * count);
  return {
    averages: new Float32Array(buffer, 0, count),
    weights: new Float32Array(buffer, 4 * count, count),
    weightSlopes: new Float32Array(buffer, 8 * count, count),
    pulls: new Float32Array(buffer, 12 * count, count),
    paths: new Uint16Array(buffer, 16 * count, count),
    lowMonths: new Int16Array(buffer, 18 * count, count),
  };
}

export const NO_OPENINGS = roomFor(0);

/** A key holds an average, in steps far finer than a basis point, above the place that it came from. */
const PLACES = 2 ** 16;
const STEPS_A_UNIT = 2 ** 30;
let keys = new Float64Array(0);

/** The first `count`, by rising average: a loan then reads only the run that lies within its own band. */
export function sortedOpenings(found: Openings, count: number): Openings {
  if (keys.length < count) keys = new Float64Array(found.paths.length);
  for (let at = 0; at < count; at++) keys[at] = Math.floor(found.averages[at] * STEPS_A_UNIT) * PLACES + at;
  keys.subarray(0, count).sort();
  const sorted = roomFor(count);
  for (let to = 0; to < count; to++) {
    const from = keys[to] & (PLACES - 1);
    sorted.paths[to] = found.paths[from];
    sorted.averages[to] = found.averages[from];
    sorted.weights[to] = found.weights[from];
    sorted.weightSlopes[to] = found.weightSlopes[from];
    sorted.lowMonths[to] = found.lowMonths[from];
    sorted.pulls[to] = found.pulls[from];
  }
  return sorted;
}

/** How many of the openings have an average below `level`. */
export function countBelow({ averages }: Openings, level: number): number {
  let low = 0;
  for (let high = averages.length; low < high;) {
    const middle = (low + high) >> 1;
    if (averages[middle] < level) low = middle + 1;
    else high = middle;
  }
  return low;
}
