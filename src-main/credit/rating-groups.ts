import type { BondRecord } from './bond-record.ts';

/** `grade` pools a rating's notches: A+, A and A-, or Baa1 to Baa3. */
export const GROUPINGS = ['rating', 'grade', 'issuer', 'none'] as const;
export type Grouping = (typeof GROUPINGS)[number];

const GRADES = ['AAA', 'AA', 'A', 'BBB', 'BB', 'B', 'CCC', 'CC', 'C', 'D'];
const MOODYS_GRADES = ['AAA', 'AA', 'A', 'BAA', 'BA', 'B', 'CAA', 'CA', 'C'];
const NOTCHES = ['+1', '2', '-3'];

const gradeOf = (rating: string): string => /^([a-d]{1,3}) ?[-+123]$/i.exec(rating)?.[1] ?? rating;

/** The agencies' scales come first, best to worst. */
function rank(rating: string): number {
  const grade = gradeOf(rating);
  const place = Math.max(...[GRADES, MOODYS_GRADES].map((scale) => scale.indexOf(grade.toUpperCase())));
  const notch = grade === rating ? 1 : NOTCHES.findIndex((marks) => marks.includes(rating.slice(-1)));
  return NOTCHES.length * (place < 0 ? GRADES.length : place) + notch;
}

const alphabetically = new Intl.Collator('en', { numeric: true }).compare;

export const byRating = (a: string, b: string): number => rank(a) - rank(b) || alphabetically(a, b);

/** Bonds with no rating, or no issuer, are in no group. */
export function groupBonds<Bond extends Pick<BondRecord, 'rating' | 'issuer'>>(
  bonds: readonly Bond[],
  by: Grouping,
): [name: string, bonds: Bond[]][] {
  if (by === 'none') return [];
  const groups = Map.groupBy(bonds, (bond) => (by === 'grade' ? gradeOf(bond.rating ?? '') : (bond[by] ?? '')));
  groups.delete('');
  return [...groups].sort(([a], [b]) => (by === 'issuer' ? alphabetically : byRating)(a, b));
}
