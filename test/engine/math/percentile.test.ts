import { expect, test } from 'vitest';
import { percentile, percentileError } from '../../../src-engine/math/percentile.ts';
import { seededRandom } from '../../../src-engine/math/random.ts';

// For n normal draws it is √(p (1 − p) / n) over the density at the percentile.
test.each([
  [0.05, 2.1132],
  [0.5, 1.2533],
  [0.95, 2.1132],
])('the standard error of percentile %f of normal draws is %f over the root of their number', (share, expected) => {
  const random = seededRandom(7);
  const errors = Array.from({ length: 200 }, () =>
    percentileError(Float64Array.from({ length: 2500 }, () => random.normal()).sort(), share),
  );
  const mean = errors.reduce((sum, error) => sum + error) / errors.length;
  expect((50 * mean) / expected).toBeCloseTo(1, 1);
});

test('a percentile lies between its neighbours, and a sample with no spread has no error', () => {
  expect(percentile([10, 20, 40], 0.75)).toBe(30);
  expect(percentileError([3, 3, 3], 0.05)).toBe(0);
});
