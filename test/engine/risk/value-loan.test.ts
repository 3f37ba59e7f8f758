import { describe, expect, test } from 'vitest';
import { curveFromOneYearPd, withSpreadsMoved } from '../../../src-engine/credit/credit-curve.ts';
import { KEY_TENORS, keyRateTent } from '../../../src-engine/curves/key-rates.ts';
import { YieldCurve } from '../../../src-engine/curves/yield-curve.ts';
import { emptyLadder } from '../../../src-engine/risk/cash-flow-ladder.ts';
import { NO_CREDIT_NOTICE, valueLoan } from '../../../src-engine/risk/value-loan.ts';
import { AS_OF, creditCurve, CURVE, inYears, loanWith, marketWith, settingsWith } from '../../support/engine.ts';

const BP = 1e-4;
const credit = creditCurve(0.02);
const liquidity = {
  costs: [0, 0.004],
  transitionRates: [
    [-0.5, 0.5],
    [1, -1],
  ],
  current: 0,
};
const sum = (amounts: number[]) => amounts.reduce((total, amount) => total + amount, 0);

// A balance of 10,000 makes every amount a number of basis points.
const valued = (terms, market = marketWith(credit), settings = {}, ladder?) =>
  valueLoan(loanWith({ balance: 1e4, ...terms }), market, settingsWith(settings), { measures: 'all', ladder });

describe.each([
  ['a fixed bullet', { rate: 0.052, maturity: inYears(12) }, {}],
  [
    'an anytime annuity',
    {
      rate: 0.056,
      maturity: inYears(22),
      prepay: 'anytime',
      repayment: 'annuity',
      frequency: 'monthly',
      penalty: 0.01,
    },
    {},
  ],
  ['a floater in two regimes', { rate: 0.052, floating: { margin: 0.013 } }, { liquidity }],
  ['an anytime floater', { rate: 0.05, floating: { margin: 0.011 }, prepay: 'anytime' }, {}],
  ['a collared floater', { rate: 0.05, floating: { margin: 0.011, floor: 0.03, cap: 0.055 } }, { correlation: 0.4 }],
  ['an anytime floored floater', { rate: 0.048, floating: { margin: 0.009, floor: 0.03 }, prepay: 'anytime' }, {}],
  ['a fixed loan under the joint model', { rate: 0.05, prepay: 'anytime' }, { driver: 'joint', correlation: -0.3 }],
])('the risk of %s', { timeout: 120_000 }, (_, terms, settings) => {
  const valueIn = (market, changes = {}) =>
    valueLoan(loanWith({ balance: 1e4, ...terms, ...changes }), market, settingsWith(settings), { measures: 'value' });
  const slope = (marketAt, field = 'value') => (valueIn(marketAt(-1))[field] - valueIn(marketAt(1))[field]) / 2;
  const ladder = emptyLadder();
  const { value, optionValue, risk } = valued(terms, marketWith(credit), settings, ladder);

  test('has the DV01s of bump and reprice, for the loan and its option', () => {
    const parallel = (size) => marketWith(credit, CURVE.parallel(size * BP));
    expect(optionValue).toBeGreaterThan(10);
    expect(Math.abs(risk!.loan.dv01 - slope(parallel))).toBeLessThan(0.02);
    expect(Math.abs(risk!.option.dv01 - slope(parallel, 'optionValue'))).toBeLessThan(0.02);
    KEY_TENORS.forEach((_, key) => {
      const bumped = slope((size) =>
        marketWith(
          credit,
          CURVE.shifted((years) => size * BP * keyRateTent(key, years)),
        ),
      );
      expect(Math.abs(risk!.loan.keyRateDv01[key] - bumped)).toBeLessThan(0.02);
    });
  });

  test('has the CS01s of bump and reprice', () => {
    for (const { tenor, cs01, optionCs01 } of risk!.cs01ByTenor) {
      const wider = (size) => marketWith(withSpreadsMoved(credit, (moved) => (moved === tenor ? size : 0)));
      expect(Math.abs(cs01 - slope(wider))).toBeLessThan(0.02);
      expect(Math.abs(optionCs01 - slope(wider, 'optionValue'))).toBeLessThan(0.02);
    }
  });

  test('has expected flows that reprice to the value', () => {
    expect(sum(ladder.presentValue)).toBeCloseTo(value, 2);
    expect(valueIn(marketWith(credit)).value).toBe(value);
  });

  test('has the funding sensitivity of bump and reprice', () => {
    // A cost added in every regime is a discount spread.
    const [lower, higher] = [-BP, BP].map((spread) => valueIn(marketWith(credit), { spread }).value);
    expect(Math.abs(risk!.loan.fundingDv01 - (lower - higher) / 2)).toBeLessThan(0.02);
  });
});

