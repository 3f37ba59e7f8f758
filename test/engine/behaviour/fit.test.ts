import { describe, expect, it, vi } from 'vitest';
import { fitBehaviour, FITTED_PARAMETERS } from '../../../src-engine/models/behaviour/fit/fit.ts';
import type { BehaviouralRule } from '../../../src-engine/models/behaviour/settings.ts';
import { settingsFor } from './fixtures.ts';
import { type HistoryRecipe, madeUpHistory, TRUE_PARAMETERS } from './made-up-history.ts';

vi.setConfig({ testTimeout: 120_000 });

const HELD = settingsFor('behavioural').prepayment.rule as BehaviouralRule;
const fitted = (recipe: HistoryRecipe) => fitBehaviour(madeUpHistory(recipe), HELD);
const doubted = (recipe: HistoryRecipe): string[] => {
  const { estimates } = fitted(recipe);
  return FITTED_PARAMETERS.filter((name) => estimates[name].doubt);
};

describe('fitting to a history', () => {
  it('recovers a history with no noise exactly, up to the gaps between the incentives seen', () => {
    const { estimates, rootMeanSquareError } = fitted({ seed: 1, noise: 0 });
    expect(rootMeanSquareError).toBeLessThan(1e-8);
    expect(estimates.g.value).toBeCloseTo(0.01, 7);
    expect(estimates.p.value).toBeCloseTo(1.5, 5);
    expect(estimates.b.value / estimates.burnout.value).toBeCloseTo(48, 3);
    for (const name of ['threshold', 'burnout'] as const) {
      expect(estimates[name].low).toBeLessThanOrEqual(TRUE_PARAMETERS[name]);
      expect(estimates[name].high).toBeGreaterThanOrEqual(TRUE_PARAMETERS[name]);
    }
  });

  it('recovers known parameters through 15% noise, inside its stated ranges about 19 times in 20', () => {
    const fits = Array.from({ length: 30 }, (_, seed) => fitted({ seed, noise: 0.15 }).estimates);
    const tolerances = { g: 0.0004, p: 0.12, b: 0.15, threshold: 0.0015, burnout: 0.0005 };
    for (const name of FITTED_PARAMETERS) {
      const truth = TRUE_PARAMETERS[name];
      const worst = Math.max(...fits.map((fit) => Math.abs(fit[name].value - truth)));
      const covered = fits.filter((fit) => fit[name].low! <= truth && truth <= fit[name].high!).length;
      expect(worst).toBeLessThan(tolerances[name]);
      expect(covered).toBeGreaterThanOrEqual(25);
    }
  });

  it.each([
    { g: 0.002, p: 0.8, b: 2.5, threshold: 0.003, burnout: 0.02 },
    { g: 0.03, p: 3, b: 0.7, threshold: 0.01, burnout: 0.028 },
  ])('finds parameters far from the usual ones: %o', (truth) => {
    const { estimates } = fitted({ seed: 3, noise: 0.05, truth });
    for (const name of ['g', 'p', 'b', 'burnout'] as const)
      expect(estimates[name].value / truth[name]).toBeCloseTo(1, 1);
  });

  it('has no doubts about a rich history', () => {
    expect(doubted({ seed: 1, noise: 0.1 })).toEqual([]);
  });

  it('doubts refinancing where rates only rose, and trusts none that it finds in noise', () => {
    expect(doubted({ seed: 1, noise: 0.1, marketByYear: [4, 6, 7, 8], months: 36, issues: [0, 6] })).toEqual([
      'b',
      'threshold',
      'burnout',
    ]);
    const found = Array.from(
      { length: 10 },
      (_, seed) => fitted({ seed, noise: 0.15, truth: { ...TRUE_PARAMETERS, b: 0 } }).estimates.b,
    );
    expect(found.filter(({ value }) => value === 0).length).toBeGreaterThanOrEqual(8);
    expect(found.filter(({ doubt }) => doubt === undefined)).toEqual([]);
  });

  it('doubts the burnout point, and so b, where the incentive never reached it', () => {
    expect(
      doubted({ seed: 1, noise: 0.05, marketByYear: [7, 7, 6.5, 5.8, 5.2, 6], months: 60, issues: [0, 12] }),
    ).toEqual(['b', 'burnout']);
  });

  it('doubts the run-off of a young, noisy pool', () => {
    expect(doubted({ seed: 2, noise: 0.4, months: 14, issues: [0] })).toContain('g');
  });

  it('passes over missing months', () => {
    const pools = madeUpHistory({ seed: 1, noise: 0 }).map((pool) => ({
      ...pool,
      months: pool.months.filter((_, age) => age !== 80),
    }));
    const { months, estimates } = fitBehaviour(pools, HELD);
    expect(months).toHaveLength(120 + 108 + 96 + 84 - 8);
    expect(estimates.g.value).toBeCloseTo(0.01, 7);
  });

  it('refuses a history that is too short, or has its balances swapped', () => {
    expect(() => fitted({ seed: 1, noise: 0, months: 8, issues: [0] })).toThrow(/gives 8 monthly prepayment rates/);
    const swapped = madeUpHistory({ seed: 1, noise: 0 }).map((pool) => ({
      ...pool,
      months: pool.months.map((row) => ({ ...row, actual: row.scheduled, scheduled: row.actual })),
    }));
    expect(() => fitBehaviour(swapped, HELD)).toThrow(/swapped/);
  });
});
