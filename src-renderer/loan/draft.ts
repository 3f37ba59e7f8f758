import type { LoanRecord } from '../../src-main/book/loan-record.ts';

export type InstalmentDraft = Partial<NonNullable<LoanRecord['instalments']>[number]>;

/** A loan as the form holds it: any field may be missing or wrong. */
export interface LoanDraft extends Partial<Omit<LoanRecord, 'instalments' | 'other'>> {
  instalments?: InstalmentDraft[];
  other?: [name: string, text: string][];
}

/** The same defaults as a tape's. */
export const blankDraft = (currency: string): LoanDraft => ({
  currency,
  rate_type: 'fixed',
  frequency: 'monthly',
  day_count: '30/360',
  repayment: 'annuity',
  prepay: 'anytime',
});

export const draftOf = (loan: LoanRecord): LoanDraft => ({ ...loan, other: loan.other && Object.entries(loan.other) });

export const amortises = ({ repayment }: LoanDraft): boolean => repayment === 'annuity' || repayment === 'linear';

/** What is valued and saved. Fields that the form hides are left out. The main process checks the rest. */
export function submitted(draft: LoanDraft): LoanRecord {
  const { margin_bp, floor, cap, balloon, interest_only_until, instalments, other = [], ...always } = draft;
  const columns = other.filter(([name, text]) => name !== '' || text !== '');
  return {
    ...always,
    ...(draft.rate_type === 'floating' && { margin_bp, floor, cap }),
    ...(amortises(draft) && { balloon, interest_only_until }),
    ...(draft.repayment === 'custom' && { instalments }),
    ...(columns.length > 0 && { other: Object.fromEntries(columns) }),
  } as LoanRecord;
}

export const draftKey = (portfolioId: number, loanId: string | undefined): string =>
  JSON.stringify(['loan', portfolioId, loanId]);

/** The changes that turn `draft` into `terms`, emptying what `terms` lacks. */
export const replacing = (draft: LoanDraft, terms: LoanDraft): LoanDraft => ({
  ...Object.fromEntries(Object.keys(draft).map((field) => [field, undefined])),
  ...terms,
});
