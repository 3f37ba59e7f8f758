import { z } from 'zod';
import { cprFromMonthly, cprFromPsa, monthlyFromCpr, psaFromCpr } from '../../src-engine/models/behaviour/speeds.ts';
import { fromPercent, toPercent } from '../../src-engine/units.ts';
import { numberBetween } from '../book/fields.ts';

export const SPEED_UNITS = ['monthly', 'cpr', 'psa'] as const;
export type SpeedUnit = (typeof SPEED_UNITS)[number];

export const conversionRequest = z
  .object({
    unit: z.enum(SPEED_UNITS),
    speed: numberBetween(0, 5000, '%'),
    /** In months. The PSA standard is level from 30. */
    age: numberBetween(1, 1200).int('Must be a whole number of months').default(30),
  })
  .refine(({ unit, speed }) => unit === 'psa' || speed <= 100, { path: ['speed'], message: 'Must be at most 100%' });

/** One speed in each unit, in percent. */
export function convertSpeed({
  unit,
  speed,
  age,
}: z.infer<typeof conversionRequest>): Record<SpeedUnit | 'age', number> {
  const given = fromPercent(speed);
  const cpr = unit === 'cpr' ? given : unit === 'psa' ? cprFromPsa(given, age) : cprFromMonthly(given);
  return {
    age,
    monthly: toPercent(monthlyFromCpr(cpr)),
    cpr: toPercent(cpr),
    psa: toPercent(psaFromCpr(cpr, age)),
    [unit]: speed,
  };
}
