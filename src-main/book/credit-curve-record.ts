import { z } from 'zod';
import { CDS_CONVENTIONS } from '../../src-engine/credit/cds-contract.ts';
import { currencyCode, isoDate, name, numberBetween, recoveryPercent, tenor } from './fields.ts';

const shared = {
  name,
  asOf: isoDate,
  recovery: recoveryPercent,
  currency: currencyCode.optional(),
  source: z.string().optional(),
};

/** A par spread, or with `upfront` (percent of notional, clean) the running coupon that goes with it. */
const cdsQuote = z.object({
  tenor,
  spreadBp: numberBetween(0, 1e6, ' bp'),
  upfront: numberBetween(-100, 100, '%').optional(),
});

export const cdsCurveRecord = z.object({
  ...shared,
  kind: z.literal('cds'),
  convention: z.enum(CDS_CONVENTIONS),
  /** Take a hazard of zero where the quotes need a negative one, and accept the repricing error. */
  floorHazard: z.boolean().optional(),
  quotes: z.array(cdsQuote).min(1, 'A curve needs at least one quote'),
});

/** Cumulative default probabilities in percent, as fitted to bond prices. */
export const pdCurveRecord = z.object({
  ...shared,
  kind: z.literal('pd'),
  pillars: z.array(z.object({ tenor, cumulativePd: z.number() })).min(1),
});

export const creditCurveRecord = z.discriminatedUnion('kind', [cdsCurveRecord, pdCurveRecord]);

export type CdsCurveRecord = z.infer<typeof cdsCurveRecord>;
export type PdCurveRecord = z.infer<typeof pdCurveRecord>;
export type CreditCurveRecord = z.infer<typeof creditCurveRecord>;

/** Gives a curve to the loans of one borrower, rating or segment that name none themselves. */
export const creditAssignment = z.object({ by: z.enum(['borrower', 'rating', 'segment']), value: name, curve: name });
export type CreditAssignment = z.infer<typeof creditAssignment>;
