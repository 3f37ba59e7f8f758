import { describe, expect, test } from 'vitest';
import {
  adjustedFlows,
  presentValue,
  RECOVERY_ASSUMPTIONS,
  valueAndDuration,
} from '../../../src-engine/credit/adjusted-flows.ts';
import { type BondFitInputs, fitBonds } from '../../../src-engine/credit/bond-fit.ts';
import { accruedInterest, type Bond, bondFlows, type BondTerms } from '../../../src-engine/credit/bond.ts';
import { fitGovernmentBonds } from '../../../src-engine/credit/government-fit.ts';
import { curveFromPillars, repairPillars, survivalFaults } from '../../../src-engine/credit/pd-curve.ts';
import { parseDay } from '../../../src-engine/time/day.ts';
import { addTenor } from '../../../src-engine/time/tenor.ts';
import { asOf, yieldCurve } from './fixtures.ts';
import { madeUpBonds, RECOVERY, textbookPrice } from './made-up-bonds.ts';

const rising = (years: number) => Math.exp(-0.012 * years - 0.0005 * years * years);
const yearsTo = (tenor: string) => (addTenor(asOf, tenor) - asOf) / 365;
const fit = (bonds: Bond[], more: Partial<BondFitInputs> = {}) =>
  fitBonds(bonds, asOf, yieldCurve, { method: 'recovery-of-cash-flow', recovery: RECOVERY, seed: 1, ...more });
const bond: BondTerms = { coupon: 0.06, maturity: parseDay('2041-03-01'), frequency: 'semiannual', dayCount: '30/360' };

test('accrued interest follows the day count', () => {
  expect(accruedInterest(bond, asOf)).toBeCloseTo((0.06 * 104) / 360, 14);
  expect(accruedInterest({ ...bond, dayCount: 'ACT/ACT' }, asOf)).toBeCloseTo((0.03 * 106) / 184, 14);
  expect(accruedInterest(bond, parseDay('2026-09-01'))).toBe(0);
});

describe.each(RECOVERY_ASSUMPTIONS)('default-adjusted flows under recovery of %s', (assumption) => {
  const flows = bondFlows(bond, asOf);
  const risk = { survival: rising, recovery: RECOVERY, assumption };

  test("give back the model's price when discounted risk-free", () => {
    const price = adjustedFlows(flows, yieldCurve, risk).reduce(
      (sum, { paid, recovered }, i) => sum + (paid + recovered) * yieldCurve.discount(flows[i].years),
      0,
    );
    expect(price).toBeCloseTo(textbookPrice(bond, rising, assumption), assumption === 'face' ? 6 : 13);
  });

  test('have a shorter duration than the promised flows', () => {
    const durationOf = (given?: typeof risk) =>
      valueAndDuration((curve) => presentValue(flows, curve, given), yieldCurve).duration;
    expect(durationOf(risk)).toBeLessThan(Number(durationOf()) - 0.1);
    expect(durationOf({ ...risk, survival: () => 1 })).toBeCloseTo(Number(durationOf()), 9);
  });
});

