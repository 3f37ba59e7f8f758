export const normalDensity = (z: number): number => Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);

/** The standard normal distribution function, to about 1e-15: a series near zero, a continued fraction in the tails. */
export function normalCdf(z: number): number {
  const distance = Math.abs(z);
  if (distance < 3) {
    let sum = z;
    for (let term = z, odd = 3; Math.abs(term) > 1e-17; odd += 2) {
      term *= (z * z) / odd;
      sum += term;
    }
    return 0.5 + sum * normalDensity(z);
  }
  let fraction = distance;
  for (let level = distance > 6 ? 14 : 50; level > 0; level--) fraction = distance + level / fraction;
  const tail = normalDensity(z) / fraction;
  return z > 0 ? 1 - tail : tail;
}
