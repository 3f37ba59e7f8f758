import { describe, expect, test } from 'vitest';
import { YieldCurve } from '../../../src-engine/curves/yield-curve.ts';
import { normalCdf } from '../../../src-engine/math/normal.ts';
import { seededRandom } from '../../../src-engine/math/random.ts';
import { contractualModel } from '../../../src-engine/models/contractual.ts';
import { bumped } from '../../../src-engine/models/loan-case.ts';
import { hullWhiteModel, sweepModel } from '../../../src-engine/models/sweep/model.ts';
import { addMonths } from '../../../src-engine/time/day.ts';
import { bullets } from '../../bench/books.ts';
import { solveDaily } from '../../support/daily-solver.ts';
import { AS_OF, caseWith, creditCurve, CURVE, gapBp, inYears } from '../../support/engine.ts';

const valueOf = (loan) => hullWhiteModel.price(loan).value;
const optionOf = (loan) => contractualModel.price(loan).value - valueOf(loan);

function variedLoans(prepay, count: number) {
  const random = seededRandom(7);
  const pick = (choices) => choices[Math.floor(random.uniform() * choices.length)];
  return Array.from({ length: count }, () => {
    const hazard = pick([0, 0, 0.01, 0.04, 0.15]);
    const terms = {
      prepay,
      start: AS_OF - 200 - Math.floor(300 * random.uniform()),
      maturity: AS_OF + Math.round(365 * (pick([0.3, 1, 2, 3, 5, 7, 10, 20]) + random.uniform())),
      rate: 0.6 * hazard + 0.03 + 0.025 * random.uniform(),
      frequency: pick(['monthly', 'quarterly', 'semiannual', 'annual']),
      dayCount: pick(['30/360', 'ACT/360', 'ACT/365F', 'ACT/ACT']),
      repayment: pick(['bullet', 'annuity', 'linear']),
      penalty: pick([0, 0, 0.01, [0.03, 0.02, 0.01], [0, 0, 0.02]]),
      lockoutEnd: pick([undefined, undefined, AS_OF + 400]),
      spread: pick([0, 0, 0.004]),
    };
    const hullWhite = { meanReversion: pick([0, 0.03, 0.1, 0.4]), volatility: pick([0.005, 0.01, 0.016]) };
    return caseWith(terms, hazard ? creditCurve(hazard) : undefined, { hullWhite });
  });
}

