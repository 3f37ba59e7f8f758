import { z } from 'zod';
import { type Instrument, PLAIN_KINDS } from '../../src-engine/hedging/instruments.ts';
import { REPAYMENTS } from '../../src-engine/loans/terms.ts';
import { DAY_COUNTS } from '../../src-engine/time/day-count.ts';
import { parseDay } from '../../src-engine/time/day.ts';
import { FREQUENCIES } from '../../src-engine/time/periods.ts';
import { fromPercent } from '../../src-engine/units.ts';
import { currencyCode, isoDate, numberBetween } from '../book/fields.ts';
import { type LoanRecord, loanRecord, toTerms } from '../book/loan-record.ts';

export const TRADE_KINDS = [...PLAIN_KINDS, 'bermudan'] as const;
export type TradeKind = (typeof TRADE_KINDS)[number];

export const ratePercent = numberBetween(-20, 100, '%');
const LONGEST_TRADE_YEARS = 100;

/** How a Bermudan swaption's swap runs off, in a loan's own words. Its amounts are in proportion to `balance`. */
const amortisation = z.object({
  tradeDate: isoDate,
  /** The loan that it copies, if any. */
  loanId: z.string().optional(),
  balance: z.number().positive().default(100),
  start: isoDate.optional(),
  frequency: z.enum(FREQUENCIES).default('annual'),
  day_count: z.enum(DAY_COUNTS).default('ACT/360'),
  repayment: z.enum(REPAYMENTS).default('linear'),
  balloon: z.number().optional(),
  interest_only_until: isoDate.optional(),
  instalments: z.array(z.object({ date: isoDate, amount: z.number() })).optional(),
  prepay: z.enum(['anytime', 'payment-dates']).default('payment-dates'),
  penalty: z.string().optional(),
});

/** One position of a hedge, as the store, the API and the form hold it. */
export const trade = z
  .object({
    kind: z.enum(TRADE_KINDS),
    currency: currencyCode,
    /** A swap pays or receives fixed. Anything else is bought or sold. */
    side: z.enum(['pay', 'receive', 'buy', 'sell']),
    notional: z
      .number('A number is needed')
      .positive('The notional must be above zero')
      .max(1e16, 'The notional is too large'),
    /** When interest starts to accrue. It is also an option's expiry, or a Bermudan's first exercise. */
    start: isoDate,
    end: isoDate,
    /** The fixed rate, the strike, or a bond's coupon. */
    rate: ratePercent,
    /** A bond option's strike for a face of 100. Par if absent. */
    strikePrice: numberBetween(1, 1000).optional(),
    /** The floating rate of the period that is running. */
    fixing: ratePercent.optional(),
    amortisation: amortisation.optional(),
  })
  .superRefine(({ kind, side, start, end, amortisation }, context) => {
    const fault = (field: string, message: string): void =>
      context.addIssue({ code: 'custom', path: [field], message });
    if (end <= start) fault('end', 'The end must be after the start');
    if (parseInt(end) - parseInt(start) > LONGEST_TRADE_YEARS)
      fault('end', `A trade runs for at most ${LONGEST_TRADE_YEARS} years`);
    if ((kind === 'swap') !== (side === 'pay' || side === 'receive'))
      fault('side', kind === 'swap' ? 'A swap pays or receives fixed' : 'An option is bought or sold');
    if (kind === 'bermudan' && !amortisation) fault('amortisation', 'A Bermudan swaption needs its amortisation');
  });
export type Trade = z.infer<typeof trade>;

export const trades = z.array(trade).max(200, 'A hedge holds at most 200 trades');

/** A trade before its size and side are chosen. */
export type Contract = Omit<Trade, 'side' | 'notional'>;

export const signedNotional = ({ side, notional }: Trade): number =>
  side === 'pay' || side === 'sell' ? -notional : notional;

export function tradeOf(contract: Contract, notional: number): Trade {
  const [long, short] = contract.kind === 'swap' ? (['receive', 'pay'] as const) : (['buy', 'sell'] as const);
  return { ...contract, side: notional > 0 ? long : short, notional: Math.abs(notional) };
}

/** Fills in what is not given, and leaves out whatever else a loan holds. */
export const amortisationOf = (
  terms: Partial<LoanRecord> & { tradeDate: string; loanId?: string },
): Contract['amortisation'] => amortisation.parse(terms);

export function toInstrument({
  kind,
  currency,
  start,
  end,
  rate,
  strikePrice,
  fixing,
  amortisation,
}: Contract): Instrument {
  if (kind === 'bermudan') {
    const swap = { ...amortisation, id: kind, currency, rate, rate_type: 'fixed', maturity: end, lockout_end: start };
    return { kind, terms: toTerms(loanRecord.parse(swap)), tradeDate: parseDay(amortisation?.tradeDate ?? start) };
  }
  return {
    kind,
    start: parseDay(start),
    end: parseDay(end),
    rate: fromPercent(rate),
    strikePrice: strikePrice === undefined ? undefined : fromPercent(strikePrice),
    fixing: fixing === undefined ? undefined : fromPercent(fixing),
  };
}

const KIND_NAMES: Record<TradeKind, string> = {
  swap: 'swap',
  receiver: 'receiver swaption',
  payer: 'payer swaption',
  cap: 'cap',
  floor: 'floor',
  'bond-call': 'bond call',
  'bond-put': 'bond put',
  bermudan: 'Bermudan receiver',
};

function roughTenor(from: string, to: string): string {
  const days = parseDay(to) - parseDay(from);
  const months = Math.round((days * 12) / 365.25);
  if (months === 0) return `${days}D`;
  return months % 12 === 0 || months > 24 ? `${Number((months / 12).toFixed(1))}Y` : `${months}M`;
}

/** As a desk would say it: `5Y swap`, `1Y × 10Y receiver swaption`. */
export function describeContract({ kind, start, end, amortisation }: Contract, asOf: string): string {
  if (amortisation?.loanId !== undefined) return `Ideal hedge of loan ${amortisation.loanId}`;
  if (end <= asOf) return `Expired ${KIND_NAMES[kind]}`;
  const term = start > asOf ? `${roughTenor(asOf, start)} × ${roughTenor(start, end)}` : roughTenor(asOf, end);
  return `${term} ${KIND_NAMES[kind]}`;
}
