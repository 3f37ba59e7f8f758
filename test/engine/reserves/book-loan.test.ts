import { describe, expect, test } from 'vitest';
import type { LoanTerms } from '../../../src-engine/loans/terms.ts';
import { loanCase } from '../../../src-engine/models/loan-case.ts';
import { bookReserves, type ReservesRequest } from '../../../src-engine/models/reserves/book-loan.ts';
import { fairRate } from '../../../src-engine/risk/fair-rate.ts';
import { valueLoan } from '../../../src-engine/risk/value-loan.ts';
import { creditCurve, loanWith, marketWith, settingsWith } from '../../support/engine.ts';
import { expectNear } from '../../support/near.ts';

const RISKY = marketWith(creditCurve(0.03));
const LOAN = loanWith({ rate: 0.06 });

const reservesOf = (terms: LoanTerms, request: Partial<ReservesRequest> = {}, market = RISKY) =>
  bookReserves(loanCase(terms, market, settingsWith()), { distribution: 'normal', hazardSlope: 0, ...request });

describe("a book loan's two reserves", () => {
  test.each([
    ['normal', LOAN],
    ['lognormal', loanWith({ rate: 0.062, repayment: 'annuity', prepay: 'anytime', penalty: 0.005 })],
  ] as const)('give the option that the %s lattice does, and add up to par less the loan', (distribution, terms) => {
    const valued = valueLoan(terms, RISKY, settingsWith({ rateModel: `lattice-${distribution}` }), {
      measures: 'value',
    });
    const { optionValue, dates, insurancePrice } = reservesOf(terms, { distribution });
    const [today] = dates[0].nodes;
    expectNear(optionValue, valued.optionValue, 1e-12);
    expectNear(today.optionValue, valued.optionValue, 1e-9);
    expectNear(today.insuranceReserve, 0, 1e-12);
    expectNear(today.financialReserve, 1 + valued.accrued - valued.straightValue, 1e-12);
    // The insurance covers the loan without its premium, so it costs a little less than the whole loan's credit loss.
    expect(insurancePrice).toBeLessThan(valued.creditLoss);
    expect(insurancePrice).toBeGreaterThan(0.85 * valued.creditLoss);
  });

  test("take the fair rate's credit premium for a loan at par", () => {
    const fair = fairRate({ ...LOAN, prepay: 'none' }, RISKY, settingsWith());
    expectNear(reservesOf({ ...LOAN, rate: fair.rate }).fairPremium, fair.creditPremium, 1e-8);
  });

  test('put the whole option down to rates where there is no default risk', () => {
    const { sources, optionValue, fairPremium } = reservesOf(LOAN, {}, marketWith());
    expectNear(fairPremium, 0, 1e-14);
    expectNear(sources.rates, optionValue, 1e-12);
  });

  test('put more down to credit when the borrower pays more than a fair premium', () => {
    const fair = reservesOf(LOAN);
    const dear = reservesOf(LOAN, { premium: fair.premium + 0.01 });
    expect(dear.optionValue).toBe(fair.optionValue);
    expect(dear.dates[0].nodes[0].insuranceReserve).toBeLessThan(-0.04);
    expect(dear.sources.credit).toBeGreaterThan(fair.sources.credit + 0.01);
  });

  test('follow a hazard that rises with rates, and still reprice the credit curve', () => {
    const [flat, sloped] = [0, 20].map((hazardSlope) => reservesOf(LOAN, { hazardSlope }));
    expectNear(sloped.fairPremium, flat.fairPremium, 1e-10);
    const [high, next] = sloped.dates[8].nodes;
    expectNear(Math.log(high.hazard / next.hazard) / (high.shortRate - next.shortRate), 20, 1e-6);
    // Credit now improves just when rates fall.
    expect(high.insuranceReserve).toBeGreaterThan(0);
    expect(sloped.dates[8].nodes.at(-1)!.insuranceReserve).toBeLessThan(0);
    expect(sloped.optionValue).toBeGreaterThan(flat.optionValue);
    expect(sloped.sources.credit).toBeGreaterThan(flat.sources.credit);
  });

  test('show the borrower prepaying at low rates only, and never in a lockout', () => {
    const { dates } = reservesOf({ ...LOAN, lockoutEnd: reservesOf(LOAN).dates[4].day + 1 });
    expect(dates[4].nodes.some(({ prepay, exerciseGain }) => prepay || exerciseGain > 0)).toBe(false);
    expect(dates[8].nodes.map(({ prepay }) => Number(prepay)).join('')).toMatch(/^0+1+$/);
  });

  test('are refused for a floater', () => {
    expect(() => reservesOf({ ...LOAN, floating: { margin: 0.02 } })).toThrow(/fixed-rate loans only/);
  });
});
