import type { LoanRecord } from '../../src-main/book/loan-record.ts';

export function LoanCreditPanel(_props: { loan: LoanRecord }) {
  return null;
}
