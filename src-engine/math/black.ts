import { normalCdf } from './normal.ts';

/** An undiscounted put on a lognormal forward. `deviation` is the standard deviation of its logarithm at expiry. */
export function blackPut(forward: number, strike: number, deviation: number): { value: number; delta: number } {
  if (deviation <= 0 || strike <= 0) return { value: Math.max(strike - forward, 0), delta: strike > forward ? -1 : 0 };
  const distance = Math.log(strike / forward) / deviation;
  const delta = -normalCdf(distance - deviation / 2);
  return { value: strike * normalCdf(distance + deviation / 2) + forward * delta, delta };
}
