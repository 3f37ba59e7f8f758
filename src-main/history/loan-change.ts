import { isDeepStrictEqual } from 'node:util';
import { buildSchedule } from '../../src-engine/loans/schedule.ts';
import { Refusal } from '../../src-engine/refusal.ts';
import { valueLoan } from '../../src-engine/risk/value-loan.ts';
import { parseDay } from '../../src-engine/time/day.ts';
import { type LoanField, type LoanRecord, toTerms } from '../book/loan-record.ts';
import { marketsFrom } from '../book/markets.ts';
import { MATURED } from '../store/grid-columns.ts';
import type { Cause, LoanChange } from './causes.ts';
import type { LoanInRun, LoanPair } from './loan-pairs.ts';
import type { Stages } from './stages.ts';

const CREDIT_FIELDS: LoanField[] = ['rating', 'credit_curve', 'pd', 'recovery'];

/** A tape rounds its balances and its level payments. This close to the schedule, a loan is on it. */
const isOnSchedule = (balance: number, scheduled: number): boolean =>
  Math.abs(balance - scheduled) <= Math.max(0.01, 1e-5 * scheduled);

type Valued = LoanInRun & { value: number };
const isValued = (entry: LoanInRun | null): entry is Valued => typeof entry?.value === 'number';

/** A loan in a market. */
interface State {
  markets: string;
  loan: LoanRecord;
}

const isSame = (one: State, other: State): boolean =>
  one.markets === other.markets && isDeepStrictEqual(one.loan, other.loan);

/** Without the fields that no value depends on. */
const termsOnly = ({ price: _price, other: _other, ...loan }: LoanRecord): LoanRecord => loan;

/** `loan`, with some fields as `source` has them or lacks them. */
const taking = (loan: LoanRecord, source: LoanRecord, fields: LoanField[]): LoanRecord =>
  Object.fromEntries([
    ...Object.entries(loan).filter(([field]) => !fields.includes(field as LoanField)),
    ...Object.entries(source).filter(([field]) => fields.includes(field as LoanField)),
  ]) as LoanRecord;

/** What the earlier terms leave outstanding on the later date. A balance that the tape did not move stays. */
function balanceAfterInstalments(before: LoanRecord, after: LoanRecord, dates: Stages['dates']): number {
  if (after.balance === before.balance || dates[1] <= dates[0]) return before.balance;
  const schedule = buildSchedule(toTerms(before), parseDay(dates[0]));
  const period = schedule.dates.findIndex((date) => date > parseDay(dates[1]));
  const scheduled = before.balance * (schedule.balances[period] || 1);
  return scheduled < before.balance && isOnSchedule(after.balance, scheduled) ? after.balance : scheduled;
}

function valueIn({ markets, loan }: State): number | undefined {
  try {
    const { market, settings } = marketsFrom(markets)(loan.currency);
    return valueLoan(toTerms(loan), market, settings, { measures: 'value' }).value;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** Revalues the loan after each cause in turn. Both ends are the runs' own values, so nothing is left over. */
function effectsOn(before: Valued, after: Valued, stages: Stages, onGap: () => void): LoanChange['effects'] {
  const [first, last] = [termsOnly(before.loan), termsOnly(after.loan)];
  const rolled = { ...first, balance: balanceAfterInstalments(first, last, stages.dates) };
  const isReset = first.rate_type === 'floating' && last.rate_type === 'floating' && first.margin_bp === last.margin_bp;
  const reset = isReset ? { ...rolled, rate: last.rate } : rolled;
  const regraded = taking(reset, last, CREDIT_FIELDS);
  const end = { markets: stages.settings, loan: last };
  const steps: [Cause, State][] = [
    ['time', { markets: stages.time, loan: rolled }],
    ['rates', { markets: stages.rates, loan: reset }],
    ['credit', { markets: stages.credit, loan: regraded }],
    ['settings', { markets: stages.settings, loan: taking(regraded, last, ['rate_model']) }],
    ['changed', end],
  ];

  const effects: LoanChange['effects'] = {};
  if (rolled.balance !== first.balance) effects.amortisation = rolled.balance - first.balance;
  let level = before.value + (effects.amortisation ?? 0);
  let state = { markets: stages.start, loan: first };
  for (const [cause, next] of steps) {
    if (isSame(state, next)) continue;
    const value = isSame(next, end) ? after.value : valueIn(next);
    state = next;
    if (value === undefined) onGap();
    else if (value !== level) [effects[cause], level] = [value - level, value];
  }
  // The same inputs give another value only under another version of the models.
  if (level !== after.value) effects.settings = after.value - level;
  return effects;
}

/**
 * None for a loan that neither run valued, and two for one that changed its currency. `onGap` is called where a stage
 * cannot value the loan, whose effect then falls to the next cause.
 */
export function changesOf([before, after]: LoanPair, stages: Stages, onGap: () => void): LoanChange[] {
  const change = ({ loan }: LoanInRun, from: number, to: number, effects: LoanChange['effects']): LoanChange[] => [
    { id: loan.id, borrower: loan.borrower, currency: loan.currency, before: from, after: to, effects },
  ];
  if (isValued(before) && isValued(after)) {
    if (before.loan.currency !== after.loan.currency)
      return [...changesOf([before, null], stages, onGap), ...changesOf([null, after], stages, onGap)];
    return change(after, before.value, after.value, effectsOn(before, after, stages, onGap));
  }
  const isThere = (entry: LoanInRun | null): boolean => entry !== null && entry.failure !== MATURED;
  if (isValued(before))
    return change(before, before.value, 0, { [isThere(after) ? 'excluded' : 'repaid']: -before.value });
  return isValued(after) ? change(after, 0, after.value, { [isThere(before) ? 'excluded' : 'new']: after.value }) : [];
}
