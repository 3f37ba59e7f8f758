import type { Refinancing } from './settings.ts';

/** Rises smoothly from 0 to 1 as `distance` goes from −`edge` to `edge`. With no edge it is 1 for any positive distance. */
export function ramp(distance: number, edge: number): number {
  if (distance <= -edge) return 0;
  if (distance >= edge) return 1;
  const position = distance / edge;
  return 0.5 + 0.25 * position * (3 - position * position);
}

export const rampSlope = (distance: number, edge: number): number =>
  Math.abs(distance) < edge ? (0.75 * (1 - (distance / edge) ** 2)) / edge : 0;

export type IncentiveRule = Pick<Refinancing, 'sensitivity' | 'threshold' | 'burnout'>;

/** Formula 11 of Sherris (1994): the speed's multiple, in a month that the new-low rule leaves open. */
export const multipleAt = ({ sensitivity, threshold, burnout }: IncentiveRule, incentive: number): number =>
  incentive > threshold && incentive < burnout ? Math.exp((sensitivity * incentive) / burnout) : 1;

/** Until there are `months` rates, the average is of those that there are. */
export const movingAverages = (rates: readonly number[], months: number): number[] =>
  rates.map((_, month) => {
    const window = Math.min(month + 1, months);
    let sum = 0;
    for (let back = 0; back < window; back++) sum += rates[month - back];
    return sum / window;
  });

/** Rounding must not turn a level rate into a run of new lows. */
export const LEAST_FALL = 1e-9;

/** For each month's average, whether the new-low rule lets borrowers refinance. */
export function openMonths(rule: Pick<Refinancing, 'newLowOnly' | 'pastLow'>, averages: readonly number[]): boolean[] {
  let low = rule.pastLow ?? averages[0];
  return averages.map((average) => {
    const open = !rule.newLowOnly || average < low - LEAST_FALL;
    low = Math.min(low, average);
    return open;
  });
}

/** The speed's multiple in each month of one history of market rates. */
export function multiplesOnPath(rule: Refinancing, loanRate: number, marketRates: readonly number[]): number[] {
  const averages = movingAverages(marketRates, rule.averageMonths);
  return openMonths(rule, averages).map((open, month) => (open ? multipleAt(rule, loanRate - averages[month]) : 1));
}
