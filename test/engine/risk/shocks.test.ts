import { expect, it } from 'vitest';
import { curveFromOneYearPd } from '../../../src-engine/credit/credit-curve.ts';
import { YieldCurve } from '../../../src-engine/curves/yield-curve.ts';
import type { LoanTerms } from '../../../src-engine/loans/terms.ts';
import { applyShock, type Shock } from '../../../src-engine/risk/shocks.ts';
import { portfolioSettings, toModelSettings } from '../../../src-main/book/settings.ts';

const credit = curveFromOneYearPd(0.02, 0.4);
const settings = toModelSettings(
  portfolioSettings.parse({
    intensityByCurve: { ACME: { volatility: 0.2 } },
  }),
);
const sizes = { USD: { parallel: 0.02, short: 0.03, long: 0.0225 } };
const anyLoan = {} as LoanTerms;

const shocked = (shock: Shock, rate = 0.04, currency = 'USD') =>
  applyShock({ asOf: 0, yieldCurve: YieldCurve.flat(rate), creditCurveOf: () => credit }, settings, shock, currency);
const zeroBp = (shock: Shock, years: number, rate?: number) => shocked(shock, rate).market.yieldCurve.zero(years) * 1e4;

// At four years the short shock is 300 / e = 110.364 bp, and the long one 225 (1 - 1 / e) = 142.227 bp.
it.each([
  ['parallel-up', 200, 0.8],
  ['parallel-down', -200, 1.2],
  ['steepener', 56.268, 0.8],
  ['flattener', 2.955, 1.2],
  ['short-up', 110.364, 0.8],
  ['short-down', -110.364, 1.2],
] as const)('shapes the Basel %s, scales fixed speeds and holds hazards', (shape, shiftBp, speed) => {
  const shock = { basel: { shape, sizes } };
  expect(zeroBp(shock, 4) - 400).toBeCloseTo(shiftBp, 2);
  expect(shocked(shock).settings.fixedSpeedScale).toBe(speed);
  expect(shocked(shock).market.creditCurveOf(anyLoan)).toBe(credit);
});

it('keeps the unshocked curve, however many shocks are laid on it', () => {
  const once = shocked({ parallel: 0.02 });
  const twice = applyShock(once.market, once.settings, { parallel: 0.01 }, 'USD').market;
  expect([twice.baseCurve!.zero(5), twice.yieldCurve.zero(5)]).toEqual([
    expect.closeTo(0.04, 12),
    expect.closeTo(0.07, 12),
  ]);
});

it('refuses a currency with no Basel sizes', () => {
  expect(() => shocked({ basel: { shape: 'steepener', sizes } }, 0.04, 'SEK')).toThrow('no Basel shock sizes for SEK');
});

it('draws a curve shock through its tenors in any order, on top of the parallel one', () => {
  const shock = {
    parallel: 0.001,
    curve: [
      { tenor: '10Y', shift: 0.005 },
      { tenor: '2Y', shift: -0.003 },
    ],
  };
  expect([0.5, 2, 6, 10, 40].map((years) => Math.round(zeroBp(shock, years)))).toEqual([380, 380, 420, 460, 460]);
  expect(shocked(shock).settings.fixedSpeedScale).toBe(1);
});

it('floors shocked rates, but never lifts one that is already below the floor', () => {
  const floor = { rate: 0 };
  expect(zeroBp({ parallel: -0.02, floor }, 5, 0.005)).toBeCloseTo(0, 9);
  expect(zeroBp({ parallel: -0.02, floor }, 5, -0.005)).toBeCloseTo(-50, 9);
  expect(zeroBp({ parallel: 0.001, floor }, 5, -0.005)).toBeCloseTo(-40, 9);
  const rising = { parallel: -0.06, floor: { rate: -0.015, risePerYear: 0.0003 } };
  expect([10, 80].map((years) => Math.round(zeroBp(rising, years)) + 0)).toEqual([-120, 0]);
});

it('moves spreads, volatilities and funding costs', () => {
  const moved = shocked({ creditSpread: 0.006, rateVolatility: 0.002, creditVolatility: -0.1, fundingCost: 0.005 });
  expect(moved.market.creditCurveOf(anyLoan)!.hazard.rate(1) - credit.hazard.rate(1)).toBeCloseTo(0.01, 12);
  expect(moved.market.creditCurveOf(anyLoan)).toBe(moved.market.creditCurveOf(anyLoan));
  expect(moved.settings).toMatchObject({
    volatilityShift: 0.002,
    intensity: { volatility: 0 },
    intensityByCurve: { ACME: { volatility: 0.1 } },
  });
  expect(moved.market.fundingShift).toBe(0.005);
});
