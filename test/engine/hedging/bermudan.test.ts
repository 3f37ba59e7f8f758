import { expect, it } from 'vitest';
import { pricerFor } from '../../../src-engine/hedging/instruments.ts';
import type { LoanTerms } from '../../../src-engine/loans/terms.ts';
import { loanWith } from '../../support/engine.ts';
import { asOf, curve, inYears, market, plainPricer, settings } from './market.ts';

const swapTerms = (firstExercise: number, end: number, rate: number, repayment: LoanTerms['repayment']) =>
  loanWith({
    maturity: inYears(end),
    rate,
    frequency: 'annual',
    dayCount: 'ACT/360',
    repayment,
    lockoutEnd: inYears(firstExercise),
    interestOnlyUntil: inYears(firstExercise),
  });
const bermudan = (terms: LoanTerms, later = market) =>
  pricerFor({ kind: 'bermudan', terms, tradeDate: asOf }, later)(later.yieldCurve, settings);

const HALF_A_BP = 0.5e-4;

// QuantLib 1.29: Gaussian1dNonstandardSwaptionEngine on 512 points, which 256 points confirm to 0.01 bp.
it.each([
  [2, 10, 0.045, 'bullet', 0.0459345],
  [2, 10, 0.045, 'linear', 0.0283727],
  [1, 15, 0.05, 'linear', 0.0578635],
] as const)('agrees with QuantLib from year %d to %d at %d, %s', (first, end, rate, repayment, theirs) => {
  expect(Math.abs(bermudan(swapTerms(first, end, rate, repayment)) - theirs)).toBeLessThan(HALF_A_BP);
});

it("is Jamshidian's European swaption when it has one exercise date", () => {
  const european = plainPricer('receiver', 7, 8, 0.046)(curve, settings);
  expect(Math.abs(bermudan(swapTerms(7, 8, 0.046, 'bullet')) - european)).toBeLessThan(HALF_A_BP / 2);
});

it('lies between the dearest European swaption and the floor', () => {
  const europeans = [2, 3, 4, 5, 6, 7, 8, 9].map((start) => plainPricer('receiver', start, 10, 0.045)(curve, settings));
  const value = bermudan(swapTerms(2, 10, 0.045, 'bullet'));
  expect(value).toBeGreaterThan(Math.max(...europeans));
  expect(value).toBeLessThan(plainPricer('floor', 2, 10, 0.045)(curve, settings));
});

it('runs off after its trade date', () => {
  const later = { ...market, asOf: inYears(4) + 10 };
  const terms = swapTerms(2, 10, 0.045, 'linear');
  const tradedLater = pricerFor({ kind: 'bermudan', terms, tradeDate: later.asOf }, later)(curve, settings);
  expect(bermudan(terms, later) / tradedLater).toBeCloseTo(6 / 8, 9);
});
