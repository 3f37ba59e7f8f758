import type { LoanRecord } from '../../src-main/book/loan-record.ts';

export function LoanModelsPanel(_props: { loan: LoanRecord }) {
  return null;
}
