import { z } from 'zod';
import { KEY_TENORS } from '../../src-engine/curves/key-rates.ts';
import { atTheMoneyRate, type RateMarket } from '../../src-engine/hedging/instruments.ts';
import { HEDGE_METHODS } from '../../src-engine/hedging/proposal.ts';
import { Refusal } from '../../src-engine/refusal.ts';
import { formatDay } from '../../src-engine/time/day.ts';
import { addTenor } from '../../src-engine/time/tenor.ts';
import { toPercent } from '../../src-engine/units.ts';
import { name, numberBetween, tenor } from '../book/fields.ts';
import type { LoanRecord } from '../book/loan-record.ts';
import { amortisationOf, type Contract, ratePercent, TRADE_KINDS } from './trade.ts';

const NEEDS_EXPIRY: readonly string[] = ['receiver', 'payer', 'bond-call', 'bond-put'];

/** An instrument by its tenors. It starts after `expiry` and runs for `term`, at the money unless `rate` is given. */
const marketCandidate = z
  .object({ kind: z.enum(TRADE_KINDS), expiry: tenor.optional(), term: tenor, rate: ratePercent.optional() })
  .refine(({ kind, expiry }) => expiry !== undefined || !NEEDS_EXPIRY.includes(kind), {
    path: ['expiry'],
    message: 'A European option needs an expiry',
  });
type MarketCandidate = z.infer<typeof marketCandidate>;

export const candidate = z.discriminatedUnion('kind', [
  marketCandidate,
  z.object({ kind: z.literal('ideal'), loanId: name }),
]);
export type Candidate = z.infer<typeof candidate>;

/** Spread so that a book of any length finds one or two that end when it does. */
const DEFAULT_SWAPTIONS = [
  ['3M', '1Y'],
  ['6M', '2Y'],
  ['1Y', '5Y'],
  ['3Y', '7Y'],
  ['5Y', '15Y'],
  ['10Y', '20Y'],
];

export const DEFAULT_CANDIDATES: Candidate[] = [
  ...KEY_TENORS.map((term) => ({ kind: 'swap', term }) as const),
  ...DEFAULT_SWAPTIONS.map(([expiry, term]) => ({ kind: 'receiver', expiry, term }) as const),
];

export const HEDGE_TARGETS = ['book', 'option'] as const;
export type HedgeTarget = (typeof HEDGE_TARGETS)[number];

/** What the analyst asks of a proposal. Every field has a default. */
export const hedgeRequest = z.object({
  target: z.enum(HEDGE_TARGETS).default('book'),
  method: z.enum(HEDGE_METHODS).default('key-rates'),
  sizePenalty: numberBetween(0, 10).default(0.05),
  allowed: z
    .array(candidate)
    .min(1, 'Allow at least one instrument')
    .max(60, 'Allow at most 60 instruments')
    .default(DEFAULT_CANDIDATES),
});
export type HedgeRequest = z.infer<typeof hedgeRequest>;

/** Finely enough that a swap at the money costs nothing. */
const struck = (rate: number): number => Number(toPercent(rate).toFixed(10));

export function marketContract(
  { kind, expiry, term, rate }: MarketCandidate,
  currency: string,
  market: RateMarket,
): Contract {
  const start = expiry === undefined ? market.asOf : addTenor(market.asOf, expiry);
  const end = addTenor(start, term);
  const atTheMoney = atTheMoneyRate({ kind: kind === 'bermudan' ? 'swap' : kind, start, end }, market);
  const contract = { kind, currency, start: formatDay(start), end: formatDay(end), rate: rate ?? struck(atTheMoney) };
  if (kind !== 'bermudan') return contract;
  const amortisation = amortisationOf({ tradeDate: formatDay(market.asOf), interest_only_until: contract.start });
  return { ...contract, amortisation };
}

/** Sherris's (1994) ideal hedge: a swaption with the loan's own rate, run-off, exercise dates and penalty. */
export function idealContract(loan: LoanRecord, asOf: string): Contract {
  const refusal = (cause: string) => new Refusal(`Loan ${loan.id} has no ideal swaption: ${cause}`);
  if (loan.rate_type === 'floating') throw refusal('its rate floats. Choose a fixed-rate loan.');
  if (loan.maturity === 'perpetual') throw refusal('it never matures. Choose a loan with a maturity.');
  const start = loan.lockout_end !== undefined && loan.lockout_end > asOf ? loan.lockout_end : asOf;
  if (loan.prepay === 'none' || start >= loan.maturity)
    throw refusal('it cannot be prepaid, so there is no option to hedge.');
  const amortisation = amortisationOf({ ...loan, tradeDate: asOf, loanId: loan.id });
  return { kind: 'bermudan', currency: loan.currency, start, end: loan.maturity, rate: loan.rate, amortisation };
}

export function describeRequest({ target, method, sizePenalty, allowed }: HedgeRequest): string {
  const aim =
    method === 'key-rates'
      ? 'brings DV01 to zero and leaves the least key-rate, convexity and vega risk'
      : 'matches duration and convexity with the pair of instruments that leaves the least other risk';
  const position = target === 'book' ? 'the book' : 'the prepayment option alone';
  return `The proposal hedges ${position}. It ${aim}, with a size penalty of ${sizePenalty} and ${allowed.length} allowed instrument${allowed.length === 1 ? '' : 's'}.`;
}
