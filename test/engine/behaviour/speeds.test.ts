import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { YieldCurve } from '../../../src-engine/curves/yield-curve.ts';
import type { LoanTerms } from '../../../src-engine/loans/terms.ts';
import { multiplesOnPath } from '../../../src-engine/models/behaviour/refinancing.ts';
import {
  cprAt,
  cprFromMonthly,
  cprFromPsa,
  logLogisticRate,
  monthlyFromCpr,
  psaFromCpr,
} from '../../../src-engine/models/behaviour/speeds.ts';
import { applyShock } from '../../../src-engine/risk/shocks.ts';
import { valueLoan } from '../../../src-engine/risk/value-loan.ts';
import { addMonths } from '../../../src-engine/time/day.ts';
import { AS_OF, creditCurve, CURVE, loanWith, marketWith } from '../../support/engine.ts';
import { mortgage, settingsFor } from './fixtures.ts';

const valueOf = (terms: LoanTerms, rule: string, market = marketWith()) =>
  valueLoan(terms, market, settingsFor(rule), { measures: 'all' });

describe('speeds', () => {
  it("gives the q column of Sherris's table 13, whose month t is formula 10 at t + 1", () => {
    const printed = [299, 337, 366, 390, 410, 428, 443, 457, 470, 481, 492];
    expect(printed.map((_, month) => Math.round(1e5 * logLogisticRate(0.008, 1.3, month + 2)))).toEqual(printed);
  });

  it('follows the PSA standard: 0.2% a month up to 6% at 30 months', () => {
    expect([0, 1, 15, 30, 200].map((age) => cprFromPsa(1, age))).toEqual([0, 0.002, 0.03, 0.06, 0.06]);
    expect(cprFromPsa(20, 30)).toBe(1);
    expect(monthlyFromCpr(0.06)).toBeCloseTo(0.005143, 6);
  });

  it('converts between monthly rates, CPR and PSA, and back', () => {
    const property = fc.property(
      fc.double({ min: 0, max: 0.5, noNaN: true }),
      fc.integer({ min: 1, max: 400 }),
      (monthly, age) => {
        const psa = psaFromCpr(cprFromMonthly(monthly), age);
        expect(monthlyFromCpr(cprFromPsa(psa, age))).toBeCloseTo(monthly, 11);
      },
    );
    fc.assert(property, { seed: 7 });
  });

  it('draws straight lines through a vector, flat beyond its ends', () => {
    const points = [
      { age: 6, rate: 0.02 },
      { age: 26, rate: 0.12 },
    ];
    expect([0, 6, 16, 26, 99].map((age) => cprAt({ kind: 'vector', points }, age).toFixed(4))).toEqual([
      '0.0200',
      '0.0200',
      '0.0700',
      '0.1200',
      '0.1200',
    ]);
  });
});

describe('formula 11', () => {
  const rule = {
    sensitivity: Math.log(4),
    threshold: 0.005,
    burnout: 0.02,
    averageMonths: 2,
    newLowOnly: true,
    tenorYears: 10,
    spread: 0,
  };
  // The averages are 6, 5.8, 5, 5.2, 5, 4.5 and 3.5%.
  const rates = [0.06, 0.056, 0.044, 0.06, 0.04, 0.05, 0.02];
  const multiples = (changes: object): number[] =>
    multiplesOnPath({ ...rule, ...changes }, 0.06, rates).map((each) => Number(each.toFixed(3)));

  it('needs a new low, between the threshold and the burnout point', () => {
    expect(multiples({})).toEqual([1, 1, 2, 1, 1, 2.828, 1]);
  });

  it('can do without the new low, or remember one from before', () => {
    expect(multiples({ newLowOnly: false })).toEqual([1, 1, 2, 1.741, 2, 2.828, 1]);
    expect(multiples({ pastLow: 0.048 })).toEqual([1, 1, 1, 1, 1, 2.828, 1]);
  });
});

