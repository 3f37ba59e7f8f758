import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bootstrapYieldCurve } from '../../../src-engine/curves/bootstrap.ts';
import { YieldCurve } from '../../../src-engine/curves/yield-curve.ts';
import { bondOptionValue } from '../../../src-engine/hedging/bond-option.ts';
import { atTheMoneyRate, lacksFixing, pricerFor } from '../../../src-engine/hedging/instruments.ts';
import { rateRisk } from '../../../src-engine/hedging/rate-risk.ts';
import { normalCdf, normalDensity } from '../../../src-engine/math/normal.ts';
import { yearsBetween } from '../../../src-engine/time/day.ts';
import { asOf, curve, inYears, market, plainPricer, settings, settingsWith } from './market.ts';

const time = (years: number) => yearsBetween(asOf, inYears(years));
const discount = (years: number) => curve.discount(time(years));

describe('prices', () => {
  // QuantLib 1.29: DiscountingSwapEngine, JamshidianSwaptionEngine and AnalyticCapFloorEngine. Its root is good to 1e-8.
  it.each([
    ['swap', 1, 8, 0.045, 0.020262432161571364],
    ['receiver', 1, 6, 0.035, 0.007804283694730423],
    ['payer', 5, 15, 0.05, 0.04078690514088133],
    ['receiver', 10, 30, 0.047, 0.06782028313861957],
    ['cap', 1, 7, 0.045, 0.02690852684619088],
    ['floor', 1, 7, 0.03, 0.016046515084283463],
  ] as const)('agrees with QuantLib on a %s from year %d to %d', (kind, start, end, rate, theirs) => {
    expect(plainPricer(kind, start, end, rate)(curve, settings)).toBeCloseTo(theirs, 7);
  });

  it('gives the closed form for an option on a zero-coupon bond', () => {
    const deviation =
      ((0.01 * (1 - Math.exp(-0.03 * (time(10) - time(2))))) / 0.03) *
      Math.sqrt((1 - Math.exp(-0.06 * time(2))) / 0.06);
    const moneyness = Math.log(discount(10) / (0.72 * discount(2))) / deviation + deviation / 2;
    const call = discount(10) * normalCdf(moneyness) - 0.72 * discount(2) * normalCdf(moneyness - deviation);
    expect(plainPricer('bond-call', 2, 10, 0, { strikePrice: 0.72 })(curve, settings)).toBeCloseTo(call, 12);
  });

  it('agrees with plain integration where rates and coupons are negative', () => {
    const negative = YieldCurve.flat(-0.007);
    const flows = [3, 4, 5, 6].map((years) => ({ years, amount: years === 6 ? 0.994 : -0.006 }));
    let integral = 0;
    for (let state = -8; state < 8; state += 1e-3) {
      const bond = flows.reduce((sum, { years, amount }) => {
        const deviation = 0.01 * Math.SQRT2 * (years - 2);
        return sum + amount * negative.discount(years) * Math.exp(-deviation * state - deviation ** 2 / 2);
      }, 0);
      integral += Math.max(bond - negative.discount(2), 0) * normalDensity(state) * 1e-3;
    }
    const option = { right: 'call', expiry: 2, strike: 1, flows } as const;
    expect(bondOptionValue(option, negative, { meanReversion: 0, volatility: 0.01 })).toBeCloseTo(integral, 7);
  });

  it('keeps parity for swaptions, caps and bond options in any market', () => {
    const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
    const tenors = [fc.integer({ min: 0, max: 20 }), fc.integer({ min: 1, max: 30 })] as const;
    fc.assert(
      fc.property(
        ...tenors,
        between(-0.02, 0.15),
        between(0, 1),
        between(0, 500),
        (start, term, rate, meanReversion, volBp) => {
          const end = start + term;
          const value = (kind: Parameters<typeof plainPricer>[0], volatility = volBp) =>
            plainPricer(kind, start, end, rate)(curve, settingsWith({ meanReversion, volBp: volatility }));
          expect(value('receiver') - value('payer')).toBeCloseTo(value('swap'), 9);
          for (const [call, put] of [
            ['floor', 'cap'],
            ['bond-call', 'bond-put'],
          ] as const) {
            const fair = atTheMoneyRate({ kind: call, start: inYears(start), end: inYears(end) }, market);
            const forward = (discount(start) - discount(end)) * (rate / fair - 1);
            expect(value(call) - value(put)).toBeCloseTo(forward, 9);
          }
          expect(value('receiver', 0)).toBeCloseTo(Math.max(value('swap'), 0), 9);
        },
      ),
      { seed: 3, numRuns: 60 },
    );
  });

  it("strikes a swap at a swap curve's own quote", () => {
    const quotes = [
      { tenor: '1Y', quote: 0.031 },
      { tenor: '7Y', quote: 0.0425 },
    ];
    const yieldCurve = bootstrapYieldCurve(asOf, { kind: 'swap', compounding: 'continuous', quotes }).curve;
    expect(atTheMoneyRate({ kind: 'swap', start: asOf, end: inYears(7) }, { asOf, yieldCurve })).toBeCloseTo(
      0.0425,
      12,
    );
  });
});

