import { describe, expect, test } from 'vitest';
import { claimsOf } from '../../../src-engine/models/claims.ts';
import { contractualModel } from '../../../src-engine/models/contractual.ts';
import { creditModel, hullWhiteModel, jointModel, sweepModel } from '../../../src-engine/models/sweep/model.ts';
import { sweepBack } from '../../../src-engine/models/sweep/backward.ts';
import { sweepForward } from '../../../src-engine/models/sweep/forward.ts';
import { spaceOf } from '../../../src-engine/models/sweep/space.ts';
import { caseWith, creditCurve, gapBp, inYears } from '../../support/engine.ts';
import { regressionOption } from '../../support/regression-monte-carlo.ts';

const FIXED = { rate: 0.06, maturity: inYears(4) };
const FLOORED = { ...FIXED, floating: { margin: 0.022, floor: 0.03 } };
const LOANS = [
  ['a fixed loan', FIXED],
  ['a floored floater', FLOORED],
];
const intensity = { meanReversion: 0.4, volatility: 0.08 };
const credit = creditCurve(0.04);

describe.each(LOANS)('the joint model on %s', { timeout: 120_000 }, (_, terms) => {
  test.each([-0.9, 0.6])('agrees with a regression Monte Carlo at a correlation of %s', (correlation) => {
    const loan = caseWith(terms, credit, { correlation, intensity });
    const simulated = regressionOption(loan, 40_000);
    const option = contractualModel.price(loan).value - jointModel.price(loan).value;
    expect(simulated.error).toBeLessThan(0.6e-4);
    expect(option - simulated.value).toBeGreaterThan(-3 * simulated.error);
    // A regression's policy is not quite optimal, so it may fall short by more.
    expect(option - simulated.value).toBeLessThan(3 * simulated.error + 0.5e-4);
  });

  test.each([-0.95, -0.3, 0, 0.9])('is within 1 bp of a grid twice as fine at a correlation of %s', (correlation) => {
    const loan = caseWith(terms, credit, { correlation, intensity });
    const fine = sweepModel('fine', { rates: true, credit: true, fineness: 2 });
    expect(gapBp(jointModel.price(loan).value, fine.price(loan).value)).toBeLessThan(1);
  });

  test.each(['payment-dates', 'anytime'])('falls back to each one-factor model (%s)', (prepay) => {
    const calmCredit = caseWith({ ...terms, prepay, penalty: 0.002 }, credit, {
      correlation: 0.5,
      intensity: { ...intensity, volatility: 2e-4 },
    });
    expect(gapBp(jointModel.price(calmCredit).value, hullWhiteModel.price(calmCredit).value)).toBeLessThan(0.4);
    const calmRates = caseWith({ ...terms, prepay, penalty: 0.002 }, credit, {
      correlation: 0.5,
      intensity,
      hullWhite: { meanReversion: 0.03, volatility: 1e-6 },
    });
    expect(gapBp(jointModel.price(calmRates).value, creditModel.price(calmRates).value)).toBeLessThan(0.4);
  });

  test.each([0, 0.6])('reprices both curves on every date at a correlation of %s', (correlation) => {
    const loan = caseWith({ ...terms, prepay: 'none' }, credit, { correlation, intensity });
    const space = spaceOf(loan, { rates: true, credit: true, fineness: 1 });
    const claims = claimsOf(loan);
    const presences = sweepForward(loan, space, claims, sweepBack(loan, space, claims, true));
    for (const { arriving, extraRecovery, extraInterest } of presences) {
      expect(gapBp(arriving, 1)).toBeLessThan(0.02);
      expect(gapBp(extraRecovery + extraInterest, 0)).toBeLessThan(0.002);
    }
  });
});