describe('a fixed speed', () => {
  const flat = marketWith(undefined, YieldCurve.flat(0.03));
  const twoYears = loanWith({ frequency: 'annual', rate: 0.05, maturity: addMonths(AS_OF, 24), start: AS_OF });
  const [first, second] = [Math.exp(-0.03), Math.exp((-0.03 * 731) / 365)];

  it("prepays a year's CPR on an annual loan's first payment date, with the penalty", () => {
    const expected = first * (0.05 + 0.2 * 1.02) + second * 0.8 * 1.05;
    expect(valueOf({ ...twoYears, penalty: 0.02 }, 'cpr:20', flat).value).toBeCloseTo(expected, 12);
  });

  it('waits for the end of a lockout, and leaves alone a loan that cannot be prepaid', () => {
    expect(valueOf({ ...twoYears, lockoutEnd: addMonths(AS_OF, 13) }, 'cpr:20', flat).optionValue).toBeCloseTo(0, 12);
    expect(valueOf({ ...twoYears, prepay: 'none' }, 'cpr:20', flat).optionValue).toBe(0);
  });

  it('takes default from what is left', () => {
    const credit = creditCurve(0.02, 0);
    const [one, two] = [credit.hazard.factor(1), credit.hazard.factor(731 / 365)];
    const expected = first * one * 0.25 + second * two * 0.8 * 1.05;
    expect(valueOf(twoYears, 'cpr:20', marketWith(credit, flat.yieldCurve)).value).toBeCloseTo(expected, 12);
  });

  it('profits the lender on a loan below the market, and costs on one above', () => {
    expect(valueOf(mortgage({ rate: 0.02 }), 'psa:150').optionValue).toBeLessThan(-0.05);
    expect(valueOf(mortgage({ rate: 0.07 }), 'psa:150').optionValue).toBeGreaterThan(0.05);
  });

  it('leaves a floater with no margin at par', () => {
    const floater = mortgage({
      floating: { margin: 0 },
      maturity: addMonths(AS_OF, 120),
      rate: 12 * Math.expm1((0.03 * 30) / 365),
    });
    expect(valueOf(floater, 'cpr:15', flat).value).toBeCloseTo(1, 10);
    expect(valueOf(floater, 'behavioural', flat)).toMatchObject({ model: 'fixed-speed', standardErrors: undefined });
  });

  it("bears the lender's funding cost where optimal exercise does", () => {
    const liquidity = { costs: [0.01], transitionRates: [[0]], current: 0 };
    const floater = mortgage({ floating: { margin: 0.02 } });
    const funded = (rule: string) =>
      valueLoan(floater, flat, settingsFor(rule, {}, { liquidity }), { measures: 'value' });
    expect(funded('cpr:10').straightValue).toBeCloseTo(funded('optimal').straightValue, 12);
    expect(funded('cpr:10').value).toBeCloseTo(valueOf({ ...floater, spread: 0.01 }, 'cpr:10', flat).value, 8);
  });

  it('has the DV01 that a bump gives', () => {
    const credit = creditCurve(0.01);
    const at = (shift: number) =>
      valueOf(mortgage({ prepay: 'anytime' }), 'psa:200', marketWith(credit, CURVE.parallel(shift)));
    expect(at(0).risk!.loan.dv01).toBeCloseTo((at(-1e-4).value - at(1e-4).value) / 2, 8);
  });

  it("counts tomorrow's prepayments in theta", () => {
    const { value, risk } = valueOf(mortgage({ maturity: addMonths(AS_OF, 300) + 1 }), 'cpr:30', flat);
    expect(risk!.loan.theta).toBeCloseTo(value * Math.expm1(0.03 / 365), 10);
  });

  it('says when it takes a loan with no start date as new', () => {
    expect(valueOf(mortgage({ start: undefined }), 'psa:100').notices.join()).toContain('taken as new');
    expect(valueOf(mortgage({ start: undefined }), 'cpr:6').notices.join()).not.toContain('taken as new');
  });

  it('is scaled under the Basel shocks, which a behavioural rule is not', () => {
    const sizes = { USD: { parallel: 0, short: 0, long: 0 } };
    const shocked = (rule: string, shape: 'parallel-up' | 'flattener'): number => {
      const { market, settings } = applyShock(marketWith(), settingsFor(rule), { basel: { shape, sizes } }, 'USD');
      return valueLoan(mortgage(), market, settings, { measures: 'value' }).value;
    };
    expect(shocked('cpr:10', 'parallel-up')).toBeCloseTo(valueOf(mortgage(), 'cpr:8').value, 12);
    expect(shocked('psa:100', 'flattener')).toBeCloseTo(valueOf(mortgage(), 'psa:120').value, 12);
    expect(shocked('behavioural', 'flattener')).toBeCloseTo(valueOf(mortgage(), 'behavioural').value, 12);
  }, 60_000);
});
