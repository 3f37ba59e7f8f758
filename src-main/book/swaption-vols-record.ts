import { z } from 'zod';
import { currencyCode, isoDate, numberBetween, tenor } from './fields.ts';

export const VOL_TYPES = ['normal', 'black'] as const;
export type VolType = (typeof VOL_TYPES)[number];

/** At-the-money swaption volatilities, in percent whatever their type: a normal 85 bp is 0.85. */
export const swaptionVolsRecord = z.object({
  currency: currencyCode,
  asOf: isoDate,
  type: z.enum(VOL_TYPES),
  quotes: z.array(z.object({ expiry: tenor, term: tenor, vol: numberBetween(0, 1000, '%') })).min(1),
  source: z.string().optional(),
});
export type SwaptionVolsRecord = z.infer<typeof swaptionVolsRecord>;
