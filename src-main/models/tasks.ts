import type { LoanRecord } from '../book/loan-record.ts';
import { marketsFrom } from '../book/markets.ts';
import { calculate, type Calculation } from './calculators.ts';
import {
  fairRateOf,
  modelsOf,
  type OptionCostRecord,
  penaltyOf,
  type ReservesChoices,
  reservesOf,
} from './loan-models.ts';
import { calculatorWorkbook } from './workbook.ts';

export function shown(calculation: Calculation) {
  const { result, layout, notices } = calculate(calculation, 'shown');
  return { layout, notices, curves: 'curves' in result ? result.curves : undefined };
}

export const workbook = (calculation: Calculation) =>
  calculatorWorkbook(calculation.input, calculate(calculation, 'all').layout);

interface Question {
  loan: LoanRecord;
  /** From `marketsKey`. */
  markets: string;
}

const pricingOf = ({ loan, markets }: Question) => marketsFrom(markets)(loan.currency);

export const fairRate = (question: Question) => fairRateOf(question.loan, pricingOf(question));

export const penalty = (question: Question & { cost: OptionCostRecord }) => ({
  penalty: penaltyOf(question.loan, pricingOf(question), question.cost),
});

export const models = (question: Question) => modelsOf(question.loan, pricingOf(question));

export const reserves = (question: Question & { choices: ReservesChoices }) =>
  reservesOf(question.loan, pricingOf(question), question.choices);
