import { type LoanValuation, VALUE_FIELDS } from '../../src-engine/risk/measures.ts';
import { type LoanRecord, toTerms } from '../book/loan-record.ts';
import { marketsFrom } from '../book/markets.ts';
import { MATURED } from '../store/grid-columns.ts';
import { attemptValuation } from './attempt.ts';
import { addRevaluation, noRevaluation } from './revaluation.ts';
import type { Revaluation, RevaluedTotals } from './revalue.ts';

export interface RevaluationRequest {
  /** A JSON list of `LoanRecord`s. */
  records: string;
  /** Each from `marketsKey`. The first is the base. */
  markets: string[];
  bySegment: boolean;
}

function totalsOf({ currency, segment }: LoanRecord, valuation: LoanValuation, bySegment: boolean): RevaluedTotals {
  const totals = { currency, count: 1, standardError: valuation.standardErrors?.value ?? 0 } as RevaluedTotals;
  if (valuation.batchValues) totals.batchValues = valuation.batchValues;
  if (bySegment) totals.segment = segment ?? null;
  for (const field of VALUE_FIELDS) totals[field] = valuation[field];
  return totals;
}

export function revalueChunk({ records, markets: keys, bySegment }: RevaluationRequest): Revaluation[] {
  const loans = JSON.parse(records) as LoanRecord[];
  const terms = loans.map(toTerms);
  const base: (LoanValuation | undefined)[] = [];
  return keys.map((key, variant) => {
    const markets = marketsFrom(key);
    const sum = noRevaluation();
    for (const [index, loan] of loans.entries()) {
      if (variant > 0 && !base[index]) continue;
      const outcome = attemptValuation(terms[index], markets, { measures: 'value' });
      if (outcome === MATURED) continue;
      const failed = typeof outcome === 'string';
      const valuation = failed ? base[index] : outcome;
      if (variant === 0) base[index] = valuation;
      addRevaluation(sum, {
        totals: valuation ? [totalsOf(loan, valuation, bySegment)] : [],
        failures: failed ? [{ reason: outcome, count: 1, firstId: loan.id }] : [],
      });
    }
    return sum;
  });
}
