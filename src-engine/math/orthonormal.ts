/**
 * Polynomials of degree 0 to `degree`, orthonormal under `weights`, each as its values at `points`.
 * The list stops where none is left.
 */
export function orthonormalPolynomials(
  points: readonly number[],
  weights: readonly number[],
  degree: number,
): number[][] {
  const basis: number[][] = [];
  const values = weights.slice().fill(1);
  const inner = (other: number[]): number => {
    let sum = 0;
    for (let i = 0; i < values.length; i++) sum += values[i] * other[i] * weights[i];
    return sum;
  };
  while (basis.length <= degree) {
    for (const earlier of basis) {
      const overlap = inner(earlier);
      for (let i = 0; i < values.length; i++) values[i] -= overlap * earlier[i];
    }
    const norm = Math.sqrt(inner(values));
    if (!(norm > 0)) break;
    for (let i = 0; i < values.length; i++) values[i] /= norm;
    basis.push(values.slice());
    for (let i = 0; i < values.length; i++) values[i] *= points[i];
  }
  return basis;
}
