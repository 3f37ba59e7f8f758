import type { LoanTerms } from '../../src-engine/loans/terms.ts';
import { seededRandom } from '../../src-engine/math/random.ts';
import { AS_OF, loanWith } from '../support/engine.ts';

/** No two loans are alike: each has its own maturity date, rate and balance. */
export function book(count: number, [shortest, longest]: number[], changes: Partial<LoanTerms> = {}): LoanTerms[] {
  const random = seededRandom(2026);
  return Array.from({ length: count }, (_, i) =>
    loanWith({
      id: `L${i + 1}`,
      balance: Math.round(1e5 + 5e6 * random.uniform()),
      maturity: AS_OF + Math.round(365 * (shortest + (longest - shortest) * random.uniform())),
      rate: Math.round(3000 + 3000 * random.uniform()) / 1e5,
      ...changes,
    }),
  );
}

/** The book that the peer is measured on. */
export const bullets = (count: number): LoanTerms[] => book(count, [2, 20]);
