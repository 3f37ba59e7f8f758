import { z } from 'zod';
import { type LoanTerms, PREPAY_RIGHTS, RATE_MODELS, RATE_TYPES, REPAYMENTS } from '../../src-engine/loans/terms.ts';
import { DAY_COUNTS } from '../../src-engine/time/day-count.ts';
import { parseDay } from '../../src-engine/time/day.ts';
import { FREQUENCIES } from '../../src-engine/time/periods.ts';
import { fromBp, fromPercent } from '../../src-engine/units.ts';
import { currencyCode, isoDate, name, numberBetween, recoveryPercent } from './fields.ts';

const amount = z.number('A number is needed').max(1e15, 'The amount is too large');
const rate = numberBetween(-20, 500, '%');

const loanFields = z.object({
  id: name,
  borrower: z.string().optional(),
  segment: z.string().optional(),
  rating: z.string().optional(),
  currency: currencyCode,
  balance: amount.positive('The balance must be above zero'),
  start: isoDate.optional(),
  maturity: z.union([z.literal('perpetual'), isoDate], 'Give a date, or "perpetual"'),
  rate,
  rate_type: z.enum(RATE_TYPES),
  margin_bp: numberBetween(-2000, 50_000, ' bp').optional(),
  floor: rate.optional(),
  cap: rate.optional(),
  frequency: z.enum(FREQUENCIES),
  day_count: z.enum(DAY_COUNTS),
  repayment: z.enum(REPAYMENTS),
  balloon: amount.nonnegative('The balloon cannot be negative').optional(),
  interest_only_until: isoDate.optional(),
  instalments: z
    .array(z.object({ date: isoDate, amount: amount.nonnegative('An instalment cannot be negative') }))
    .optional(),
  prepay: z.enum(PREPAY_RIGHTS),
  /** `1`, or `5/4/3` by year since the start. */
  penalty: z
    .string()
    .regex(/^\d+(\.\d+)?(\/\d+(\.\d+)?)*$/, 'Write a penalty in percent, as 1 or as 5/4/3')
    .optional(),
  lockout_end: isoDate.optional(),
  credit_curve: z.string().optional(),
  pd: numberBetween(0, 99.99, '%').optional(),
  recovery: recoveryPercent.optional(),
  spread_bp: numberBetween(-2000, 50_000, ' bp').optional(),
  price: numberBetween(0.01, 1000).optional(),
  rate_model: z.enum(RATE_MODELS).optional(),
  /** The tape's other columns, kept for grouping. */
  other: z.record(z.string(), z.string()).optional(),
});

/** A loan as tapes, the store, the API and the form hold it: the tape's column names, ISO dates, percent. */
export type LoanRecord = z.infer<typeof loanFields>;
export type LoanField = keyof LoanRecord;

export const loanRecord = loanFields.superRefine((loan, context) => {
  const fault = (field: LoanField, message: string): void =>
    context.addIssue({ code: 'custom', path: [field], message });
  if (loan.maturity === 'perpetual') {
    if (loan.repayment !== 'bullet') fault('repayment', 'A perpetual loan repays no principal, so it must be a bullet');
  } else if (loan.start !== undefined && loan.maturity <= loan.start)
    fault('maturity', 'Maturity must be after the start');
  if (loan.balloon !== undefined && loan.balloon > loan.balance)
    fault('balloon', 'The balloon is larger than the balance');
  if (loan.floor !== undefined && loan.cap !== undefined && loan.floor > loan.cap)
    fault('cap', 'The cap is below the floor');
  if (loan.repayment === 'custom' && !loan.instalments?.length)
    fault('instalments', 'A custom loan needs its instalments');
  if (loan.penalty?.includes('/') && loan.start === undefined) fault('start', 'A penalty by year needs the start date');
});

const given = <From, To>(value: From | undefined, convert: (value: From) => To): To | undefined =>
  value === undefined ? undefined : convert(value);

function toPenalty(text: string): number | number[] {
  const years = text.split('/').map((percent) => fromPercent(Number(percent)));
  return years.length === 1 ? years[0] : years;
}

export function toTerms(loan: LoanRecord): LoanTerms {
  return {
    id: loan.id,
    borrower: loan.borrower,
    segment: loan.segment,
    rating: loan.rating,
    currency: loan.currency,
    balance: loan.balance,
    start: given(loan.start, parseDay),
    maturity: loan.maturity === 'perpetual' ? 'perpetual' : parseDay(loan.maturity),
    rate: fromPercent(loan.rate),
    floating:
      loan.rate_type === 'floating'
        ? {
            margin: given(loan.margin_bp, fromBp),
            floor: given(loan.floor, fromPercent),
            cap: given(loan.cap, fromPercent),
          }
        : undefined,
    frequency: loan.frequency,
    dayCount: loan.day_count,
    repayment: loan.repayment,
    balloon: loan.balloon,
    interestOnlyUntil: given(loan.interest_only_until, parseDay),
    instalments: loan.instalments?.map(({ date, amount }) => ({ date: parseDay(date), amount })),
    prepay: loan.prepay,
    penalty: given(loan.penalty, toPenalty),
    lockoutEnd: given(loan.lockout_end, parseDay),
    creditCurve: loan.credit_curve,
    pd: given(loan.pd, fromPercent),
    recovery: given(loan.recovery, fromPercent),
    spread: given(loan.spread_bp, fromBp),
    price: given(loan.price, fromPercent),
    rateModel: loan.rate_model,
  };
}
