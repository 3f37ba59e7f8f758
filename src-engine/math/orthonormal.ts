export interface Polynomial {
  /** At each point. */
  values: number[];
  /** From the constant upwards. */
  coefficients: number[];
}

/** Polynomials of degree 0 to `degree`, orthonormal under `weights` at `points`. The list stops where none is left. */
export function orthonormalPolynomials(
  points: readonly number[],
  weights: readonly number[],
  degree: number,
): Polynomial[] {
  const inner = (a: number[], b: number[]): number => a.reduce((sum, value, i) => sum + value * b[i] * weights[i], 0);
  const basis: Polynomial[] = [];
  let values = points.map(() => 1);
  let coefficients = [1];
  while (basis.length <= degree) {
    for (const earlier of basis) {
      const overlap = inner(values, earlier.values);
      earlier.values.forEach((value, i) => (values[i] -= overlap * value));
      earlier.coefficients.forEach((value, i) => (coefficients[i] -= overlap * value));
    }
    const norm = Math.sqrt(inner(values, values));
    if (!(norm > 0)) break;
    const next = {
      values: values.map((value) => value / norm),
      coefficients: coefficients.map((value) => value / norm),
    };
    basis.push(next);
    values = next.values.map((value, i) => value * points[i]);
    coefficients = [0, ...next.coefficients];
  }
  return basis;
}

/** `weights` times the polynomial that gives them exactly these `moments`, from the zeroth upwards. */
export function matchMoments(
  points: readonly number[],
  weights: readonly number[],
  moments: readonly number[],
): number[] {
  const matched = weights.map(() => 0);
  for (const { values, coefficients } of orthonormalPolynomials(points, weights, moments.length - 1)) {
    const mean = coefficients.reduce((sum, coefficient, power) => sum + coefficient * moments[power], 0);
    values.forEach((value, i) => (matched[i] += weights[i] * mean * value));
  }
  return matched;
}
