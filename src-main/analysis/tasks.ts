import { valueLoan } from '../../src-engine/risk/value-loan.ts';
import { toBp } from '../../src-engine/units.ts';
import { type LoanRecord, toTerms } from '../book/loan-record.ts';
import { marketsFrom } from '../book/markets.ts';
import { statisticsOf } from '../runs/statistics.ts';
import type { LoanResult } from '../store/grid.ts';
import { type LoanOutlook, outlookOf } from './outlook.ts';

export interface LoanQuestion {
  loan: LoanRecord;
  /** From `marketsKey`. */
  markets: string;
}

export function valuation({ loan, markets }: LoanQuestion): LoanResult {
  const { market, settings } = marketsFrom(markets)(loan.currency);
  const valued = valueLoan(toTerms(loan), market, settings, { measures: 'all' });
  const { model, creditCurve, notices, optionAdjustedSpread, risk } = valued;
  return {
    ...statisticsOf(valued),
    model,
    creditCurve,
    notices,
    oasBp: optionAdjustedSpread === undefined ? undefined : toBp(optionAdjustedSpread),
    cs01ByTenor: Object.fromEntries(risk?.cs01ByTenor.map(({ tenor, cs01 }) => [tenor, cs01]) ?? []),
    optionCs01ByTenor: Object.fromEntries(risk?.cs01ByTenor.map(({ tenor, optionCs01 }) => [tenor, optionCs01]) ?? []),
  };
}

export const outlook = ({ loan, markets }: LoanQuestion): LoanOutlook =>
  outlookOf(toTerms(loan), marketsFrom(markets)(loan.currency));
