import { describe, expect, test } from 'vitest';
import { bootstrapYieldCurve } from '../../../src-engine/curves/bootstrap.ts';
import { KEY_TENORS, keyRateTent } from '../../../src-engine/curves/key-rates.ts';
import { addMonths } from '../../../src-engine/time/day.ts';
import { AS_OF } from '../../support/engine.ts';

const build = (kind, percents: Record<string, number>, compounding = 'continuous') =>
  bootstrapYieldCurve(AS_OF, {
    kind,
    compounding,
    quotes: Object.entries(percents).map(([tenor, percent]) => ({ tenor, quote: percent / 100 })),
  });

describe('a yield curve', () => {
  test("from par yields has QuantLib 1.29's discount factors", () => {
    const par = {
      '3M': 3.9,
      '6M': 3.8,
      '1Y': 3.7,
      '2Y': 3.6,
      '3Y': 3.65,
      '5Y': 3.8,
      '7Y': 4,
      '10Y': 4.2,
      '20Y': 4.7,
      '30Y': 4.6,
    };
    const expected = [
      0.990265554, 0.9813041398, 0.9640116577, 0.9311692036, 0.8971602754, 0.8280664338, 0.756398825, 0.6564049136,
      0.3808254064, 0.2519685813,
    ];
    build('par', par).pillars.forEach(({ discount }, i) => expect(discount).toBeCloseTo(expected[i], 9));
  });

  test('from negative swap rates reprices each swap', () => {
    const swaps = { '10Y': 0.1, '2Y': -0.6, '5Y': -0.35 };
    const { curve } = build('swap', swaps);
    for (const [tenor, percent] of Object.entries(swaps)) {
      const dates = Array.from({ length: parseInt(tenor) + 1 }, (_, year) => addMonths(AS_OF, 12 * year));
      const discounts = dates.map((date) => curve.discount((date - AS_OF) / 365));
      const annuity = dates.slice(1).reduce((sum, date, i) => sum + (discounts[i + 1] * (date - dates[i])) / 360, 0);
      expect((100 * (1 - discounts.at(-1)!)) / annuity).toBeCloseTo(percent, 10);
    }
  });

  test('reads zero rates in each compounding, and discount factors', () => {
    expect(build('zero', { '1Y': 5 }, 'annual').pillars[0].discount).toBeCloseTo(1 / 1.05, 13);
    expect(build('zero', { '1Y': 5 }, 'semiannual').pillars[0].discount).toBeCloseTo(1 / 1.025 ** 2, 13);
    expect(build('discount', { '1Y': 101 }).pillars[0].zero).toBeCloseTo(-Math.log(1.01), 13);
  });

  test('keeps forwards flat between pillars and beyond the last', () => {
    const { curve } = build('zero', { '1Y': 2, '24M': 3 });
    expect(curve.forward(1.1, 1.2)).toBeCloseTo(curve.forward(40, 50), 12);
  });

  test('is refused with the cause', () => {
    expect(() => build('par', { '1Y': 3, '12M': 3 })).toThrow(/end on the same date/);
    expect(() => build('par', { '1Y': 3, '10Y': 420 })).toThrow(/fits the 10Y par quote/);
    expect(() => build('par', {})).toThrow(/no quotes/);
  });
});

test.each([0, 0.1, 0.6, 4, 12.5, 30, 80])('the key-rate tents add up to one at %s years', (years) => {
  expect(KEY_TENORS.reduce((sum, _, key) => sum + keyRateTent(key, years), 0)).toBeCloseTo(1, 14);
});
