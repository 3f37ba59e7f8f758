import type { LoanCase, LoanModel } from '../model.ts';

/** The model for a loan whose borrower follows a speed or a behavioural rule. Undefined: the borrower is optimal. */
export function behaviourModelFor(_loan: LoanCase): LoanModel | undefined {
  return undefined;
}
