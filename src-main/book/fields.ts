import { z } from 'zod';
import { tryParseDay } from '../../src-engine/time/day.ts';
import { isTenor } from '../../src-engine/time/tenor.ts';

export const isoDate = z
  .string('A date is needed')
  .refine((text) => tryParseDay(text) !== undefined, 'There is no such date');
export const tenor = z.string().refine(isTenor, 'Write a tenor as 1W, 18M or 10Y');
export const currencyCode = z.string().regex(/^[A-Z]{3}$/, 'A currency is a three-letter code, such as USD');
export const name = z.string('A name is needed').min(1, 'A name is needed').max(500);

export const numberBetween = (least: number, most: number, unit = '') =>
  z
    .number('A number is needed')
    .min(least, `Must be at least ${least}${unit}`)
    .max(most, `Must be at most ${most}${unit}`);

export const recoveryPercent = numberBetween(0, 100, '%');
