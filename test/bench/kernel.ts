// The sweep's banded product on a ten-year loan's own operators, written three ways.
import type { Slice } from '../../src-engine/models/sweep/axis.ts';
import { doubles, integers, kernel, sweepArena } from '../../src-engine/models/sweep/heap.ts';
import { spaceOf } from '../../src-engine/models/sweep/space.ts';
import { caseWith, inYears } from '../support/engine.ts';
import { figure, heading, line } from './print.ts';
import { microsecondsEach } from './timing.ts';

const LANES = 4;
const padded = new Float64Array(4096);

/** `carryLineBack` in plain JavaScript. */
function carryInJavaScript({ rows, taps, count, rowLength, fit }: Slice, next: Slice, from: number, to: number) {
  const first = integers[rows >> 2];
  const reach = integers[(rows >> 2) + 2 * rowLength * (count - 1)] + taps - first;
  for (let node = 0; node < reach; node++)
    padded[node] = doubles[(from >> 3) + Math.max(Math.min(node + first - next.first, next.count - 1), 0)];
  for (let node = 0, row = rows >> 3; node < count; node++, row += rowLength) {
    const start = integers[2 * row] - first;
    let even = 0;
    let odd = 0;
    for (let tap = 0; tap < taps; tap += 2) {
      even += doubles[row + 2 + tap] * padded[start + tap];
      odd += doubles[row + 3 + tap] * padded[start + tap + 1];
    }
    doubles[(to >> 3) + node] = fit * (even + odd);
  }
}

export function kernelVariants(): void {
  const axis = spaceOf(caseWith({ maturity: inYears(10) }), { rates: true, credit: false, fineness: 1 }).rates!;
  sweepArena.free();
  const [from, to] = [sweepArena.take(padded.length), sweepArena.take(padded.length)];
  doubles.fill(1, from >> 3, (from >> 3) + padded.length);
  const time = (step: (here: Slice, next: Slice) => void) =>
    microsecondsEach(Array(5000).fill(axis), () => {
      for (let stop = axis.length - 2; stop >= 0; stop--) step(axis[stop], axis[stop + 1]);
    });

  const plain = time((here, next) => carryInJavaScript(here, next, from, to));
  const weightsInLanes = time(({ rows, taps, count, fit }, next) =>
    kernel.carryLineBack(rows, taps, count, from, next.first, next.count, to, fit, 0),
  );
  const bumpsInLanes = time(({ rows, taps, count, fit }, next) =>
    kernel.carryPlaneBack(rows, taps, count, from, next.first, next.count, to, fit, LANES),
  );
  heading("The products of one sweep of a ten-year loan: time, and speed against JavaScript's");
  const variants = {
    JavaScript: plain,
    "WebAssembly SIMD, a row's weights in the lanes": weightsInLanes,
    [`WebAssembly SIMD, ${LANES} bumps in the lanes, each`]: bumpsInLanes / LANES,
  };
  for (const [name, microseconds] of Object.entries(variants))
    line(name, figure(microseconds, 'µs'), figure(plain / microseconds, '×'));
}