describe('trades that have aged', () => {
  const later = { asOf: asOf + 100, yieldCurve: curve.rolled(100 / 365) };

  it('carries a swap forward at the rate that it earned', () => {
    const swap = { kind: 'swap', start: asOf, end: inYears(5), rate: 0.05 } as const;
    const growth = 1 / curve.discount(100 / 365);
    const fixed = { ...swap, fixing: (growth - 1) * 3.6 };
    expect(pricerFor(fixed, later)(later.yieldCurve, settings)).toBeCloseTo(
      pricerFor(swap, market)(curve, settings) * growth,
      12,
    );
    expect([lacksFixing(swap, asOf), lacksFixing(swap, later.asOf), lacksFixing(fixed, later.asOf)]).toEqual([
      false,
      true,
      false,
    ]);
  });

  it("pays a cap's running period on its fixing", () => {
    const cap = { kind: 'cap', start: asOf, end: inYears(0.5), rate: 0.04, fixing: 0.06 } as const;
    expect(pricerFor(cap, later)(later.yieldCurve, settings)).toBeCloseTo(
      ((0.02 * 91) / 360) * later.yieldCurve.discount(83 / 365),
      12,
    );
  });

  it('gives nothing for an expired option', () => {
    expect(pricerFor({ kind: 'receiver', start: asOf + 30, end: inYears(5), rate: 0.09 }, later)(curve, settings)).toBe(
      0,
    );
  });
});

describe('risk', () => {
  it('matches the derivatives of a zero-coupon swap', () => {
    const risk = rateRisk(plainPricer('swap', 0, 7, 0), curve, settings);
    expect(risk.dv01).toBeCloseTo(1e-4 * time(7) * discount(7), 9);
    expect(risk.curvature).toBeCloseTo(time(7) ** 2 * discount(7), 3);
    expect(risk.keyRateDv01[5] / risk.dv01).toBeCloseTo(1, 2);
    expect(risk.vega).toBe(0);
  });

  it("sums a swaption's key rates to its DV01, and gives vega even with no volatility", () => {
    const fair = atTheMoneyRate({ kind: 'receiver', start: inYears(2), end: inYears(12) }, market);
    const price = plainPricer('receiver', 2, 12, fair);
    const risk = rateRisk(price, curve, settings);
    expect(risk.keyRateDv01.reduce((sum, dv01) => sum + dv01) / risk.dv01).toBeCloseTo(1, 4);
    expect((100 * risk.vega) / price(curve, settings)).toBeCloseTo(1, 2);
    expect(rateRisk(price, curve, settingsWith({ volBp: 0 })).vega / risk.vega).toBeCloseTo(1, 2);
  });
});
