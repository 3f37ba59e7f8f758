import { expect } from 'vitest';

/** Fails unless `actual` is a number within `tolerance` of `expected`. */
export function expectNear(actual: number | null | undefined, expected: number, tolerance: number, what = ''): void {
  expect(Math.abs((actual ?? NaN) - expected), `${what} ${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
}
