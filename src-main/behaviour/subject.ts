import { z } from 'zod';
import { type BehaviouralRule, ruleFor, type Speed } from '../../src-engine/models/behaviour/settings.ts';
import { loanCase } from '../../src-engine/models/loan-case.ts';
import type { LoanCase } from '../../src-engine/models/model.ts';
import { Refusal } from '../../src-engine/refusal.ts';
import { addMonths, formatDay, monthsBetween, parseDay } from '../../src-engine/time/day.ts';
import { currencyCode } from '../book/fields.ts';
import { type LoanRecord, loanRecord, toTerms } from '../book/loan-record.ts';
import { type MarketInputs, marketsFrom, marketsKey } from '../book/markets.ts';
import { ruleRecord, type RuleRecord, toRule } from '../book/prepayment-settings.ts';
import type { GridQuery } from '../store/grid-query.ts';
import type { BookVersion } from '../store/selection.ts';
import type { Store } from '../store/store.ts';

/**
 * Whose prepayment is studied: a loan as typed, a saved one, or else a pool. The pool is a segment, or the whole book.
 * `rule` stands in for the one assigned.
 */
export const studyRequest = z.object({
  loan: loanRecord.optional(),
  loanId: z.string().optional(),
  segment: z.string().optional(),
  currency: currencyCode.optional(),
  rule: ruleRecord.optional(),
});
export type StudyRequest = z.infer<typeof studyRequest>;

/** One loan, or the average loan that stands for a pool, with all that is needed to value it. */
export interface Subject {
  loan: LoanRecord;
  description: string;
  rule: RuleRecord;
  inputs: MarketInputs;
}

/** Running totals of like loans, weighted by balance. */
class AverageLoan {
  count = 0;
  balance = 0;
  private readonly sums = { rate: 0, age: 0, term: 0 };
  private readonly forms = new Map<string, { balance: number; loan: LoanRecord }>();

  add(loan: LoanRecord, asOf: number): void {
    this.count++;
    this.balance += loan.balance;
    this.sums.rate += loan.balance * loan.rate;
    this.sums.age += loan.start === undefined ? 0 : loan.balance * monthsBetween(parseDay(loan.start), asOf);
    this.sums.term += (loan.balance * (parseDay(loan.maturity) - asOf)) / (365.25 / 12);
    const key = `${loan.frequency} ${loan.repayment}`;
    const form = this.forms.get(key) ?? { balance: 0, loan };
    form.balance += loan.balance;
    this.forms.set(key, form);
  }

  /** It pays as the largest share of the balance does. */
  result(asOf: number): Pick<Subject, 'loan' | 'description'> {
    const { currency, rate_type, frequency, day_count, repayment } = [...this.forms.values()].reduce((a, b) =>
      b.balance > a.balance ? b : a,
    ).loan;
    const rate = Number((this.sums.rate / this.balance).toFixed(3));
    const [age, term] = [
      Math.round(this.sums.age / this.balance),
      Math.max(Math.round(this.sums.term / this.balance), 1),
    ];
    const loan: LoanRecord = {
      id: 'Pool',
      currency,
      balance: this.balance,
      start: formatDay(addMonths(asOf, -age)),
      maturity: formatDay(addMonths(asOf, term)),
      rate,
      rate_type,
      frequency,
      day_count,
      repayment: repayment === 'custom' ? 'linear' : repayment,
      prepay: 'payment-dates',
    };
    const loans = `${this.count.toLocaleString('en')} ${rate_type}-rate ${currency} ${this.count === 1 ? 'loan' : 'loans'}`;
    const terms = `${frequency} ${loan.repayment} at ${rate}%, ${age} months old with ${term} to run`;
    return {
      loan,
      description: `The average of ${loans}: ${terms}, with no default, penalty or lockout. It only approximates their own figures.`,
    };
  }
}

/** Of the loans that can prepay: the fixed-rate ones if there are any, in the currency that has the most. */
function averageLoan(store: Store, book: BookVersion, asOf: string, { segment, currency }: StudyRequest) {
  const filters: GridQuery['filters'] = Object.entries({ segment, currency }).flatMap(([column, value]) =>
    value === undefined ? [] : { column, values: [value] },
  );
  const day = parseDay(asOf);
  const pools = { fixed: new Map<string, AverageLoan>(), floating: new Map<string, AverageLoan>() };
  for (const { loan } of store.grid.rows({ portfolioId: book.portfolioId, revision: book.revision }, { filters })) {
    if (loan.prepay === 'none' || loan.maturity === 'perpetual' || loan.maturity <= asOf || (loan.start ?? asOf) > asOf)
      continue;
    const pool = pools[loan.rate_type].get(loan.currency) ?? new AverageLoan();
    pools[loan.rate_type].set(loan.currency, pool);
    pool.add(loan, day);
  }
  const [largest] = [...(pools.fixed.size > 0 ? pools.fixed : pools.floating).values()].sort(
    (a, b) => b.count - a.count,
  );
  if (largest) return largest.result(day);
  const place = segment === undefined ? 'The book' : `The segment "${segment}"`;
  throw new Refusal(`${place} has no ${currency ? `${currency} ` : ''}loan with a maturity that can be prepaid.`);
}

export function subjectOf(store: Store, book: BookVersion, inputs: MarketInputs, request: StudyRequest): Subject {
  const own = request.loan ?? (request.loanId === undefined ? undefined : store.loans.at(book, request.loanId));
  const rule = request.rule ?? ruleFor(inputs.settings.prepayment, own ? own.segment : request.segment);
  const studied = own ? { loan: own, description: `Loan ${own.id}.` } : averageLoan(store, book, inputs.asOf, request);
  return { ...studied, rule, inputs };
}

/** What the engine takes. Optimal exercise has no speed to follow. */
export function caseOf({ loan, rule, inputs }: Subject): [LoanCase, Speed | BehaviouralRule] {
  const followed = toRule(rule);
  if (followed.kind === 'optimal')
    throw new Refusal(
      'These borrowers are taken to prepay optimally, which has no speed. Give them a speed or a behavioural rule.',
    );
  const { market, settings } = marketsFrom(marketsKey(inputs))(loan.currency);
  return [loanCase(toTerms(loan), market, settings), followed];
}
