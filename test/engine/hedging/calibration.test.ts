import { expect, it } from 'vitest';
import { YieldCurve } from '../../../src-engine/curves/yield-curve.ts';
import { calibrateHullWhite } from '../../../src-engine/hedging/calibration.ts';
import { asOf, market } from './market.ts';

// QuantLib 1.29: the implied volatilities of Jamshidian prices at a mean reversion of 0.07 and 120 bp.
const IMPLIED = [
  { expiry: '1Y', term: '5Y', normal: 0.010046358030275947, black: 0.2526455806861298 },
  { expiry: '5Y', term: '5Y', normal: 0.008919153206625906, black: 0.19360737738058217 },
  { expiry: '2Y', term: '10Y', normal: 0.008438155171477427, black: 0.19070191111085724 },
  { expiry: '10Y', term: '10Y', normal: 0.006718225075146309, black: 0.13965336326902839 },
];
const quotes = (kind: 'normal' | 'black') => IMPLIED.map((quote) => ({ ...quote, volatility: quote[kind] }));

it.each(['normal', 'black'] as const)("recovers QuantLib's parameters from %s volatilities", (kind) => {
  const { meanReversion, volatility, fit } = calibrateHullWhite(quotes(kind), kind, market);
  expect(meanReversion).toBeCloseTo(0.07, 5);
  expect(volatility).toBeCloseTo(0.012, 6);
  fit.forEach(({ market, model }, i) => {
    expect(market).toBeCloseTo(IMPLIED[i].normal, 8);
    expect(model).toBeCloseTo(IMPLIED[i].normal, 7);
  });
});

it('stops at no mean reversion where volatilities rise with expiry', () => {
  const rising = IMPLIED.map((quote, i) => ({ ...quote, volatility: 0.005 + 0.001 * i }));
  const { meanReversion, fit } = calibrateHullWhite(rising, 'normal', market);
  expect(meanReversion).toBe(0);
  expect(fit.reduce((sum, { market, model }) => sum + (model - market) * model, 0)).toBeCloseTo(0, 12);
});

it('fits one quote only with the mean reversion held', () => {
  const one = quotes('normal').slice(0, 1);
  expect(() => calibrateHullWhite(one, 'normal', market)).toThrow('One swaption cannot fix two parameters');
  expect(calibrateHullWhite(one, 'normal', market, 0.07).volatility).toBeCloseTo(0.012, 7);
});

it('refuses Black volatilities on negative rates', () => {
  const negative = { asOf, yieldCurve: YieldCurve.flat(-0.005) };
  expect(() => calibrateHullWhite(quotes('black'), 'black', negative)).toThrow('Use normal volatilities');
});
