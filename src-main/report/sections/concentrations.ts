import { type Section, shown, type Table, table } from '../document.ts';
import type { Facts, Part } from '../facts.ts';
import { type Group, GROUP_SUMS } from '../loan-lists.ts';
import { figures, sumOf, words } from './columns.ts';
import { valueByCurrency } from './summary.ts';

const GRADES = ['AAA', 'AA', 'A', 'BBB', 'BAA', 'BB', 'BA', 'B', 'CCC', 'CAA', 'CC', 'CA', 'C', 'D'];

/** Agency grades from best to worst, with their notches. Any other scale comes after, in its natural order. */
function ratingOrder(rating: string | null): string {
  const [, grade, notch] = /^([A-D]+)([+123-]?)$/.exec(rating?.toUpperCase() ?? '') ?? [];
  if (!GRADES.includes(grade)) return rating === null ? 'c' : `b${rating}`;
  return `a${GRADES.indexOf(grade)} ${'+1'.includes(notch || '2') ? 1 : '-3'.includes(notch || '2') ? 3 : 2}`;
}

export const wholePart = ({ totals, statistics }: Part): Group => ({
  ...statistics,
  name: 'Total',
  count: totals.count,
});

function concentration(part: Part, heading: string, groups: Group[]): Table | false {
  if (groups.every(({ name }) => name === null)) return false;
  const total = wholePart(part);
  const rest = { ...total, name: 'All others' };
  for (const field of ['count', ...GROUP_SUMS] as const) rest[field] -= sumOf(groups, (group) => group[field]);
  const { currency, decimals } = part;
  return table<Group>(
    part.titled(`By ${heading.toLowerCase()}`),
    rest.count > 0 ? [...groups, rest] : groups,
    [
      words(heading, ({ name }) => name ?? 'Not given'),
      figures('Loans', ({ count }) => count),
      figures(`Balance (${currency})`, ({ balance }) => balance),
      figures('% of balance', ({ balance }) => (100 * balance) / total.balance, 1),
      figures(`Value (${currency})`, ({ value }) => value),
      figures(`Credit loss (${currency})`, ({ creditLoss }) => creditLoss),
      figures(`Option cost (${currency})`, ({ optionValue }) => optionValue),
      heading === 'Borrower'
        ? figures(`Jump to default (${currency})`, ({ jumpToDefault }) => jumpToDefault)
        : heading === 'Rating'
          ? figures(`CS01 (${currency}/bp)`, ({ cs01 }) => cs01, decimals)
          : figures(`DV01 (${currency}/bp)`, ({ dv01 }) => dv01, decimals),
    ],
    { total, note: heading === 'Borrower' ? 'Borrowers are told apart by name alone, as it is typed.' : undefined },
  );
}

export function concentrationSection({ parts, run: { summary } }: Facts): Section {
  const byGrade = (one: Group, other: Group): number =>
    ratingOrder(one.name).localeCompare(ratingOrder(other.name), 'en', { numeric: true });
  const tables = parts.flatMap((part) => [
    concentration(part, 'Segment', part.groups.segment),
    concentration(part, 'Rating', part.groups.rating.toSorted(byGrade)),
    concentration(part, 'Borrower', part.groups.borrower),
  ]);
  const isConverted = summary.currencies.some(({ currency }) => summary.total && currency !== summary.total.currency);
  const lines = tables.some(Boolean) ? [] : ['The loans have no segment, rating or borrower to be grouped by.'];
  return {
    title: 'Concentrations',
    blocks: shown(isConverted && valueByCurrency(summary.currencies), ...tables, {
      kind: 'notes',
      title: 'No groups',
      lines,
    }),
  };
}