describe('optimal prepayment under Hull-White', { timeout: 120_000 }, () => {
  test.each([
    [2, 0.035, 0.99695141],
    [5, 0.045, 1.00208635],
    [10, 0.04, 0.9554534],
    [10, 0.055, 1.00809777],
    [20, 0.05, 0.9686107],
  ])("a %s-year bullet at %s is within 0.5 bp of QuantLib 1.29's 1,600-step tree", (years, rate, peer) => {
    expect(gapBp(valueOf(caseWith({ maturity: inYears(years), rate })), peer)).toBeLessThan(0.5);
  });

  test.each([0.02, 0.036, 0.05])('with one date to prepay on, at %s, the option is a call on a zero bond', (rate) => {
    const loan = caseWith({
      rate,
      frequency: 'annual',
      maturity: addMonths(AS_OF, 60),
      lockoutEnd: addMonths(AS_OF, 48),
    });
    const [expiry, maturity] = loan.schedule.dates.slice(-2).map((date) => (date - AS_OF) / 365);
    const deviation =
      (0.01 * Math.sqrt(-Math.expm1(-0.06 * expiry) / 0.06) * -Math.expm1(-0.03 * (maturity - expiry))) / 0.03;
    const [bond, strike] = [(1 + rate) * CURVE.discount(maturity), CURVE.discount(expiry)];
    const distance = Math.log(bond / strike) / deviation + deviation / 2;
    expect(gapBp(optionOf(loan), bond * normalCdf(distance) - strike * normalCdf(distance - deviation))).toBeLessThan(
      0.01,
    );
  });

  test.each([
    ['payment-dates', 0.5],
    ['anytime', 1.5],
  ])('varied loans prepaid %s are within %s bp of a daily solver', (prepay, tolerance) => {
    for (const loan of variedLoans(prepay, 40))
      expect(gapBp(valueOf(loan), solveDaily(loan, 'rates'))).toBeLessThan(tolerance);
  });

  test("the benchmark's bullets are within 0.3 bp of a grid four times as fine", () => {
    const fine = sweepModel('fine', { rates: true, credit: false, fineness: 4 });
    for (const loan of bullets(300).map((terms) => caseWith(terms)))
      expect(gapBp(valueOf(loan), fine.price(loan).value)).toBeLessThan(0.3);
  });

  test('a loan whose grid overflows is refused, and not given a worthless option', () => {
    const hullWhite = { meanReversion: 0, volatility: 0.03 };
    expect(() => valueOf(caseWith({ maturity: 'perpetual' }, undefined, { hullWhite }))).toThrow(/too extreme/);
  });

  test('negative rates need nothing special', () => {
    const loan = bumped(caseWith({ rate: -0.002 }), { yieldCurve: YieldCurve.flat(-0.005) });
    expect(gapBp(valueOf(loan), solveDaily(loan, 'rates'))).toBeLessThan(0.5);
  });

  test.each(['payment-dates', 'anytime'])('a prohibitive penalty gives back the plain loan (%s)', (prepay) => {
    expect(optionOf(caseWith({ prepay, penalty: 1 }, creditCurve(0.02)))).toBe(0);
  });

  test('with no volatility the borrower takes the best date that the curve offers', () => {
    const loan = caseWith({ rate: 0.037 }, undefined, { hullWhite: { meanReversion: 0.03, volatility: 0 } });
    const { dates, fractions } = loan.schedule;
    let coupons = 0;
    const costs = dates.map((date, period) => {
      const discount = CURVE.discount((date - AS_OF) / 365);
      return (coupons += 0.037 * fractions[period] * discount) + discount;
    });
    expect(valueOf(loan)).toBeCloseTo(Math.min(...costs), 12);
  });

  test('a loan far above the market, free to prepay today, is worth its balance and accrued interest', () => {
    expect(valueOf(caseWith({ rate: 0.12, prepay: 'anytime' }))).toBeCloseTo(1 + (0.12 * 50) / 360, 12);
  });

  test('the value does not jump as the end of a lockout crosses a payment date', () => {
    const paymentDate = caseWith().schedule.dates[4];
    const values = [-3, -2, -1, 0, 1, 2, 3].map((days) =>
      valueOf(caseWith({ prepay: 'anytime', dayCount: 'ACT/365F', lockoutEnd: paymentDate + days })),
    );
    for (let i = 2; i < values.length; i++)
      expect(gapBp(values[i] - values[i - 1], values[i - 1] - values[i - 2])).toBeLessThan(0.1);
  });

  test('more freedom, more volatility and less penalty each make the option dearer', () => {
    const base = optionOf(caseWith({ penalty: 0.01 }));
    expect(optionOf(caseWith({ penalty: 0.01, prepay: 'anytime' }))).toBeGreaterThan(base);
    expect(optionOf(caseWith({ penalty: 0.01 }, undefined, { volatilityShift: 0.001 }))).toBeGreaterThan(base);
    expect(optionOf(caseWith({ penalty: 0.005 }))).toBeGreaterThan(base);
  });

  test('a value has the same bits whatever was valued before it', () => {
    const first = valueOf(caseWith({ prepay: 'anytime', rate: 0.038 }));
    for (let i = 0; i < 520; i++) valueOf(caseWith({ maturity: inYears(1) }, undefined, { volatilityShift: i * 1e-6 }));
    variedLoans('anytime', 5).forEach(valueOf);
    expect(valueOf(caseWith({ prepay: 'anytime', rate: 0.038 }))).toBe(first);
  });
});

describe('the exercise boundary', () => {
  test('on the last date is the rate at which the last payment is worth par', () => {
    const loan = caseWith();
    const { measure, lines } = hullWhiteModel.boundary!(loan);
    const { day, level } = lines[0].at(-1)!;
    expect(measure).toBe('rate');
    expect(level).toBeCloseTo((Math.log(1 + 0.045 / 4) * 365) / (loan.schedule.dates.at(-1)! - day), 5);
  });

  test('lies below the coupon, and lower for a borrower who may wait a day at a time', () => {
    const [dates, anytime] = ['payment-dates', 'anytime'].map(
      (prepay) => hullWhiteModel.boundary!(caseWith({ prepay })).lines[0],
    );
    for (const { day, level } of dates) {
      expect(level).toBeLessThan(0.0455);
      expect(anytime.find((point) => point.day === day)!.level).toBeLessThan(level!);
    }
  });

  test('does not zigzag with the 31st days of a 30/360 loan', () => {
    const [line] = hullWhiteModel.boundary!(caseWith({ prepay: 'anytime' })).lines;
    for (let i = 1; i < 30; i++) expect(gapBp(line[i].level!, line[i - 1].level!)).toBeLessThan(3);
  });
});
