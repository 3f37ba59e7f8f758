import { accruedInterest } from '../../src-engine/credit/bond.ts';
import type { DayCount } from '../../src-engine/time/day-count.ts';
import { DAYS_A_YEAR, parseDay } from '../../src-engine/time/day.ts';
import type { Frequency } from '../../src-engine/time/periods.ts';
import { type BondRecord, toBond } from './bond-record.ts';

type Convention = Pick<BondRecord, 'frequency' | 'dayCount'>;

/** A bond whose convention may be missing. `accrued` is per 100 of face. */
export type BondRow = Omit<BondRecord, keyof Convention> & Partial<Convention> & { accrued?: number };

/** The default comes first, and wins a tie. */
const FREQUENCIES: Frequency[] = ['semiannual', 'annual', 'quarterly'];
const DAY_COUNTS: DayCount[] = ['30/360', 'ACT/ACT'];

/** Accrued interest is often quoted for settlement, some days after the price. */
const SETTLEMENT_DAYS = 7;
const IDS_NAMED = 5;

/** How far the file's accrued interest lies from the convention's, in days of coupon. Zero where it says nothing. */
function daysOff(bond: BondRow, convention: Convention, date: string): number {
  if (bond.accrued === undefined || bond.coupon === 0) return 0;
  const accrued = 100 * accruedInterest(toBond({ ...bond, ...convention }), parseDay(date));
  return (Math.abs(accrued - bond.accrued) / bond.coupon) * DAYS_A_YEAR;
}

/** The options that fail the fewest of the bonds. */
function likeliest<Option>(
  options: Option[],
  bonds: readonly BondRow[],
  fails: (bond: BondRow, option: Option) => boolean,
) {
  const failures = options.map((option) => bonds.filter((bond) => fails(bond, option)).length);
  return options.filter((_, i) => failures[i] === Math.min(...failures));
}

function tally(values: readonly string[]): string {
  const groups = [...Map.groupBy(values, (value) => value)];
  return groups.map(([value, { length }]) => (groups.length > 1 ? `${value} (${length})` : value)).join(', ');
}

/**
 * Fills in each missing frequency and day count from the accrued interest, else with the default. Within six months of
 * a yearly coupon two frequencies accrue alike, so the issuer's other bonds decide, and then the whole file.
 */
export function withConventions(rows: readonly BondRow[], date: string) {
  const wrongFrequency = (bond: BondRow, frequency: Frequency): boolean =>
    daysOff(bond, { frequency, dayCount: bond.dayCount ?? 'ACT/ACT' }, date) > SETTLEMENT_DAYS;
  const [usual] = likeliest(FREQUENCIES, rows, wrongFrequency);
  const preferred = [usual, ...FREQUENCIES.filter((frequency) => frequency !== usual)];
  const ofIssuer = new Map(
    [...Map.groupBy(rows, ({ issuer }) => issuer)].map(([issuer, bonds]) => [
      issuer,
      likeliest(preferred, bonds, wrongFrequency)[0],
    ]),
  );
  const frequencyOf = (bond: BondRow): Frequency =>
    bond.frequency ?? likeliest([ofIssuer.get(bond.issuer) ?? usual, ...preferred], [bond], wrongFrequency)[0];
  const dayCount = commonDayCount(rows, frequencyOf, date);

  const bonds = rows.map((bond): BondRecord => {
    const { row, id, issuer, rating, coupon, maturity, price } = bond;
    const convention = { frequency: frequencyOf(bond), dayCount: bond.dayCount ?? dayCount };
    return { row, id, issuer, rating, coupon, maturity, price, ...convention };
  });
  const basis = rows.some(({ accrued }) => accrued !== undefined) ? ', which best fits its accrued interest' : '';
  const assumed = (field: keyof Convention, name: string): string[] => {
    const values = bonds.filter((_, i) => rows[i][field] === undefined).map((bond) => bond[field]);
    return values.length > 0 ? [`Where the file gives no ${name}, it is ${tally(values)}${basis}.`] : [];
  };
  const odd = rows.filter((row, i) => daysOff(row, bonds[i], date) > SETTLEMENT_DAYS).map(({ id }) => id);
  const named =
    odd.slice(0, IDS_NAMED).join(', ') + (odd.length > IDS_NAMED ? ` and ${odd.length - IDS_NAMED} more` : '');
  return {
    bonds,
    assumptions: [...assumed('frequency', 'coupon frequency'), ...assumed('dayCount', 'day count')],
    warnings:
      odd.length > 0
        ? [
            `The accrued interest of ${named} does not fit regular periods back from maturity, which are used all the same.`,
          ]
        : [],
  };
}

/** Under the right day count every bond is off by the same few days to settlement, so the gaps bunch together. */
function commonDayCount(rows: readonly BondRow[], frequencyOf: (bond: BondRow) => Frequency, date: string): DayCount {
  const largestBunch = (dayCount: DayCount): number => {
    const gaps = rows.map((bond) => Math.round(4 * daysOff(bond, { frequency: frequencyOf(bond), dayCount }, date)));
    return Math.max(...[...Map.groupBy(gaps, (gap) => gap).values()].map(({ length }) => length));
  };
  return DAY_COUNTS.reduce((best, dayCount) => (largestBunch(dayCount) > largestBunch(best) ? dayCount : best));
}
