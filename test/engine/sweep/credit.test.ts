import { describe, expect, test } from 'vitest';
import { curveFromHazard } from '../../../src-engine/credit/credit-curve.ts';
import { FlatRates } from '../../../src-engine/curves/flat-rates.ts';
import { YieldCurve } from '../../../src-engine/curves/yield-curve.ts';
import { loanCase } from '../../../src-engine/models/loan-case.ts';
import { valueAt } from '../../../src-engine/models/papin/grid.ts';
import { solveRegimeLoan } from '../../../src-engine/models/papin/solve.ts';
import { modelFor } from '../../../src-engine/models/registry.ts';
import { creditModel } from '../../../src-engine/models/sweep/model.ts';
import { solveDaily } from '../../support/daily-solver.ts';
import {
  AS_OF,
  caseWith,
  creditCurve,
  gapBp,
  inYears,
  loanWith,
  marketWith,
  settingsWith,
} from '../../support/engine.ts';

const floater = (margin: number, changes = {}) => ({
  rate: 0.039 + margin,
  floating: { margin },
  dayCount: 'ACT/360',
  ...changes,
});
const liquidity = {
  costs: [0, 0.004],
  transitionRates: [
    [-0.5, 0.5],
    [1, -1],
  ],
  current: 1,
};

/** The curve that a CIR intensity gives with no shift: the Cox, Ingersoll and Ross (1985) bond formula. */
function cirCurve(initial: number, longRun: number, meanReversion: number, volatility: number, years: number) {
  const root = Math.sqrt(meanReversion ** 2 + 2 * volatility ** 2);
  const times = Array.from({ length: 24 * years }, (_, i) => (i + 1) / 24);
  const integrals = times.map((time) => {
    const denominator = 2 * root + (meanReversion + root) * Math.expm1(root * time);
    const logScale = Math.log((2 * root) / denominator) + ((meanReversion + root) * time) / 2;
    return (
      (2 * initial * Math.expm1(root * time)) / denominator - (2 * meanReversion * longRun * logScale) / volatility ** 2
    );
  });
  return { ...curveFromHazard('CIR', 0, FlatRates.fromIntegrals(times, integrals), []) };
}

