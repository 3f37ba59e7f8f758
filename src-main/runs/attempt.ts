import type { CashFlowLadder } from '../../src-engine/risk/cash-flow-ladder.ts';
import type { LoanTerms } from '../../src-engine/loans/terms.ts';
import { Refusal } from '../../src-engine/refusal.ts';
import type { LoanValuation } from '../../src-engine/risk/measures.ts';
import { valueLoan } from '../../src-engine/risk/value-loan.ts';
import type { Markets } from '../book/markets.ts';
import { MATURED } from '../store/grid-columns.ts';
import type { Measures } from './figures.ts';

/** A loan's valuation, or why there is none. Even a fault of our own stops only this loan. */
export function attemptValuation(
  terms: LoanTerms,
  markets: Markets,
  request: { measures: Measures; ladder?: CashFlowLadder },
): LoanValuation | string {
  try {
    const { market, settings } = markets(terms.currency);
    if (terms.maturity !== 'perpetual' && terms.maturity <= market.asOf) return MATURED;
    return valueLoan(terms, market, settings, request);
  } catch (error) {
    return error instanceof Refusal ? error.message : `A fault in Loanbook stopped this valuation: ${String(error)}`;
  }
}
