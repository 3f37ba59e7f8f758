import { z } from 'zod';
import { bootstrapYieldCurve, COMPOUNDINGS, CURVE_KINDS } from '../../src-engine/curves/bootstrap.ts';
import type { YieldCurve } from '../../src-engine/curves/yield-curve.ts';
import { formatDay, parseDay } from '../../src-engine/time/day.ts';
import { fromPercent, toPercent } from '../../src-engine/units.ts';
import { currencyCode, isoDate, tenor } from './fields.ts';

export const yieldCurveRecord = z.object({
  currency: currencyCode,
  asOf: isoDate,
  kind: z.enum(CURVE_KINDS),
  compounding: z.enum(COMPOUNDINGS),
  /** Percent, or discount factors. */
  quotes: z
    .array(z.object({ tenor, quote: z.number('A number is needed') }))
    .min(1, 'A curve needs at least one quote'),
  /** Where the quotes came from, for the report. */
  source: z.string().optional(),
});
export type YieldCurveRecord = z.infer<typeof yieldCurveRecord>;

export interface PillarRecord {
  tenor: string;
  date: string;
  quote: number;
  /** Continuous, in percent. */
  zero: number;
  discount: number;
}

/** The quotes are read as of `asOf`, which is the record's own date unless an older curve stands in. */
export function buildYieldCurve(
  record: YieldCurveRecord,
  asOf = record.asOf,
): { curve: YieldCurve; pillars: PillarRecord[] } {
  const inPercent = record.kind !== 'discount';
  const quotes = record.quotes.map(({ tenor, quote }) => ({ tenor, quote: inPercent ? fromPercent(quote) : quote }));
  const { curve, pillars } = bootstrapYieldCurve(parseDay(asOf), { ...record, quotes });
  return {
    curve,
    pillars: pillars.map(({ tenor, date, quote, zero, discount }) => ({
      tenor,
      date: formatDay(date),
      quote: inPercent ? toPercent(quote) : quote,
      zero: toPercent(zero),
      discount,
    })),
  };
}
