import { describe, expect, test } from 'vitest';
import { bootstrapYieldCurve } from '../../../src-engine/curves/bootstrap.ts';
import type { LoanTerms, RateModelName } from '../../../src-engine/loans/terms.ts';
import { fitBinomial } from '../../../src-engine/models/lattice/binomial.ts';
import { optionTables } from '../../../src-engine/models/lattice/sherris.ts';
import { loanCase } from '../../../src-engine/models/loan-case.ts';
import { modelFor } from '../../../src-engine/models/registry.ts';
import { valueLoan } from '../../../src-engine/risk/value-loan.ts';
import { addMonths } from '../../../src-engine/time/day.ts';
import { solveDaily } from '../../support/daily-solver.ts';
import { AS_OF, creditCurve, inYears, loanWith, marketWith, settingsWith } from '../../support/engine.ts';
import { expectNear } from '../../support/near.ts';

const BP = 1e-4;
const LATTICES = ['lattice-normal', 'lattice-lognormal'] as const;
const RISKY = marketWith(creditCurve(0.02));

const under = (rateModel: RateModelName, lattice = {}) =>
  settingsWith({
    rateModel,
    hullWhite: { meanReversion: 0, volatility: 0.01 },
    lattice: { stepsPerYear: 12, lognormalVolatility: 0.2, shift: 0, ...lattice },
  });
const valued = (terms: LoanTerms, settings = under('lattice-normal'), market = RISKY) =>
  valueLoan(terms, market, settings, { measures: 'all' });
const flatMarket = (rate: number, credit = RISKY.creditCurveOf(loanWith())) =>
  marketWith(
    credit,
    bootstrapYieldCurve(AS_OF, { kind: 'zero', compounding: 'continuous', quotes: [{ tenor: '5Y', quote: rate }] })
      .curve,
  );

const LOANS: Record<string, LoanTerms> = {
  'a quarterly bullet': loanWith({ rate: 0.055 }),
  'a monthly annuity, prepayable on any day': loanWith({
    rate: 0.052,
    frequency: 'monthly',
    repayment: 'annuity',
    prepay: 'anytime',
  }),
  'a locked-out loan with falling penalties': loanWith({
    rate: 0.06,
    maturity: inYears(7),
    start: AS_OF - 200,
    repayment: 'linear',
    dayCount: 'ACT/360',
    prepay: 'anytime',
    penalty: [0.03, 0.02, 0.01],
    lockoutEnd: AS_OF + 300,
  }),
};

describe('the normal lattice, on real dates and with default risk', () => {
  test.each(Object.entries(LOANS))('agrees with a daily solver on %s', (_, terms) => {
    const daily = solveDaily(loanCase(terms, RISKY, under('hull-white')), 'rates');
    const { value, optionValue } = valued(terms);
    expect(optionValue).toBeGreaterThan(20 * BP);
    expectNear(value, daily, 0.4 * BP);
  });

  test('converges to Hull-White with no mean reversion', () => {
    const terms = loanWith({ rate: 0.055, maturity: inYears(20), frequency: 'annual' });
    const hullWhite = valued(terms, under('hull-white')).value;
    const errors = [3, 12, 48, 192].map((stepsPerYear) =>
      Math.abs(valued(terms, under('lattice-normal', { stepsPerYear })).value - hullWhite),
    );
    expect(errors[1]).toBeLessThan(errors[0] / 2);
    expect(errors[2]).toBeLessThan(errors[1] / 2);
    expect(errors[3]).toBeLessThan(0.1 * BP);
  });

  test("has Hull-White's risk figures and exercise boundary", () => {
    const terms = LOANS['a quarterly bullet'];
    const [ours, theirs] = (['lattice-normal', 'hull-white'] as const).map((name) => {
      const loan = loanCase(terms, RISKY, under(name));
      return { risk: valued(terms, under(name)).risk!.loan, line: modelFor(loan).boundary!(loan).lines[0] };
    });
    for (const field of ['dv01', 'cs01', 'vega'] as const) expectNear(ours.risk[field] / theirs.risk[field], 1, 0.01);
    expect(ours.line.map(({ day }) => day)).toEqual(theirs.line.map(({ day }) => day));
    ours.line.forEach(({ level }, i) => expectNear(level, theirs.line[i].level!, 4 * BP));
  });
});

test("the lognormal lattice agrees with Sherris's own algorithm on fine steps", () => {
  const [stepsPerYear, years, force] = [365, 3, 0.04];
  const inputs = {
    stepsPerYear,
    distribution: 'lognormal' as const,
    zeroYields: Array(stepsPerYear * years).fill(2 * Math.expm1(force / 2)),
    // His volatility is of the semiannual rate, and the book's of the continuous one.
    volatilities: Array(stepsPerYear * years).fill((0.2 * (force / 2)) / -Math.expm1(-force / 2)),
  };
  const { option } = optionTables(fitBinomial(inputs), { principal: 1, ratePerStep: 0.038 / 365, repayment: 'bullet' });
  const terms = loanWith({
    maturity: AS_OF + 365 * years,
    rate: 0.038 * (1 + 0.038 / 24),
    frequency: 'monthly',
    dayCount: 'ACT/365F',
    prepay: 'anytime',
  });
  const ours = valued(terms, under('lattice-lognormal'), marketWith(undefined, flatMarket(force).yieldCurve));
  expectNear(ours.optionValue, option[0][0], 0.3 * BP);
});

describe.each(LATTICES)('%s', (name) => {
  const terms = LOANS['a quarterly bullet'];

  test("is chosen by the portfolio's settings, or by the loan over them", () => {
    const byPortfolio = valued(terms, under(name));
    expect(byPortfolio.model).toBe(name);
    expect(valued({ ...terms, rateModel: name }, under('hull-white'))).toEqual(byPortfolio);
    expect(valued({ ...terms, rateModel: 'hull-white' }, under(name)).model).toBe('rates');
  });

  test('gives back the plain loan under a prohibitive penalty', () => {
    expectNear(valued({ ...terms, penalty: 1 }, under(name)).optionValue, 0, 1e-9);
  });

  test('gives the DV01 that moving the curve does', () => {
    const [down, base, up] = [-BP, 0, BP].map((shift) => valued(terms, under(name), flatMarket(0.042 + shift)));
    expectNear(base.risk!.loan.dv01 / ((down.value - up.value) / 2), 1, 0.002);
  });

  test('refuses a perpetual loan', () => {
    expect(() => valued({ ...terms, maturity: 'perpetual' }, under(name))).toThrow(/perpetual.*Hull-White/);
  });

  test('refuses a lattice too large to hold', () => {
    const long = { ...terms, maturity: addMonths(AS_OF, 1200) };
    expect(() => valued(long, under(name, { stepsPerYear: 365 }))).toThrow(/limit of 8 million nodes/);
  });
});

test('the lognormal lattice refuses negative forward rates, and takes them with a shift', () => {
  const [terms, market] = [loanWith({ rate: 0.008 }), flatMarket(-0.005)];
  expect(() => valued(terms, under('lattice-lognormal'), market)).toThrow(
    /is -0\.50%\. Set a shift of more than 0\.50%, or use the normal lattice or Hull-White/,
  );
  // Far from its floor, a shifted lognormal rate is nearly normal: 5% of 20% is 100 bp.
  const shifted = valued(terms, under('lattice-lognormal', { shift: 0.205, lognormalVolatility: 0.05 }), market);
  expectNear(shifted.optionValue / valued(terms, under('lattice-normal'), market).optionValue, 1, 0.01);
});
