import type { DailyTable } from '../math/daily-table.ts';
import { claimsOf } from './claims.ts';
import { flowsAndExposures, presence } from './explanation.ts';
import type { LoanCase, LoanModel } from './model.ts';

const ALL_PRESENT = presence(1, 0);

/** The loan with default and no prepayment, in closed form. */
export function plainModel(name: string, fundingOf?: (loan: LoanCase) => DailyTable | undefined): LoanModel {
  return {
    name,
    optimal: true,
    price: (loan) => ({ value: claimsOf(loan, fundingOf?.(loan)).plainValue }),
    explain(loan) {
      const claims = claimsOf(loan, fundingOf?.(loan));
      const { flows, exposures } = flowsAndExposures(
        claims,
        claims.timeline.map(() => ALL_PRESENT),
      );
      return { value: claims.plainValue, flows, exposures };
    },
  };
}

export const contractualModel = plainModel('contractual');
