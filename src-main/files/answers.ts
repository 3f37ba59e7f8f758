import { z } from 'zod';
import { COMPOUNDINGS, CURVE_KINDS } from '../../src-engine/curves/bootstrap.ts';
import { cdsCurveRecord } from '../book/credit-curve-record.ts';
import { currencyCode, isoDate, recoveryPercent } from '../book/fields.ts';
import { VOL_TYPES } from '../book/swaption-vols-record.ts';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export const RATE_UNITS = ['percent', 'decimal', 'bp'] as const;
export const TIME_UNITS = ['years', 'months', 'days'] as const;
export const AMOUNT_UNITS = ['ones', 'thousands', 'millions', 'billions'] as const;
export const DECIMAL_MARKS = ['point', 'comma'] as const;

export type DateOrder = (typeof DATE_ORDERS)[number];
export type RateUnit = (typeof RATE_UNITS)[number];
export type TimeUnit = (typeof TIME_UNITS)[number];
export type AmountUnit = (typeof AMOUNT_UNITS)[number];
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** What the analyst has said about a file, by flags or in the window. */
export const fileAnswers = z
  .object({
    asOf: isoDate,
    /** The day to take from a history, where it is not the as-of date. */
    quoteDate: isoDate,
    /** For what names no currency itself. */
    currency: currencyCode,
    sheet: z.string(),
    encoding: z.string(),
    dateOrder: z.enum(DATE_ORDERS),
    decimalMark: z.enum(DECIMAL_MARKS),
    rateUnit: z.enum(RATE_UNITS),
    /** The unit of one field's bare numbers. */
    unit: z.record(z.string(), z.enum([...RATE_UNITS, ...TIME_UNITS, ...AMOUNT_UNITS])),
    /** The column of a field: a heading, a letter or a number. An empty one means that no column holds the field. */
    map: z.record(z.string(), z.string()),
    /** A field's value wherever the file has none. */
    set: z.record(z.string(), z.string()),
    mapValue: z.array(z.object({ field: z.string(), from: z.string(), to: z.string() })),
    /** Rows to leave out. */
    skip: z.array(z.object({ column: z.string(), value: z.string() })),
    /** Which of several curves in one file. */
    series: z.string(),
    kind: z.enum(CURVE_KINDS),
    compounding: z.enum(COMPOUNDINGS),
    convention: cdsCurveRecord.shape.convention,
    recovery: recoveryPercent,
    volType: z.enum(VOL_TYPES),
    /** The same answers go to several files, so one that plainly does not fit this file was meant for another. */
    shared: z.boolean(),
  })
  .partial();

export type FileAnswers = z.infer<typeof fileAnswers>;
