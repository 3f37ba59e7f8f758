import type { LoanRecord } from '../../src-main/book/loan-record.ts';

export function FairRatePanel(_props: { loan: LoanRecord }) {
  return null;
}
