import type { Bond } from '../../src-engine/credit/bond.ts';
import type { DayCount } from '../../src-engine/time/day-count.ts';
import { parseDay } from '../../src-engine/time/day.ts';
import type { Frequency } from '../../src-engine/time/periods.ts';
import { fromPercent } from '../../src-engine/units.ts';

/** A bond as a file gives it. */
export interface BondRecord {
  row: number;
  id: string;
  issuer?: string;
  rating?: string;
  /** Percent a year. */
  coupon: number;
  maturity: string;
  /** Clean, per 100 of face. */
  price: number;
  frequency: Frequency;
  dayCount: DayCount;
}

export const toBond = ({ coupon, maturity, price, frequency, dayCount }: BondRecord): Bond => ({
  coupon: fromPercent(coupon),
  maturity: parseDay(maturity),
  cleanPrice: fromPercent(price),
  frequency,
  dayCount,
});
