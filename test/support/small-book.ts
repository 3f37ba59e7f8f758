import { afterAll } from 'vitest';
import type { CreditCurveRecord } from '../../src-main/book/credit-curve-record.ts';
import type { LoanRecord } from '../../src-main/book/loan-record.ts';
import { portfolioSettings } from '../../src-main/book/settings.ts';
import type { YieldCurveRecord } from '../../src-main/book/yield-curve-record.ts';
import { runBook } from '../../src-main/runs/run-book.ts';
import { createServices } from '../../src-main/services.ts';

export const JUNE = '2026-06-15';

/** A five-year annual bullet at 5% that cannot be prepaid. */
export const plainLoan = (id: string, changes: Partial<LoanRecord> = {}): LoanRecord => ({
  id,
  currency: 'USD',
  balance: 1_000_000,
  maturity: '2031-06-15',
  rate: 5,
  rate_type: 'fixed',
  frequency: 'annual',
  day_count: '30/360',
  repayment: 'bullet',
  prepay: 'none',
  ...changes,
});

export const flatCurve = (percent: number, asOf = JUNE, currency = 'USD'): YieldCurveRecord => ({
  currency,
  asOf,
  kind: 'zero',
  compounding: 'continuous',
  quotes: ['1Y', '30Y'].map((tenor) => ({ tenor, quote: percent })),
});

export const cdsCurve = (name: string, spreadBp: number, asOf = JUNE): CreditCurveRecord => ({
  name,
  asOf,
  kind: 'cds',
  convention: 'isda',
  recovery: 40,
  quotes: [{ tenor: '5Y', spreadBp }],
});

/** A throw-away store for one test file, and a way to make portfolios in it on a flat 4% USD curve. */
export function smallBooks() {
  const services = createServices({ throwAway: true, inProcess: true, threads: 1 });
  afterAll(() => services.close());
  const { store } = services;
  function bookOf(loans: LoanRecord[], name = `Book ${store.portfolios.list().length + 1}`) {
    const { id } = store.portfolios.create({ name });
    store.yieldCurves.save(id, [flatCurve(4)]);
    store.loans.add(id, loans);
    return {
      id,
      settle: (settings: object) => store.portfolios.update(id, { settings: portfolioSettings.parse(settings) }),
      value: async (measures: 'value' | 'all' = 'all') => (await runBook(services, id, { measures })).run,
    };
  }
  return { services, store, bookOf };
}
