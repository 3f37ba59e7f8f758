import type { ByCurrency } from '../../src-main/risk/results.ts';
import type { Run } from '../api/run.ts';

/** What each tab is given. */
export interface RiskView {
  run: Run;
  /** Only the loans in this currency. Undefined: the whole book's total. */
  only: string | undefined;
}

export function tableFor<Table extends { currency: string }>(
  { currencies, total }: ByCurrency<Table>,
  only: string | undefined,
): Table {
  return currencies.find(({ currency }) => currency === only) ?? total ?? currencies[0];
}
