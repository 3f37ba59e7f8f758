import { loanCase } from '../../src-engine/models/loan-case.ts';
import { sweepModel } from '../../src-engine/models/sweep/model.ts';
import { creditCurve, gapBp, marketWith, settingsWith } from '../support/engine.ts';
import { book } from './books.ts';
import { against, figure, heading, line } from './print.ts';
import { engineTimes } from './timing.ts';

const CREDIT = creditCurve(0.02);
const MONTHLY = { frequency: 'monthly', repayment: 'annuity' } as const;
const FIVE_YEARS = [4.75, 5.25];
const FLOATERS = book(2000, FIVE_YEARS, { floating: { margin: 0.013 } });
const FLOORED = book(200, FIVE_YEARS, { floating: { margin: 0.013, floor: 0.03 } });
const CORRELATION = 0.3;

function timed(label: string, ...inputs: Parameters<typeof engineTimes>): number {
  const { value, risk } = engineTimes(...inputs);
  line(label, figure(value, 'µs'), figure(risk, 'µs'));
  return risk;
}

function worstErrorBp(loans: typeof FLOATERS, rates: boolean, correlation: number): number {
  const [market, settings] = [marketWith(CREDIT), settingsWith({ correlation })];
  const [usual, fine] = [1, 3].map((fineness) => sweepModel('', { rates, credit: true, fineness }));
  const cases = loans.slice(0, 30).map((terms) => loanCase(terms, market, settings));
  return Math.max(...cases.map((loan) => gapBp(usual.price(loan).value, fine.price(loan).value)));
}

export function otherModels(): void {
  heading('Other loans and models: time a loan for value alone and for full risk, on one thread');
  const [long, longAnytime, short, shortAnytime] = [
    ['25 to 30', [25, 30], 500] as const,
    ['2 to 5', [2, 5], 3000] as const,
  ].flatMap(([label, years, count]) =>
    (['payment-dates', 'anytime'] as const).map((prepay) =>
      timed(`monthly annuity, ${label} years, ${prepay}`, book(count, [...years], { ...MONTHLY, prepay })),
    ),
  );
  const fixed = timed('five-year quarterly fixed loan, with default risk', book(5000, FIVE_YEARS), CREDIT);
  const credit = timed('five-year floater, credit model', FLOATERS, CREDIT);
  const joint = timed('floored floater, joint model', FLOORED, CREDIT);
  const correlated = timed(`the same, correlation ${CORRELATION}`, FLOORED, CREDIT, { correlation: CORRELATION });

  heading('Their cost with full risk');
  against('anytime against payment dates, 25 to 30 years', longAnytime / long, '×', { most: 5 });
  against('anytime against payment dates, 2 to 5 years', shortAnytime / short, '×', { most: 5 });
  against('credit model against the fixed loan', credit / fixed, '×', { most: 5 });
  against('joint model against the fixed loan', joint / fixed, '×', { most: 100 });
  against(`the same, correlation ${CORRELATION}`, correlated / fixed, '×', { most: 100 });

  heading('Their worst error against a grid three times as fine, over 30 loans');
  against('credit model', worstErrorBp(FLOATERS, false, 0), 'bp', { most: 1 });
  against('joint model', worstErrorBp(FLOORED, true, 0), 'bp', { most: 1 });
  against(`the same, correlation ${CORRELATION}`, worstErrorBp(FLOORED, true, CORRELATION), 'bp', { most: 1 });
}