describe('a valuation', { timeout: 60_000 }, () => {
  test.each(['payment-dates', 'anytime'])('has smooth risk as the coupon moves 1 bp at a time (%s)', (prepay) => {
    const risks = Array.from(
      { length: 80 },
      (_, step) => valued({ prepay, maturity: inYears(10), rate: 0.048 + step * BP }).risk!.loan,
    );
    for (const [field, tolerance] of [
      ['dv01', 0.001],
      ['cs01', 0.001],
      ['vega', 0.002],
      ['curvature', 0.01],
    ] as const) {
      for (let i = 2; i < risks.length; i++) {
        expect(Math.abs(risks[i][field] - 2 * risks[i - 1][field] + risks[i - 2][field])).toBeLessThan(
          tolerance * Math.abs(risks[0][field]),
        );
      }
    }
    expect(risks.every(({ dv01, vega, curvature }) => dv01 > 0 && vega < 0 && curvature < 0)).toBe(true);
  });

  test('of a risky zero-coupon loan on flat curves has closed forms', () => {
    const [rate, hazard, years] = [0.03, -Math.log(0.95), 1826 / 365];
    const market = marketWith(curveFromOneYearPd(0.05, 0.4), YieldCurve.flat(rate));
    const { riskFreeValue, value, risk } = valued(
      { rate: 0, prepay: 'none', frequency: 'annual', maturity: AS_OF + 1826 },
      market,
    );
    const valueWith = (left: number) =>
      1e4 *
      (Math.exp(-(rate + hazard) * left) - ((0.4 * hazard) / (rate + hazard)) * Math.expm1(-(rate + hazard) * left));
    expect(riskFreeValue).toBeCloseTo(1e4 * Math.exp(-rate * years), 8);
    expect(value).toBeCloseTo(valueWith(years), 6);
    expect(risk!.loan.theta).toBeCloseTo(valueWith(years - 1 / 365) - valueWith(years), 6);
    expect(risk!.loan.jumpToDefault).toBeCloseTo(4000 - value, 8);
    expect(risk!.expectedLife).toBeCloseTo(-Math.expm1(-hazard * years) / hazard, 6);
  });

  test.each([{}, { floating: { margin: 0.01 } }])('counts the payment due tomorrow in theta (%j)', (terms) => {
    const { value, risk } = valued(
      { ...terms, prepay: 'none', repayment: 'linear', maturity: AS_OF + 1827 },
      marketWith(),
    );
    expect(risk!.loan.theta).toBeCloseTo(value * Math.expm1(CURVE.integral(1 / 365)), 8);
  });

  test('scales with the balance', () => {
    const [small, large] = [0.01, 3e9].map((balance) => valued({ balance, rate: 0.055 }));
    expect(large.value / 3e9).toBeCloseTo(small.value / 0.01, 13);
    expect(large.risk!.loan.dv01 / 3e9).toBeCloseTo(small.risk!.loan.dv01 / 0.01, 13);
  });

  test('has expected flows that repay the whole balance', () => {
    const ladder = emptyLadder();
    valued({ rate: 0.037 }, marketWith(), { hullWhite: { meanReversion: 0.03, volatility: 0 } }, ladder);
    expect(sum(ladder.principal) + sum(ladder.prepayment)).toBeCloseTo(1e4, 6);
  });

  test.each([-0.003, 0.0123, 0.3])('finds the spread of %s that gave a price', (spread) => {
    const { value, accrued } = valued({ spread });
    expect(valued({ price: (value - accrued) / 1e4 }).optionAdjustedSpread).toBeCloseTo(spread, 6);
  });

  test('says so where no spread gives the price, or there is no credit curve', () => {
    const { optionAdjustedSpread, notices } = valued({ price: 1.02, prepay: 'anytime' }, marketWith());
    expect(optionAdjustedSpread).toBeUndefined();
    expect(notices).toEqual([NO_CREDIT_NOTICE, expect.stringMatching(/No spread/)]);
  });

  test("keeps a floater's implied margin under a shock", () => {
    const terms = { rate: 0.05, floating: {}, prepay: 'none' };
    const base = valued(terms, marketWith());
    const shocked = valued(terms, { ...marketWith(undefined, CURVE.parallel(BP)), baseCurve: CURVE });
    expect(base.value - shocked.value).toBeCloseTo(base.risk!.loan.dv01, 3);
  });
});
