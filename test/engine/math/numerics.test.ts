import { expect, test } from 'vitest';
import { blackPut } from '../../../src-engine/math/black.ts';
import { normalCdf } from '../../../src-engine/math/normal.ts';
import { matchMoments } from '../../../src-engine/math/match-moments.ts';
import { seededRandom } from '../../../src-engine/math/random.ts';
import { findRoot } from '../../../src-engine/math/roots.ts';

test.each([
  [1, 0.8413447460685429],
  [-1.96, 0.024997895148220435],
  [-4, 3.1671241833119863e-5],
  [-8, 6.22096057427178e-16],
])('the normal distribution at %s', (z, chance) => {
  expect(normalCdf(z) / chance).toBeCloseTo(1, 10);
});

test("Black's put at the money is worth 2Φ(σ/2) − 1 of the forward", () => {
  expect(blackPut(100, 100, 0.2).value).toBeCloseTo(7.9655674554, 9);
});

test('a root is found only where the ends differ in sign', () => {
  expect(findRoot((x) => x ** 3 - 2, 0, 5)).toBeCloseTo(Math.cbrt(2), 13);
  expect(findRoot((x) => x ** 2 + 1, -1, 1)).toBeUndefined();
});

test('matching the normal moments on three points gives Gauss and Hermite weights', () => {
  const weights = matchMoments([-Math.sqrt(3), 0, Math.sqrt(3)], [1, 1, 1], [1, 0, 1]);
  weights.forEach((weight, i) => expect(weight).toBeCloseTo([1 / 6, 2 / 3, 1 / 6][i], 13));
});

test('a seed gives the same draws again, with normal moments', () => {
  const draw = (seed: number) => Array.from({ length: 100_000 }, seededRandom(seed).normal);
  const draws = draw(5);
  const moment = (power: number) => draws.reduce((sum, z) => sum + z ** power, 0) / draws.length;
  expect(draw(5).at(-1)).toBe(draws.at(-1));
  expect(Math.abs(moment(1))).toBeLessThan(0.01);
  expect(Math.abs(moment(2) - 1)).toBeLessThan(0.015);
  expect(Math.abs(moment(4) - 3)).toBeLessThan(0.1);
});
