import { Refusal } from '../refusal.ts';
import { addMonths, type Day, monthsBetween } from '../time/day.ts';
import type { LoanTerms } from './terms.ts';

function penaltyStart({ start }: LoanTerms): Day {
  if (start === undefined) throw new Refusal('A penalty by year needs the start date that the years count from.');
  return start;
}

/** The penalty for prepaying on `day`, as a share of the balance. A year's penalty ends on the anniversary. */
export function penaltyOn(terms: LoanTerms, day: Day): number {
  const { penalty = 0 } = terms;
  if (typeof penalty === 'number') return penalty;
  return penalty[Math.floor(monthsBetween(penaltyStart(terms), day) / 12)] ?? 0;
}

/** The days on which the penalty takes a new value. */
export function penaltyChanges(terms: LoanTerms): Day[] {
  const { penalty = 0 } = terms;
  return typeof penalty === 'number' ? [] : penalty.map((_, year) => addMonths(penaltyStart(terms), 12 * (year + 1)));
}

export const isLockedOut = ({ lockoutEnd }: LoanTerms, day: Day): boolean =>
  lockoutEnd !== undefined && day < lockoutEnd;
