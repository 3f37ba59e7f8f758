import { describe, expect, test } from 'vitest';
import { type LoanTerms, RATE_MODELS } from '../../../src-engine/loans/terms.ts';
import { fairRate, penaltyFor } from '../../../src-engine/risk/fair-rate.ts';
import { valueLoan } from '../../../src-engine/risk/value-loan.ts';
import { addMonths } from '../../../src-engine/time/day.ts';
import { AS_OF, creditCurve, CURVE, loanWith, marketWith, settingsWith } from '../../support/engine.ts';
import { expectNear } from '../../support/near.ts';

const BP = 1e-4;
const MARKET = marketWith(creditCurve(0.02));
const SETTINGS = settingsWith();

const valued = (terms: LoanTerms) => valueLoan(terms, MARKET, SETTINGS, { measures: 'value' });
const overPar = (terms: LoanTerms) => valued(terms).value - 1 - valued(terms).accrued;

describe('the fair rate', () => {
  test("is the curve's par rate for a safe loan that cannot be prepaid", () => {
    const terms = loanWith({ maturity: addMonths(AS_OF, 60), frequency: 'annual', prepay: 'none' });
    const discounts = [1, 2, 3, 4, 5].map((year) => CURVE.discount((addMonths(AS_OF, 12 * year) - AS_OF) / 365));
    const fair = fairRate(terms, marketWith(), SETTINGS);
    expectNear(fair.rate, (1 - discounts[4]) / discounts.reduce((sum, each) => sum + each), 1e-9);
    for (const premium of [fair.spreadPremium, fair.creditPremium, fair.prepaymentPremium])
      expectNear(premium, 0, 1e-9);
  });

  test.each(RATE_MODELS)(
    'under %s brings the loan to par, and so does each running total of its parts',
    (rateModel) => {
      const terms = loanWith({ rateModel, repayment: 'annuity', spread: 0.003, penalty: 0.005 });
      const fair = fairRate(terms, MARKET, SETTINGS);
      expectNear(overPar({ ...terms, rate: fair.rate }), 0, 1e-8);
      const risky = fair.riskFreeRate + fair.spreadPremium + fair.creditPremium;
      expectNear(overPar({ ...terms, rate: risky, prepay: 'none' }), 0, 1e-8);
      expectNear(risky + fair.prepaymentPremium, fair.rate, 1e-15);
      expectNear(fair.spreadPremium, 30 * BP, BP);
      // The credit triangle: hazard times loss, on an average hazard just under 2%.
      expectNear(fair.creditPremium, 0.019 * 0.6, 5 * BP);
      expect(fair.prepaymentPremium).toBeGreaterThan(10 * BP);
    },
  );

  test.each(RATE_MODELS)('under %s is the lowest that reaches par, with free exercise on any day', (rateModel) => {
    const terms = loanWith({ rateModel, prepay: 'anytime' });
    const { rate } = fairRate(terms, MARKET, SETTINGS);
    for (const above of [1e-8, 0.01]) expectNear(overPar({ ...terms, rate: rate + above }), 0, 1e-10);
    expect(overPar({ ...terms, rate: rate - 0.1 * BP })).toBeLessThan(-1e-10);
    expectNear(fairRate({ ...terms, rate: 0.2 }, MARKET, SETTINGS).rate, rate, 1e-9);
  });

  test('is refused for a floater', () => {
    expect(() => fairRate(loanWith({ floating: { margin: 0.02 } }), MARKET, SETTINGS)).toThrow(/fixed-rate loans only/);
  });
});

describe('the flat penalty for a wanted cost', () => {
  const terms = loanWith({ rate: 0.055, prepay: 'anytime', penalty: [0.05], start: AS_OF });

  test('brings the prepayment premium down to it', () => {
    const penalty = penaltyFor(terms, MARKET, SETTINGS, { premium: 10 * BP });
    expectNear(fairRate({ ...terms, penalty }, MARKET, SETTINGS).prepaymentPremium, 10 * BP, 0.001 * BP);
  });

  test("brings the option's value down to it", () => {
    const penalty = penaltyFor(terms, MARKET, SETTINGS, { value: 0.005 });
    expectNear(valued({ ...terms, penalty }).optionValue, 0.005, 1e-7);
  });

  test('is nil where the option already costs less', () => {
    expect(penaltyFor(terms, MARKET, SETTINGS, { value: 0.2 })).toBe(0);
    expect(penaltyFor(terms, MARKET, SETTINGS, { premium: 0.05 })).toBe(0);
  });
});
