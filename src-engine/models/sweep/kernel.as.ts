// The sweep's inner loops, in AssemblyScript. Addresses are in bytes and values are doubles.
// An operator's row is: the first source node (i32, padded to 8 bytes), the row's sum, then an even number of weights.

/** The first mebibyte holds one line of nodes with its ends repeated, so that no row has to check its bounds. */
const PADDED: usize = 0;
const WEIGHTS: usize = 16;

function at(start: usize, index: i32): usize {
  return start + ((index as usize) << 3);
}

function clamp(index: i32, count: i32): i32 {
  return max(min(index, count - 1), 0);
}

/** Adds `weight` times one run of lanes to another. */
function addLanes(from: usize, to: usize, lanes: i32, weight: f64): void {
  const weights = f64x2.splat(weight);
  let lane = 0;
  for (; lane + 1 < lanes; lane += 2) {
    v128.store(at(to, lane), f64x2.add(v128.load(at(to, lane)), f64x2.mul(weights, v128.load(at(from, lane)))));
  }
  if (lane < lanes) store<f64>(at(to, lane), load<f64>(at(to, lane)) + weight * load<f64>(at(from, lane)));
}

/** A row's weights times the values from `values` on. Every row has at least ten weights. */
function weighRow(row: usize, taps: i32, values: usize): f64 {
  let even = f64x2.mul(v128.load(row, 16), v128.load(values));
  let odd = f64x2.mul(v128.load(row, 32), v128.load(values, 16));
  even = f64x2.add(even, f64x2.mul(v128.load(row, 48), v128.load(values, 32)));
  odd = f64x2.add(odd, f64x2.mul(v128.load(row, 64), v128.load(values, 48)));
  even = f64x2.add(even, f64x2.mul(v128.load(row, 80), v128.load(values, 64)));
  for (let tap = 10; tap < taps; tap += 2) {
    odd = f64x2.add(odd, f64x2.mul(v128.load(at(row, tap), 16), v128.load(at(values, tap))));
  }
  const sum = f64x2.add(even, odd);
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

/** Values one step earlier on a single line: target = scale × rows × source + base. Ends are held flat. */
export function carryLineBack(
  rows: usize,
  taps: i32,
  rowCount: i32,
  source: usize,
  sourceFirst: i32,
  sourceCount: i32,
  target: usize,
  scale: f64,
  base: f64,
): void {
  const rowBytes = at(WEIGHTS, taps);
  const first = load<i32>(rows);
  const reach = load<i32>(rows + rowBytes * (rowCount - 1)) + taps - first;
  for (let node = 0; node < reach; node++) {
    store<f64>(at(PADDED, node), load<f64>(at(source, clamp(node + first - sourceFirst, sourceCount))));
  }
  for (let row = 0; row < rowCount; row++, rows += rowBytes) {
    store<f64>(at(target, row), scale * weighRow(rows, taps, at(PADDED, load<i32>(rows) - first)) + base);
  }
}

/** The transpose of `carryLineBack`: state prices one step later. */
export function carryLineForward(
  rows: usize,
  taps: i32,
  rowCount: i32,
  source: usize,
  sourceFirst: i32,
  sourceCount: i32,
  target: usize,
  scale: f64,
): void {
  const rowBytes = at(WEIGHTS, taps);
  const first = load<i32>(rows);
  const reach = load<i32>(rows + rowBytes * (rowCount - 1)) + taps - first;
  for (let node = 0; node < reach; node++) store<f64>(at(PADDED, node), 0);
  for (let row = 0; row < rowCount; row++, rows += rowBytes) {
    const price = scale * load<f64>(at(target, row));
    if (price === 0) continue;
    // One at a time: pairs that straddle the previous row's pairs stall the processor.
    const prices = at(PADDED, load<i32>(rows) - first);
    for (let tap = 0; tap < taps; tap++) {
      store<f64>(at(prices, tap), load<f64>(at(prices, tap)) + price * load<f64>(at(rows, tap), WEIGHTS));
    }
  }
  for (let node = 0; node < sourceCount; node++) store<f64>(at(source, node), 0);
  for (let node = 0; node < reach; node++) {
    const place = at(source, clamp(node + first - sourceFirst, sourceCount));
    store<f64>(place, load<f64>(place) + load<f64>(at(PADDED, node)));
  }
}

/**
 * Values one step earlier along the outer axis of source[node][lane], added to target[lane][row].
 * The axes change places, so two calls carry a plane back along both.
 */
export function carryPlaneBack(
  rows: usize,
  taps: i32,
  rowCount: i32,
  source: usize,
  sourceFirst: i32,
  sourceCount: i32,
  target: usize,
  scale: f64,
  lanes: i32,
): void {
  for (let row = 0; row < rowCount; row++, rows += at(WEIGHTS, taps)) {
    const first = load<i32>(rows) - sourceFirst;
    // Four lanes at a time. The last group reads past the run, and what it finds there is dropped.
    for (let lane = 0; lane < lanes; lane += 4) {
      let low = f64x2.splat(0);
      let high = f64x2.splat(0);
      for (let tap = 0; tap < taps; tap++) {
        const weight = v128.load64_splat(at(rows, tap), WEIGHTS);
        const values = at(source, clamp(first + tap, sourceCount) * lanes + lane);
        low = f64x2.add(low, f64x2.mul(weight, v128.load(values)));
        high = f64x2.add(high, f64x2.mul(weight, v128.load(values, 16)));
      }
      v128.store(at(PADDED, lane), low);
      v128.store(at(PADDED, lane), high, 16);
    }
    for (let lane = 0; lane < lanes; lane++) {
      const place = at(target, lane * rowCount + row);
      store<f64>(place, load<f64>(place) + scale * load<f64>(at(PADDED, lane)));
    }
  }
}

/** The transpose of `carryPlaneBack`: state prices at target[lane][row] are added to source[node][lane]. */
export function carryPlaneForward(
  rows: usize,
  taps: i32,
  rowCount: i32,
  source: usize,
  sourceFirst: i32,
  sourceCount: i32,
  target: usize,
  scale: f64,
  lanes: i32,
): void {
  for (let row = 0; row < rowCount; row++, rows += at(WEIGHTS, taps)) {
    const first = load<i32>(rows) - sourceFirst;
    for (let lane = 0; lane < lanes; lane++)
      store<f64>(at(PADDED, lane), scale * load<f64>(at(target, lane * rowCount + row)));
    for (let tap = 0; tap < taps; tap++) {
      addLanes(PADDED, at(source, clamp(first + tap, sourceCount) * lanes), lanes, load<f64>(at(rows, tap), WEIGHTS));
    }
  }
}

/**
 * Along one line, turns the borrower's gains from prepaying into the weight of going on: 0 where the gain is positive,
 * 1 elsewhere. The weights are a quadrature rule for the region beyond the boundary, so the six nodes around a
 * boundary take the integrals of their quintic interpolation from the exact crossing onwards.
 */
export function weighHolding(gains: usize, weights: usize, count: i32, stride: i32): void {
  const step = at(0, stride);
  for (let node = 0; node < count; node++) {
    store<f64>(weights + step * node, select<f64>(0, 1, load<f64>(gains + step * node) > 0));
  }
  if (count < 6) return;
  let prepays = load<f64>(gains + 2 * step) > 0;
  for (let node = 3; node < count - 2; node++) {
    if (load<f64>(gains + step * node) > 0 === prepays) continue;
    correctCrossing(gains + step * (node - 3), weights + step * (node - 3), step, prepays ? 1 : -1);
    prepays = !prepays;
  }
}

/** The boundary lies between the third and fourth of six nodes. `side` is 1 if the loan goes on above it. */
function correctCrossing(gains: usize, weights: usize, step: usize, side: f64): void {
  const a = load<f64>(gains);
  const b = load<f64>(gains + step);
  const c = load<f64>(gains + 2 * step);
  const d = load<f64>(gains + 3 * step);
  const e = load<f64>(gains + 4 * step);
  const f = load<f64>(gains + 5 * step);
  // 120 times the quintic through the six gains, by powers of the distance from the third node.
  const linear = 6 * a - 60 * b - 40 * c + 120 * d - 30 * e + 4 * f;
  const square = 80 * (b + d) - 5 * (a + e) - 150 * c;
  const cube = 50 * c - 70 * d + 35 * e - 5 * (a + b + f);
  const fourth = 5 * (a + e) - 20 * (b + d) + 30 * c;
  const fifth = f - a + 5 * (b - e) + 10 * (d - c);
  let t = c / (c - d);
  for (let round = 0; round < 2; round++) {
    const gain = 120 * c + t * (linear + t * (square + t * (cube + t * (fourth + t * fifth))));
    const slope = linear + t * (2 * square + t * (3 * cube + t * (4 * fourth + t * 5 * fifth)));
    const next = t - gain / slope;
    if (next >= 0 && next <= 1) t = next;
  }
  // The integrals of t to t⁵ from the third node to the boundary, over 120.
  const t2 = (t * t) / 240;
  const t3 = t2 * t * (2.0 / 3);
  const t4 = t3 * t * (3.0 / 4);
  const t5 = t4 * t * (4.0 / 5);
  const t6 = t5 * t * (5.0 / 6);
  adjust(weights, side * (11.0 / 1440 - (6 * t2 - 5 * t3 - 5 * t4 + 5 * t5 - t6)));
  adjust(weights + step, side * (-82.0 / 1440 - (-60 * t2 + 80 * t3 - 5 * t4 - 20 * t5 + 5 * t6)));
  adjust(weights + 2 * step, side * (0.5 - (t - 40 * t2 - 150 * t3 + 50 * t4 + 30 * t5 - 10 * t6)));
  adjust(weights + 3 * step, side * (82.0 / 1440 - (120 * t2 + 80 * t3 - 70 * t4 - 20 * t5 + 10 * t6)));
  adjust(weights + 4 * step, side * (-11.0 / 1440 - (-30 * t2 - 5 * t3 + 35 * t4 + 5 * t5 - 5 * t6)));
  adjust(weights + 5 * step, side * -(4 * t2 - 5 * t4 + t6));
}

function adjust(place: usize, change: f64): void {
  store<f64>(place, load<f64>(place) + change);
}

/**
 * One whole step for a loan whose value falls as the node rises: carry back, then exercise. `later` and `values` are
 * the addresses of node 0. Prepaying costs `cost` less `waiting` times the row's sum. Nodes are taken from the top, and
 * three below the boundary the rest are known to prepay. The weights of going on are written, from the first node,
 * unless `weights` is 0. Returns whether any node prepays.
 */
// prettier-ignore
export function stepLineBack(
  rows: usize, taps: i32, first: i32, count: i32, later: usize, laterFirst: i32, laterCount: i32, values: usize,
  scale: f64, due: f64, cost: f64, waiting: f64, weights: usize,
): bool {
  const rowBytes = at(WEIGHTS, taps);
  let row = rows + rowBytes * (count - 1);
  const laterLast = laterFirst + laterCount - 1;
  fill(later, load<i32>(rows), laterFirst, load<f64>(at(later, laterFirst)));
  fill(later, laterLast + 1, load<i32>(row) + taps, load<f64>(at(later, laterLast)));
  values = at(values, first);

  let node = count - 1;
  let top = -1;
  for (; node >= 0 && node > top - 3; node--, row -= rowBytes) {
    const value = scale * weighRow(row, taps, at(later, load<i32>(row))) + due;
    const gain = value - cost + waiting * load<f64>(row, 8);
    store<f64>(at(values, node), value);
    store<f64>(at(PADDED, node), gain);
    if (top < 0 && gain > 0) top = node;
  }
  if (top < 0) return false;

  const corrected = top >= 2 && top + 3 < count;
  const certain = corrected ? top - 2 : top + 1;
  if (waiting === 0) fill(values, 0, certain, cost);
  else for (node = 0; node < certain; node++) store<f64>(at(values, node), cost - waiting * load<f64>(rows + rowBytes * node, 8));
  if (weights !== 0) {
    fill(weights, 0, top + 1, 0);
    fill(weights, top + 1, count, 1);
  }
  if (!corrected) return true;
  const near = weights === 0 ? at(PADDED, count) : at(weights, certain);
  for (node = 0; node < 6; node++) store<f64>(at(near, node), node < 3 ? 0 : 1);
  correctCrossing(at(PADDED, certain), near, 8, 1);
  exercise(at(values, certain), at(PADDED, certain), near, 6);
  return true;
}

function fill(line: usize, from: i32, to: i32, value: f64): void {
  for (let node = from; node < to; node++) store<f64>(at(line, node), value);
}

/** Takes from each value the part of its gain that the borrower claims. Returns whether any node prepays. */
export function exercise(values: usize, gains: usize, weights: usize, count: i32): bool {
  let prepays = false;
  for (let node = 0; node < count; node++) {
    const leaving = 1 - load<f64>(at(weights, node));
    if (leaving === 0) continue;
    store<f64>(at(values, node), load<f64>(at(values, node)) - leaving * load<f64>(at(gains, node)));
    prepays = true;
  }
  return prepays;
}
