import { buildSchedule } from '../loans/schedule.ts';
import { contractualModel } from '../models/contractual.ts';
import { hullWhiteModel } from '../models/sweep/model.ts';
import type { LoanCase } from '../models/model.ts';
import type { Day } from '../time/day.ts';
import type { BermudanSwaption, Pricer } from './instruments.ts';

/**
 * A floating leg is worth its notional, so entering the swap gains what a default-free borrower gains by repaying the
 * fixed-rate loan. The swaption is that loan's plain value less its value with the right to prepay.
 */
export function bermudanPricer({ terms: traded, tradeDate }: BermudanSwaption, asOf: Day): Pricer {
  const { dates, balances } = buildSchedule(traded, Math.min(tradeDate, asOf));
  const outstanding = balances[dates.findIndex((date) => date > asOf)];
  if (!(outstanding > 0)) return () => 0;
  const terms = { ...traded, balance: traded.balance * outstanding };
  const schedule = buildSchedule(terms, asOf);
  return (yieldCurve, settings) => {
    const loan: LoanCase = { terms, schedule, asOf, yieldCurve, settings, credit: undefined, recovery: 0, spread: 0 };
    return outstanding * Math.max(contractualModel.price(loan).value - hullWhiteModel.price(loan).value, 0);
  };
}
