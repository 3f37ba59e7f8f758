import type { LoanRecord } from '../../src-main/book/loan-record.ts';

export function LoanReservesPanel(_props: { loan: LoanRecord }) {
  return null;
}
