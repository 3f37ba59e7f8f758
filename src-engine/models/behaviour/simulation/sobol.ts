/** Joe and Kuo (2008): each dimension's polynomial, without its end coefficients, and its first direction numbers. */
const GENERATORS: [number, number[]][] = [
  [0, [1]],
  [1, [1, 3]],
  [1, [1, 3, 1]],
  [2, [1, 1, 1]],
  [1, [1, 1, 3, 3]],
  [4, [1, 3, 5, 13]],
  [2, [1, 1, 5, 5, 17]],
  [4, [1, 1, 5, 5, 5]],
  [7, [1, 1, 7, 11, 19]],
  [11, [1, 1, 5, 1, 1]],
  [13, [1, 1, 1, 3, 11]],
];
const BITS = 30;

function directionsOf(polynomial: number, first: readonly number[]): number[] {
  const degree = first.length;
  const directions = first.map((number, bit) => number << (BITS - 1 - bit));
  for (let bit = degree; bit < BITS; bit++) {
    let next = directions[bit - degree] ^ (directions[bit - degree] >> degree);
    for (let lag = 1; lag < degree; lag++) if ((polynomial >> (degree - 1 - lag)) & 1) next ^= directions[bit - lag];
    directions.push(next);
  }
  return directions;
}

const DIRECTIONS = [
  Array.from({ length: BITS }, (_, bit) => 1 << (BITS - 1 - bit)),
  ...GENERATORS.map(([polynomial, first]) => directionsOf(polynomial, first)),
];

export const SOBOL_DIMENSIONS = DIRECTIONS.length;

/** One coordinate of a Sobol point, between 0 and 1. A uniform `shift` flips its bits, which makes it uniform too. */
export function sobol(point: number, dimension: number, shift: number): number {
  let bits = Math.floor(shift * 2 ** BITS);
  for (let bit = 0; point >> bit > 0; bit++) if ((point >> bit) & 1) bits ^= DIRECTIONS[dimension][bit];
  return (bits + 0.5) / 2 ** BITS;
}
