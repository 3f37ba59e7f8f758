import { Refusal } from '../refusal.ts';
import { addMonths, type Day } from './day.ts';

/** A length of time written as a number and a unit: `1D`, `1W`, `1.5M`, `18M`, `10Y`. */
export type Tenor = string;

const PATTERN = /^(\d+(?:\.\d+)?)([DWMY])$/;
const LONGEST_YEARS = 200;

function split(tenor: Tenor): { months: number; days: number } | undefined {
  const match = PATTERN.exec(tenor);
  if (!match) return undefined;
  const count = Number(match[1]);
  if (match[2] === 'D' || match[2] === 'W') return { months: 0, days: Math.round(count * (match[2] === 'W' ? 7 : 1)) };
  const months = match[2] === 'Y' ? count * 12 : count;
  const whole = Math.floor(months + 1e-6);
  return { months: whole, days: Math.round((months - whole) * 30) };
}

const lengthInYears = ({ months, days }: { months: number; days: number }): number => months / 12 + days / 365;

export function isTenor(text: string): boolean {
  const parts = split(text);
  return parts !== undefined && lengthInYears(parts) > 0 && lengthInYears(parts) <= LONGEST_YEARS;
}

function partsOf(tenor: Tenor): { months: number; days: number } {
  const parts = split(tenor);
  if (!parts || !isTenor(tenor)) throw new Refusal(`"${tenor}" is not a tenor. Write it as 1W, 18M or 10Y.`);
  return parts;
}

/** Unadjusted. A part of a month counts 30 days to the month. */
export function addTenor(day: Day, tenor: Tenor): Day {
  const { months, days } = partsOf(tenor);
  return addMonths(day, months) + days;
}

/** Nominal length, for sorting and labels: `18M` is 1.5. */
export const tenorYears = (tenor: Tenor): number => lengthInYears(partsOf(tenor));

export const byTenor = (a: { tenor: Tenor }, b: { tenor: Tenor }): number => tenorYears(a.tenor) - tenorYears(b.tenor);

export const tenorOfMonths = (months: number): Tenor => (months % 12 === 0 ? `${months / 12}Y` : `${months}M`);
