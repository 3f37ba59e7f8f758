import { tenorYears } from '../time/tenor.ts';

export const KEY_TENORS = ['3M', '1Y', '2Y', '3Y', '5Y', '7Y', '10Y', '15Y', '20Y', '30Y'] as const;
export type KeyTenor = (typeof KEY_TENORS)[number];

const KEY_YEARS = KEY_TENORS.map(tenorYears);
const LAST_KEY = KEY_YEARS.length - 1;

export const emptyKeyRates = (): number[] => KEY_YEARS.map(() => 0);

/** Splits `amount` between the two key rates around `years`: tents, flat beyond the ends. */
export function addToKeyRates(keyRates: number[], years: number, amount: number): void {
  let upper = 1;
  while (upper < LAST_KEY && KEY_YEARS[upper] < years) upper++;
  const position = (years - KEY_YEARS[upper - 1]) / (KEY_YEARS[upper] - KEY_YEARS[upper - 1]);
  const share = Math.min(Math.max(position, 0), 1);
  keyRates[upper] += amount * share;
  keyRates[upper - 1] += amount * (1 - share);
}

/** The height of one key rate's tent at `years`, from 0 to 1. */
export function keyRateTent(key: number, years: number): number {
  const heights = emptyKeyRates();
  addToKeyRates(heights, years, 1);
  return heights[key];
}

export function byKeyTenor(keyRates: readonly number[]): Record<KeyTenor, number> {
  const byTenor = {} as Record<KeyTenor, number>;
  for (let key = 0; key < KEY_TENORS.length; key++) byTenor[KEY_TENORS[key]] = keyRates[key];
  return byTenor;
}
