import { normalCdf } from '../../../math/normal.ts';
import { orthonormalPolynomials } from '../../../math/orthonormal.ts';
import { seededRandom } from '../../../math/random.ts';
import { findRoot } from '../../../math/roots.ts';
import { BATCHES } from '../settings.ts';
import { kept } from './kept.ts';
import { sobol, SOBOL_DIMENSIONS } from './sobol.ts';

/** Rates are simulated for this long. A loan that runs on prepays at its base speed. */
export const SIMULATED_MONTHS = 600;

/** The broad shapes of a path's first years decide most of a loan's value. */
const SHAPE_DECAY_MONTHS = 24;

function broadShapes(): number[][] {
  const times = Array.from({ length: SIMULATED_MONTHS }, (_, month) => month / SHAPE_DECAY_MONTHS);
  const weights = times.map((time) => Math.exp(-time));
  return orthonormalPolynomials(times, weights, SOBOL_DIMENSIONS - 1).map((values) =>
    values.map((value, month) => value * Math.sqrt(weights[month])),
  );
}

const normalQuantile = (share: number): number =>
  findRoot((z) => normalCdf(z) - share, -7, 7, { tolerance: 1e-9 }) ?? 0;

/**
 * Standard normal draws by month and then by pair of paths: a pair's second path takes the opposite draws.
 * How much a path has of each broad shape comes from a Sobol point, which covers the shapes more evenly than chance.
 * Batches are independent, and a batch of more paths starts with the same ones.
 */
export function drawsOf(seed: number, paths: number): Float32Array[] {
  return kept(`draws ${seed} ${paths}`, paths, 2 * SIMULATED_MONTHS, () => {
    const shapes = broadShapes();
    const pairsInBatch = paths / 2 / BATCHES;
    const draws = Array.from({ length: SIMULATED_MONTHS }, () => new Float32Array(paths / 2));
    const path = new Float64Array(SIMULATED_MONTHS);
    const seeds = seededRandom(seed);
    for (let batch = 0; batch < BATCHES; batch++) {
      const random = seededRandom(seeds.uniform() * 2 ** 32);
      const shifts = shapes.map(() => random.uniform());
      for (let pair = 0; pair < pairsInBatch; pair++) {
        for (let month = 0; month < path.length; month++) path[month] = random.normal();
        shapes.forEach((shape, dimension) => {
          let missing = normalQuantile(sobol(pair, dimension, shifts[dimension]));
          for (let month = 0; month < path.length; month++) missing -= shape[month] * path[month];
          for (let month = 0; month < path.length; month++) path[month] += missing * shape[month];
        });
        for (let month = 0; month < path.length; month++) draws[month][batch * pairsInBatch + pair] = path[month];
      }
    }
    return draws;
  });
}