describe('prepayment driven by credit', { timeout: 120_000 }, () => {
  test.each([
    ['a bullet', floater(0.012), 0.02, {}],
    [
      'an annuity with a penalty and a lockout',
      floater(0.035, { repayment: 'annuity', frequency: 'monthly', penalty: 0.002, lockoutEnd: AS_OF + 300 }),
      0.05,
      {},
    ],
    [
      'a distressed annual loan',
      floater(0.085, { frequency: 'annual', repayment: 'linear' }),
      0.15,
      { intensity: { meanReversion: 0.2, volatility: 0.2 } },
    ],
    ['anytime exercise', floater(0.011, { prepay: 'anytime' }), 0.02, {}],
    ['two liquidity regimes', floater(0.014), 0.02, { liquidity }],
    ['two regimes and anytime exercise', floater(0.013, { prepay: 'anytime' }), 0.02, { liquidity }],
    [
      'a broken Feller condition',
      floater(0.006, { maturity: inYears(10) }),
      0.01,
      { intensity: { meanReversion: 0.2, volatility: 0.2 } },
    ],
    ['a fixed loan', { rate: 0.05 }, 0.02, {}],
  ])('agrees with a daily solver within 0.5 bp: %s', (_, terms, hazard, settings) => {
    const loan = caseWith(terms, creditCurve(hazard), settings);
    const { value } = creditModel.price(loan);
    expect(creditModel.plain!.price(loan).value - value).toBeGreaterThan(5e-4);
    expect(gapBp(value, solveDaily(loan, 'credit'))).toBeLessThan(0.5);
  });

  test.each([
    ['one regime, five years', 5, [0], [[0]]],
    [
      'three regimes, five years',
      5,
      [0.002, 0.006, 0.022],
      [
        [-0.5, 0.4, 0.1],
        [0.6, -0.9, 0.3],
        [0.2, 0.8, -1],
      ],
    ],
    ['one regime, perpetual', undefined, [0], [[0]]],
  ])("agrees with Papin and Turinici's own equations within 1 bp: %s", (_, years, costs, transitionRates) => {
    const [initial, longRun, meanReversion, volatility, rate] = [0.018, 0.017, 0.35, 0.08, 0.03];
    const regimes = costs.map((liquidityCost) => ({
      liquidityCost,
      longRunIntensity: longRun,
      meanReversion,
      volatility,
    }));
    const paper = solveRegimeLoan({
      intensity: initial,
      rate,
      regimes,
      transitionRates,
      maturityYears: years,
      commercialMargin: 0,
      penalty: 0,
    });

    // A monthly coupon in arrears, lost on default, is worth a continuous one at this rate.
    const continuous = rate + paper.parMargin;
    const terms = loanWith({
      rate: 12 * Math.expm1(continuous / 12),
      frequency: 'monthly',
      dayCount: 'ACT/365F',
      prepay: 'anytime',
      maturity: years ? AS_OF + 365 * years : 'perpetual',
    });
    const market = marketWith(cirCurve(initial, longRun, meanReversion, volatility, 40), YieldCurve.flat(rate));
    const settings = settingsWith({
      intensity: { meanReversion, volatility, longRun, initial },
      liquidity: { costs, transitionRates, current: 0 },
    });
    const loan = loanCase(terms, market, settings);
    const option = creditModel.plain!.price(loan).value - creditModel.price(loan).value;
    expect(gapBp(option, valueAt(paper.grid, paper.option, 0, initial))).toBeLessThan(1);
  });

  test('a floater at the index with no default risk is worth par on a payment date', () => {
    const forward = Math.expm1(0.03 * (92 / 365)) * (360 / 92);
    const terms = loanWith(floater(0, { rate: forward, maturity: AS_OF + 1826, repayment: 'linear' }));
    expect(
      creditModel.price(loanCase(terms, marketWith(undefined, YieldCurve.flat(0.03)), settingsWith())).value,
    ).toBeCloseTo(1, 12);
  });

  test('a broken Feller condition gives a notice', () => {
    expect(creditModel.notices!(caseWith(floater(0.01), creditCurve(0.001)))).toEqual([
      expect.stringMatching(/Feller/),
    ]);
    expect(creditModel.notices!(caseWith(floater(0.01), creditCurve(0.02)))).toEqual([]);
  });

  test("a curve's own parameters override the portfolio's", () => {
    const own = { meanReversion: 0.2, volatility: 0.1 };
    const valueUnder = (settings) => creditModel.price(caseWith(floater(0.012), creditCurve(0.02), settings)).value;
    expect(valueUnder({ intensityByCurve: { 'Made up': own } })).toBe(valueUnder({ intensity: own }));
    expect(valueUnder({ intensityByCurve: { Other: own } })).toBe(valueUnder({}));
  });

  test('the boundary lies below the margin, and lower where funding is dear', () => {
    const { measure, lines } = creditModel.boundary!(caseWith(floater(0.014), creditCurve(0.02), { liquidity }));
    expect(measure).toBe('spread');
    lines[0].forEach(({ level }, i) => {
      expect(level).toBeLessThan(0.014);
      expect(lines[1][i].level ?? 0).toBeLessThan(level!);
    });
  });

  test('a perpetual loan whose value diverges is refused', () => {
    const market = marketWith(undefined, YieldCurve.flat(-0.005));
    expect(() => loanCase(loanWith({ maturity: 'perpetual' }), market, settingsWith())).toThrow(/diverges.*-0\.50%/);
  });
});

test.each([
  [{}, {}, 'rates'],
  [floater(0.01), {}, 'credit'],
  [{ floating: { floor: 0 } }, {}, 'joint'],
  [{ floating: { cap: 0.06 } }, { driver: 'credit' }, 'credit'],
  [{}, { driver: 'joint' }, 'joint'],
])('%j under %j takes the %s model', (terms, settings, name) => {
  expect(modelFor(caseWith(terms, undefined, settings)).name).toBe(name);
});
