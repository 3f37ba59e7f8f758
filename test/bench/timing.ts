import type { CreditCurve } from '../../src-engine/credit/credit-curve.ts';
import type { LoanTerms } from '../../src-engine/loans/terms.ts';
import type { ModelSettings } from '../../src-engine/models/settings.ts';
import { valueLoan } from '../../src-engine/risk/value-loan.ts';
import { marketWith, settingsWith } from '../support/engine.ts';

/** The best of three passes, as the peer is timed. */
export function microsecondsEach<Item>(items: readonly Item[], work: (item: Item) => unknown): number {
  const passes = [1, 2, 3].map(() => {
    const start = performance.now();
    for (const item of items) work(item);
    return performance.now() - start;
  });
  return (1000 * Math.min(...passes)) / items.length;
}

/** Microseconds a loan on this thread, from its terms to its measures: building the schedule is counted. */
export function engineTimes(loans: LoanTerms[], credit?: CreditCurve, changes: Partial<ModelSettings> = {}) {
  const [market, settings] = [marketWith(credit), settingsWith(changes)];
  const time = (measures: 'value' | 'all') =>
    microsecondsEach(loans, (terms) => valueLoan(terms, market, settings, { measures }));
  return { value: time('value'), risk: time('all') };
}
