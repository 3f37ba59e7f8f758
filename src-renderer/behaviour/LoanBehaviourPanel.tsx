import type { LoanRecord } from '../../src-main/book/loan-record.ts';

export function LoanBehaviourPanel(_props: { loan: LoanRecord }) {
  return null;
}
