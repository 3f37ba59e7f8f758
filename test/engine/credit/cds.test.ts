import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bootstrapCds, type CdsQuotes } from '../../../src-engine/credit/cds-bootstrap.ts';
import { cdsContract, isdaContract, isdaMaturity } from '../../../src-engine/credit/cds-contract.ts';
import { FlatRates } from '../../../src-engine/curves/flat-rates.ts';
import { YieldCurve } from '../../../src-engine/curves/yield-curve.ts';
import { formatDay, parseDay } from '../../../src-engine/time/day.ts';
import { asOf, yieldCurve, zeroCurve } from './fixtures.ts';

const TENORS = ['1Y', '2Y', '3Y', '5Y', '7Y', '10Y'];

const quoted = (spreadsBp: number[], more: Partial<CdsQuotes> = {}, tenors = TENORS): CdsQuotes => ({
  name: 'X',
  recovery: 0.4,
  convention: 'isda',
  quotes: spreadsBp.map((bp, i) => ({ tenor: tenors[i], spread: bp / 1e4 })),
  ...more,
});
const build = (quotes: CdsQuotes, curve = yieldCurve) => bootstrapCds(asOf, curve, quotes);

function percentPds(quotes: CdsQuotes, curve = yieldCurve) {
  const { hazard } = build(quotes, curve).curve;
  return hazard.times.map((years) => 100 * (1 - hazard.factor(years)));
}

describe('the ISDA convention', () => {
  test.each([
    ['2026-03-19', '5Y', '2030-12-20'],
    ['2026-03-20', '5Y', '2031-06-20'],
    ['2026-09-19', '6M', '2026-12-20'],
    ['2026-09-20', '6M', '2027-06-20'],
    ['2026-12-31', '1Y', '2027-12-20'],
    ['2027-01-04', '3M', '2027-03-20'],
  ])('a trade on %s for %s matures on %s', (trade, tenor, maturity) => {
    expect(formatDay(isdaMaturity(parseDay(trade), tenor))).toBe(maturity);
  });

  test.each([
    [[25, 33, 45, 70, 90, 105], 0.4, [0.4253134534, 1.118806844, 2.290460005, 5.930334352, 10.6147268, 17.29171653]],
    [[180, 230, 280, 350, 385, 400], 0.35, [2.793080961, 7.00327056, 12.52642382, 24.763595, 35.89788618, 48.35187594]],
    [[750, 650, 580, 500, 465, 440], 0.4, [12.0049738, 19.57284253, 24.91920098, 33.03082424, 40.2102151, 49.62668087]],
  ])("agrees with QuantLib 1.29's ISDA engine on %j", (spreads, recovery, theirs) => {
    percentPds(quoted(spreads, { recovery })).forEach((pd, i) => expect(Math.abs(pd - theirs[i])).toBeLessThan(0.002));
  });

  test('protection has its closed form under flat rates', () => {
    const maturity = isdaMaturity(asOf, '5Y');
    const { protection } = isdaContract(asOf, maturity, YieldCurve.flat(0.04)).legs(FlatRates.constant(0.03));
    const atSettlement = Math.exp((0.04 * 3) / 365);
    expect(protection).toBeCloseTo((atSettlement * 3 * -Math.expm1((-0.07 * (maturity - asOf)) / 365)) / 7, 13);
  });

  test('on any trade date, a riskless annuity at zero rates counts the days of protection', () => {
    for (let trade = asOf; trade < asOf + 800; trade++) {
      const { maturity, legs } = cdsContract('isda', trade, '1Y', YieldCurve.flat(0));
      expect(legs(FlatRates.constant(0)).annuity).toBeCloseTo((maturity - trade) / 360, 12);
    }
  });

  test('upfronts with a running coupon give the curve of the par spreads they came from', () => {
    const { curve } = build(quoted([180, 230, 280, 350, 385, 400]));
    const quotes = TENORS.map((tenor) => {
      const { protection, annuity } = cdsContract('isda', asOf, tenor, yieldCurve).legs(curve.hazard);
      return { tenor, spread: 0.05, upfront: 0.6 * protection - 0.05 * annuity };
    });
    const again = build(quoted([], { quotes }));
    again.curve.hazard.rates.forEach((rate, i) => expect(rate).toBeCloseTo(curve.hazard.rates[i], 11));
    expect(again.pillars[3].parSpread).toBeCloseTo(0.035, 11);
    expect(again.curve.sensitivities[3].hazardChanges[3]).toBeCloseTo(curve.sensitivities[3].hazardChanges[3], 10);
  });

  test('a distressed name has a hazard above 1, out to thirty years', () => {
    const tenors = ['1Y', '3Y', '5Y', '10Y', '15Y', '20Y', '30Y'];
    const { curve } = build(quoted(Array(7).fill(6000), { recovery: 0.6 }, tenors));
    for (const rate of curve.hazard.rates) expect(Math.abs(rate - 1.52)).toBeLessThan(0.02);
    expect(curve.sensitivities.flatMap(({ hazardChanges }) => hazardChanges).every(Number.isFinite)).toBe(true);
  });
});

