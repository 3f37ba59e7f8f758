import type { LoanCase, ExpectedFlows } from '../models/model.ts';
import { DAYS_A_YEAR, monthOf } from '../time/day.ts';

export const FLOW_KINDS = ['interest', 'principal', 'prepayment', 'recovery'] as const;
export type FlowKind = (typeof FLOW_KINDS)[number];

/**
 * Expected cash flows by calendar month; index 0 is the as-of date's month. Each flow is its present value grown at
 * the curve and the loan's spread, so discounting the flows gives back the value, which `presentValue` splits by month.
 */
export type CashFlowLadder = Record<FlowKind | 'presentValue', number[]>;

export const emptyLadder = (): CashFlowLadder => ({
  interest: [],
  principal: [],
  prepayment: [],
  recovery: [],
  presentValue: [],
});

function extend(ladder: CashFlowLadder, months: number): void {
  for (const column of Object.values(ladder)) while (column.length < months) column.push(0);
}

export function addLoanFlows(ladder: CashFlowLadder, loan: LoanCase, flows: ExpectedFlows): void {
  const { days, interest, principal, prepayment, recovery } = flows;
  const lastDay = days[days.length - 1];
  const firstMonth = monthOf(loan.asOf);
  const discounts = loan.yieldCurve.dailyDiscounts(lastDay);
  const { balance } = loan.terms;
  extend(ladder, monthOf(loan.asOf + lastDay) - firstMonth + 1);
  for (let i = 0; i < days.length; i++) {
    const month = monthOf(loan.asOf + days[i]) - firstMonth;
    const growth =
      (loan.spread === 0 ? balance : balance * Math.exp((loan.spread * days[i]) / DAYS_A_YEAR)) / discounts[days[i]];
    ladder.interest[month] += growth * interest[i];
    ladder.principal[month] += growth * principal[i];
    ladder.prepayment[month] += growth * prepayment[i];
    ladder.recovery[month] += growth * recovery[i];
    ladder.presentValue[month] += balance * (interest[i] + principal[i] + prepayment[i] + recovery[i]);
  }
}
