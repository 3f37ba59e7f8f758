import { describe, expect, it, vi } from 'vitest';
import type { LoanTerms } from '../../../src-engine/loans/terms.ts';
import { meanOf, standardError } from '../../../src-engine/math/batches.ts';
import { type HedgeTrial, simulateHedge } from '../../../src-engine/models/behaviour/hedge-risk.ts';
import { projectPool } from '../../../src-engine/models/behaviour/projection.ts';
import type { BehaviouralRule } from '../../../src-engine/models/behaviour/settings.ts';
import { loanCase } from '../../../src-engine/models/loan-case.ts';
import { valueLoan } from '../../../src-engine/risk/value-loan.ts';
import { addMonths } from '../../../src-engine/time/day.ts';
import { AS_OF, marketWith } from '../../support/engine.ts';
import { mortgage, settingsFor } from './fixtures.ts';

vi.setConfig({ testTimeout: 120_000 });

function caseOf(rule: string, terms: LoanTerms) {
  const settings = settingsFor(rule);
  return [loanCase(terms, marketWith(), settings), settings.prepayment.rule as BehaviouralRule] as const;
}

describe('a projection', () => {
  it("runs a fixed speed's balance off by its CPR each year, with no spread", () => {
    const { bands, scheduled, baseSpeeds, samples } = projectPool(...caseOf('cpr:8', mortgage()));
    for (const band of bands) expect(band[24] / scheduled[24]).toBeCloseTo(0.92 ** 2, 12);
    expect(baseSpeeds[5]).toBeCloseTo(0.08, 12);
    expect(samples).toEqual([]);
  });

  it('spreads a behavioural pool into ordered bands, and speeds up only where the average falls', () => {
    const { bands, samples, baseSpeeds, meanSpeeds } = projectPool(...caseOf('behavioural', mortgage()));
    const atTenYears = bands.map((band) => band[120]);
    expect(atTenYears).toEqual(atTenYears.toSorted((a, b) => a - b));
    expect(atTenYears[0]).toBeLessThan(0.9 * atTenYears[4]);
    expect(meanSpeeds[60]).toBeGreaterThan(baseSpeeds[60]);
    const falls = samples.flatMap(({ speeds, averages }) =>
      speeds.flatMap((speed, i) => (speed > baseSpeeds[i] + 1e-9 ? [averages[i - 1] - averages[i]] : [])),
    );
    expect(falls.length).toBeGreaterThan(20);
    expect(Math.min(...falls)).toBeGreaterThan(0);
  });
});

describe('the risk of the hedge', () => {
  function run(rule: string, trial: HedgeTrial, paths: number, terms = mortgage()) {
    const outcomes = simulateHedge(
      ...caseOf(rule, terms),
      trial,
      Array.from({ length: paths }, (_, path) => path),
    );
    const of = (gains: number[]) => ({
      mean: meanOf(gains),
      error: standardError(gains),
      spread: standardError(gains) * Math.sqrt(paths),
    });
    return { unhedged: of(outcomes.map(({ unhedged }) => unhedged)), hedged: of(outcomes.map(({ hedged }) => hedged)) };
  }

  it('is next to nothing for a fixed speed that is forecast exactly, while the bare loan moves by its duration', () => {
    const { unhedged, hedged } = run('psa:150', { months: 12, speedError: 0 }, 400);
    const { risk } = valueLoan(mortgage(), marketWith(), settingsFor('psa:150'), { measures: 'all' });
    expect(unhedged.spread / (100 * risk!.loan.dv01)).toBeGreaterThan(0.7);
    expect(unhedged.spread / (100 * risk!.loan.dv01)).toBeLessThan(1);
    expect(Math.abs(unhedged.mean)).toBeLessThan(3 * unhedged.error);
    expect(Math.abs(hedged.mean) + hedged.spread).toBeLessThan(0.5e-4);
  });

  it('grows with the speed error, to about what that error does to the value', () => {
    const valueAt = (rule: string): number =>
      valueLoan(mortgage({ rate: 0.08 }), marketWith(), settingsFor(rule), { measures: 'value' }).value;
    const { hedged } = run('cpr:10', { months: 3, speedError: 0.2 }, 400, mortgage({ rate: 0.08 }));
    const [slow, fast] = [-0.2, 0.2].map((error) => valueAt(`cpr:${100 * (1 - 0.9 ** Math.exp(error))}`));
    expect(Math.abs(hedged.spread / ((slow - fast) / 2) - 1)).toBeLessThan(0.12);
  });

  it('takes most of the risk from a behavioural pool, and gains nothing by it', () => {
    const { unhedged, hedged } = run(
      'behavioural:slowdown=1',
      { months: 6, speedError: 0 },
      24,
      mortgage({ rate: 0.07, maturity: addMonths(AS_OF, 180) }),
    );
    expect(hedged.spread).toBeLessThan(unhedged.spread / 25);
    expect(Math.abs(hedged.mean)).toBeLessThan(5e-4);
  });

  it("gives a path's result whichever paths are run with it, and stops at maturity", () => {
    const short = caseOf('behavioural', mortgage({ frequency: 'quarterly', maturity: AS_OF + 200 }));
    const trial = { months: 24, speedError: 0.25 };
    expect(simulateHedge(...short, trial, [3])[0]).toEqual(
      simulateHedge(...short, { ...trial, months: 7 }, [1, 2, 3])[2],
    );
  });

  it('refuses a floater', () => {
    expect(() => run('cpr:8', { months: 1, speedError: 0 }, 2, mortgage({ floating: { margin: 0.01 } }))).toThrow(
      /floating-rate/,
    );
  });
});