test("the paper's convention gives Tutakne's third bank, with year 10 recomputed", () => {
  const years = Array.from({ length: 10 }, (_, i) => `${i + 1}Y`);
  const zeros = [2.904, 3.001, 3.099, 3.196, 3.294, 3.391, 3.488, 3.586, 3.683, 3.781];
  const spreads = [130.6, 170, 213.7, 250.2, 277.6, 304.9, 323.4, 336.3, 345.6, 353.2];
  const theirs = [2.35, 6.04, 11.19, 17.09, 23.1, 29.63, 35.57, 40.93, 45.79, 50.32];
  percentPds(
    quoted(spreads, { recovery: 0.45, convention: 'annual-protection' }, years),
    zeroCurve(Object.fromEntries(years.map((tenor, i) => [tenor, zeros[i]]))),
  ).forEach((pd, i) => expect(Math.abs(pd - theirs[i])).toBeLessThan(0.01));
});

describe('any curve', () => {
  test('reprices its quotes, and its sensitivities match a rebuilt curve', () => {
    const inputs = fc.record({
      level: fc.integer({ min: 5, max: 900 }),
      slope: fc.integer({ min: -5, max: 8 }),
      rate: fc.integer({ min: -2, max: 12 }),
      convention: fc.constantFrom('isda' as const, 'annual-protection' as const),
      moved: fc.integer({ min: 0, max: 5 }),
    });
    fc.assert(
      fc.property(inputs, ({ level, slope, rate, convention, moved }) => {
        const spreads = TENORS.map((_, i) => level * (1 + (slope * i) / 100));
        const flat = YieldCurve.flat(rate / 100);
        const withBump = (bp: number) => build(quoted(spreads.with(moved, spreads[moved] + bp), { convention }), flat);
        const [{ curve, pillars }, up, down] = [0, 0.01, -0.01].map(withBump);
        pillars.forEach(({ parSpread, spread }) => expect(parSpread).toBeCloseTo(spread, 11));
        curve.sensitivities[moved].hazardChanges.forEach((change, i) =>
          expect(change).toBeCloseTo((up.curve.hazard.rates[i] - down.curve.hazard.rates[i]) / 0.02, 8),
        );
      }),
      { seed: 4, numRuns: 60 },
    );
  });

  test('with spreads of zero has no hazard, and still has sensitivities', () => {
    const { curve } = build(quoted([0, 0]));
    expect(curve.hazard.rates).toEqual([0, 0]);
    expect(curve.sensitivities[0].hazardChanges[0]).toBeCloseTo(1e-4 / 0.6, 5);
  });

  test('is refused at the tenor that needs a negative hazard, or floored with its repricing error', () => {
    const quotes = quoted([800, 700, 150, 600], {}, ['1Y', '3Y', '5Y', '10Y']);
    expect(() => build(quotes)).toThrow(/5Y quote needs a negative hazard/);
    const { curve, pillars } = build({ ...quotes, floorHazard: true });
    expect(curve.hazard.rates[2]).toBe(0);
    expect(pillars.map(({ floored }) => floored)).toEqual([false, false, true, false]);
    expect(pillars[2].repricingError).toBeCloseTo(pillars[2].parSpread - 0.015, 12);
    expect(pillars[2].repricingError).toBeGreaterThan(0.02);
    expect(pillars[3].parSpread).toBeCloseTo(0.06, 11);
  });

  test.each([
    [quoted([100], { recovery: 1 }), /recovery of 100%/],
    [quoted([100, 100], {}, ['12M', '1Y']), /same date/],
    [quoted([100], {}, ['1M']), /not a standard CDS tenor/],
    [quoted([], { quotes: [{ tenor: '5Y', spread: 0.05, upfront: 0.7 }] }), /No hazard rate fits the 5Y/],
  ])('names the cause of a refusal (%#)', (quotes, cause) => {
    expect(() => build(quotes)).toThrow(cause);
  });
});