describe('a fit to bond prices', () => {
  test.each([
    ['recovery-of-face', 'face', 0.001],
    ['recovery-of-cash-flow', 'cash-flow', 0.001],
    ['risky-zero-rm', 'market-value', 0.001],
    ['risky-zero-rt', 'treasury', 0.002],
  ] as const)('by %s finds the curve that made them', (method, assumption, tolerance) => {
    const { pillars, faults, inSample, outOfSample, allBonds } = fit(madeUpBonds(40, rising, assumption), { method });
    expect(pillars.map(({ tenor }) => tenor)).toEqual(Array.from({ length: 20 }, (_, i) => `${i + 1}Y`));
    for (const { tenor, cumulativePd } of pillars) {
      expect(Math.abs(cumulativePd - 1 + rising(yearsTo(tenor)))).toBeLessThan(tolerance);
    }
    expect([faults, inSample.count, outOfSample.count]).toEqual([[], 24, 16]);
    expect(Math.max(outOfSample.median, allBonds.median)).toBeLessThan(tolerance / 2);
  });

  test('follows a distressed issuer', () => {
    const distressed = (years: number) => Math.exp(-1.2 * years);
    const { pillars, faults } = fit(madeUpBonds(40, distressed, 'face'), { method: 'recovery-of-face' });
    expect(pillars[0].cumulativePd).toBeCloseTo(1 - distressed(1), 2);
    expect(faults).toEqual([]);
  });

  test('splits by its seed, whatever the order of the bonds, and the curve does not depend on the seed', () => {
    const bonds = madeUpBonds(30, rising, 'cash-flow', 5e-4);
    const samples = (given: Bond[], seed: number) => fit(given, { seed }).bonds.map(({ sample }) => sample);
    expect(samples(bonds.toReversed(), 1).reverse()).toEqual(samples(bonds, 1));
    expect(samples(bonds, 2)).not.toEqual(samples(bonds, 1));
    expect(fit(bonds, { seed: 2 }).pillars).toEqual(fit(bonds).pillars);
  });

  test('shows a mispriced bond as an outlier, and can leave it out', () => {
    const bonds = madeUpBonds(40, rising, 'cash-flow');
    bonds[10].cleanPrice -= 0.08;
    const cleaned = fit(bonds, { dropOutliers: true });
    expect(fit(bonds).bonds[10].outlier).toBe(true);
    expect(cleaned.bonds[10].sample).toBeUndefined();
    expect(cleaned.bonds[10].modelPrice - bonds[10].cleanPrice).toBeCloseTo(0.08, 3);
    expect(cleaned.pillars[4].cumulativePd).toBeCloseTo(1 - rising(yearsTo('5Y')), 3);
  });

  test('that is no survival curve says so, and values nothing until it is repaired', () => {
    const bonds = madeUpBonds(30, (years) => 1 - 0.02 * years + 0.0008 * years * years, 'cash-flow');
    const [raw, repaired] = [fit(bonds), fit(bonds, { repair: true })];
    expect(raw.faults).toEqual([expect.stringMatching(/survival rises at 1\dY/)]);
    expect(() => curveFromPillars('X', RECOVERY, asOf, raw.pillars)).toThrow(/Repair/);
    expect(survivalFaults(repaired.pillars)).toEqual([]);
    expect(repaired.allBonds.worst).toBeGreaterThan(raw.allBonds.worst);
    expect(repaired.warnings).toEqual([expect.stringMatching(/no default risk after/)]);
  });

  test('names the cause when it cannot be made', () => {
    const bonds = madeUpBonds(12, rising, 'cash-flow');
    expect(() => fit(bonds.slice(0, 3))).toThrow(/Too few bonds.* 3/);
    expect(() => fit(bonds.map((one) => ({ ...one, maturity: bond.maturity })))).toThrow(/Too few maturities/);
    expect(() => fit(bonds, { recovery: 1 })).toThrow(/recovery of 100%/);
    expect(() => fit(bonds.map((one, i) => ({ ...one, cleanPrice: i % 2 ? 0.5 : 1.5 })))).toThrow(/The fit failed/);
  });
});

test('a repair pools falling probabilities and keeps them within bounds', () => {
  const pillars = [-0.01, 0.25, 0.5, 0.25, 1.2].map((cumulativePd, i) => ({ tenor: `${i + 1}Y`, cumulativePd }));
  expect(survivalFaults(pillars)).toEqual([
    'survival is above 100% at 1Y',
    'survival rises at 4Y',
    'survival is zero or below at 5Y',
  ]);
  expect(repairPillars(pillars).map(({ cumulativePd }) => cumulativePd)).toEqual([0, 0.25, 0.375, 0.375, 0.9999]);
});

test('government bond prices give back their zero curve within 6 bp', () => {
  const { zeros } = fitGovernmentBonds(
    madeUpBonds(40, () => 1, 'treasury'),
    asOf,
    { seed: 1 },
  );
  expect(zeros).toHaveLength(21);
  for (const { tenor, zero } of zeros) expect(Math.abs(zero - yieldCurve.zero(yearsTo(tenor)))).toBeLessThan(6e-4);
});
