import { describe, expect, it, vi } from 'vitest';
import { keyRateTent } from '../../../src-engine/curves/key-rates.ts';
import { YieldCurve } from '../../../src-engine/curves/yield-curve.ts';
import { withSpreadsMoved } from '../../../src-engine/credit/credit-curve.ts';
import type { LoanTerms } from '../../../src-engine/loans/terms.ts';
import { meanOf, standardError } from '../../../src-engine/math/batches.ts';
import { blackPut } from '../../../src-engine/math/black.ts';
import { habitsOf } from '../../../src-engine/models/behaviour/model.ts';
import { poolClaims } from '../../../src-engine/models/behaviour/plan.ts';
import { poolOf } from '../../../src-engine/models/behaviour/pool.ts';
import { runPool } from '../../../src-engine/models/behaviour/simulation/pool-run.ts';
import { Signals } from '../../../src-engine/models/behaviour/simulation/signals.ts';
import { pathsFor, poolPrice } from '../../../src-engine/models/behaviour/simulation/model.ts';
import { loanCase } from '../../../src-engine/models/loan-case.ts';
import { type BehaviouralRule, RATE_PROCESSES } from '../../../src-engine/models/behaviour/settings.ts';
import { shortRateOf } from '../../../src-engine/models/behaviour/simulation/processes.ts';
import { RatePaths } from '../../../src-engine/models/behaviour/simulation/rate-paths.ts';
import { logBondDeviation } from '../../../src-engine/models/factors/hull-white.ts';
import type { ModelSettings } from '../../../src-engine/models/settings.ts';
import { valueLoan } from '../../../src-engine/risk/value-loan.ts';
import { addMonths } from '../../../src-engine/time/day.ts';
import { AS_OF, creditCurve, CURVE, marketWith } from '../../support/engine.ts';
import { mortgage, settingsFor } from './fixtures.ts';
import { plainSimulation } from './plain-simulation.ts';

vi.setConfig({ testTimeout: 120_000 });

const priced = (terms: LoanTerms, settings: ModelSettings, market = marketWith()) =>
  valueLoan(terms, market, settings, { measures: 'value' });
const measured = (terms: LoanTerms, settings: ModelSettings, market = marketWith()) =>
  valueLoan(terms, market, settings, { measures: 'all' });

const pathsOf = (process: string, seed: number): RatePaths =>
  new RatePaths({
    rate: shortRateOf(settingsFor('behavioural', { process }), CURVE),
    curve: CURVE,
    asOf: AS_OF,
    anchor: AS_OF,
    tenorYears: 5,
    count: 2048,
    seed,
  });

function expectOverSeeds(
  process: string,
  exact: number,
  widestError: number,
  figure: (paths: RatePaths) => number,
): void {
  const figures = Array.from({ length: 12 }, (_, seed) => figure(pathsOf(process, seed)));
  expect(standardError(figures)).toBeLessThan(widestError);
  expect(Math.abs(meanOf(figures) - exact)).toBeLessThan(3 * standardError(figures));
}

/** Of a payoff on a five-year bond's price, as a share of its forward price. */
function discountedMean(paths: RatePaths, month: number, payoff: (bond: number) => number): number {
  const { deflators, termDeviations } = paths.at(month);
  return meanOf([...deflators].map((deflator, path) => deflator * payoff(Math.exp(-5 * termDeviations[path]))));
}

const SEASONS = 'seasonality=70/70/90/100/120/130/130/120/110/100/80/80';

describe('rate paths', () => {
  it.each(RATE_PROCESSES)('%s reprices the curve at every month', (process) => {
    const paths = pathsOf(process, 1);
    for (let month = 0; month <= 600; month++) expect(meanOf([...paths.at(month).deflators])).toBeCloseTo(1, 6);
  });

  it.each(['hull-white', 'normal', 'hjm-square-root'])(
    "%s gives bond prices by Yao's formula 10 that discount to today's",
    (process) => {
      expectOverSeeds(process, 1, 3e-4, (paths) => discountedMean(paths, 120, (bond) => bond));
    },
  );

  it.each([
    ['hull-white', 0.03],
    ['normal', 0],
  ] as const)('%s prices a bond option as the closed form does', (process, meanReversion) => {
    const exact = blackPut(1, 1, logBondDeviation({ meanReversion, volatility: 0.01 }, 1826 / 365, 5)).value;
    expectOverSeeds(process, exact, exact / 200, (paths) => discountedMean(paths, 60, (bond) => Math.max(1 - bond, 0)));
  });

  it('spreads lognormal rates by their volatility, and mean-reverting ones by less', () => {
    const logSpread = (paths: RatePaths, loading: number): number => {
      const forward = CURVE.forward(paths.yearsTo(120), paths.yearsTo(121));
      const logs = [...paths.at(120).termDeviations].map((deviation) => Math.log(forward + deviation / loading));
      return standardError(logs) * Math.sqrt(logs.length);
    };
    expectOverSeeds('lognormal', 0.2 * Math.sqrt(10), 0.003, (paths) => logSpread(paths, 1));
    expect(logSpread(pathsOf('mean-reverting', 1), (1 - Math.exp(-0.15)) / 0.15)).toBeLessThan(0.18 * Math.sqrt(10));
  });

  it('refuses lognormal rates on a negative curve, unless they are shifted', () => {
    const negative = marketWith(undefined, YieldCurve.flat(-0.005));
    const settings = settingsFor('behavioural', { process: 'lognormal', paths: 256 });
    expect(() => priced(mortgage(), settings, negative)).toThrow(/forward rates reach zero/);
    expect(
      priced(mortgage(), { ...settings, lattice: { ...settings.lattice, shift: 0.03 } }, negative).value,
    ).toBeGreaterThan(1);
  });
});

describe('the simulated value', () => {
  const onGrid = { ...mortgage({ maturity: addMonths(AS_OF, 336) }), start: addMonths(AS_OF, -24) };

  it.each(RATE_PROCESSES)('with no rate sensitivity is the closed form, under %s', (process) => {
    const market = marketWith(creditCurve(0.01));
    const { value, standardErrors } = priced(
      mortgage(),
      settingsFor('behavioural:b=0', { process, paths: 256 }),
      market,
    );
    const exact = priced(mortgage(), settingsFor('log-logistic'), market).value;
    expect(Math.abs(value - exact)).toBeLessThanOrEqual(standardErrors!.value + 1e-12);
  });

  it('with no control variate and no rate sensitivity is the closed form within its standard error', () => {
    const settings = settingsFor('behavioural:b=0');
    const { value } = plainSimulation(onGrid, settings.prepayment.rule as BehaviouralRule, 4000);
    expect(Math.abs(value.mean - priced(onGrid, settings).value)).toBeLessThan(3 * value.error);
  });

  it.each([
    ['the default rule', '', onGrid],
    ['a loan that pays between the simulated months', '', { ...onGrid, maturity: onGrid.maturity - 13 + 31 - 5 }],
    ['no new-low rule, a slow-down and seasons', `,new-low-only=no,slowdown=1.5,${SEASONS}`, onGrid],
  ] as const)('agrees with a plain simulation of the sharp formula: %s', (_, parameters, terms) => {
    const settings = settingsFor(`behavioural:b=1.386${parameters}`, { paths: 8192 });
    const { value, standardErrors } = priced(terms, settings);
    const added = value - priced(terms, settingsFor(`behavioural:b=0${parameters}`, { paths: 256 })).value;
    const { refinancing } = plainSimulation(terms, settings.prepayment.rule as BehaviouralRule, 15_000);
    expect(added).toBeLessThan(-0.004);
    expect(Math.abs(added - refinancing.mean)).toBeLessThan(3 * Math.hypot(refinancing.error, standardErrors!.value));
  });

  it('never costs the lender more than optimal exercise in the same rate model', () => {
    const market = marketWith(creditCurve(0.01));
    const eager = 'behavioural:cpr=30,b=6,threshold-bp=0,burnout-bp=900,new-low-only=no,refinancing-spread-bp=100';
    for (const rate of [0.02, 0.045, 0.06, 0.09]) {
      for (const changes of [{}, { penalty: 0.02 }, { frequency: 'quarterly', repayment: 'bullet' }] as const) {
        const terms = mortgage({ rate, ...changes });
        const optimal = priced(terms, settingsFor('optimal'), market).optionValue;
        for (const rule of ['cpr:3', 'cpr:100', 'psa:400', 'behavioural', eager]) {
          const { optionValue, standardErrors } = priced(terms, settingsFor(rule, { paths: 512 }), market);
          expect(optionValue).toBeLessThan(optimal + 3 * (standardErrors?.value ?? 0) + 0.5e-4);
        }
      }
    }
  });

  it.each(['annuity', 'bullet'] as const)('loses under 0.05 bp on a monthly %s by sharing deflators', (repayment) => {
    const loan = loanCase(mortgage({ rate: 0.065, repayment }), marketWith(), settingsFor('behavioural'));
    const rule = loan.settings.prepayment.rule as BehaviouralRule;
    const shared = poolOf(loan, habitsOf(rule, loan.settings));
    const signals = new Signals(pathsFor(loan, rule.refinancing, 2048), loan.yieldCurve, rule.refinancing);
    const [approximate, exact] = [shared, { ...shared, deflatorMonths: shared.months }].map(
      (pool) => poolPrice(pool, runPool(pool, signals), poolClaims(loan).claims).value,
    );
    expect(new Set(shared.deflatorMonths).size).toBeLessThan(80);
    expect(Math.abs(approximate - exact)).toBeLessThan(0.05e-4);
  });

  it('has a standard error that matches its spread over seeds', () => {
    const results = Array.from({ length: 30 }, (_, seed) =>
      priced(mortgage(), settingsFor('behavioural', { seed, paths: 512 })),
    );
    const spread = standardError(results.map(({ value }) => value)) * Math.sqrt(results.length);
    const stated = Math.sqrt(meanOf(results.map(({ standardErrors }) => standardErrors!.value ** 2)));
    expect(spread / stated).toBeGreaterThan(0.7);
    expect(spread / stated).toBeLessThan(1.4);
  });

  it('does not depend on which loans were valued before it', () => {
    const alone = measured(mortgage({ maturity: addMonths(AS_OF, 60) }), settingsFor('behavioural', { seed: 91 }));
    const other = marketWith(undefined, CURVE.parallel(0));
    measured(mortgage(), settingsFor('behavioural', { seed: 91 }), other);
    expect(
      measured(mortgage({ maturity: addMonths(AS_OF, 60) }), settingsFor('behavioural', { seed: 91 }), other),
    ).toEqual(alone);
  });

  it('reaches the precision asked for, or says that it could not', () => {
    const asking = (precisionBp: number) => priced(mortgage(), settingsFor('behavioural', { paths: 256, precisionBp }));
    expect(asking(100).standardErrors!.value).toBeGreaterThan(0.5e-4);
    expect(asking(0.5).standardErrors!.value).toBeLessThanOrEqual(0.5e-4);
    expect(asking(0.05).notices.join()).toContain('not reached within the limit of 16384 paths');
  });

  it.each([
    ['a perpetual loan', mortgage({ maturity: 'perpetual' }), 'behavioural'],
    ['a loan with one payment left', mortgage({ maturity: AS_OF + 1 }), 'behavioural'],
    ['a pool that all leaves at once', mortgage(), 'behavioural:cpr=100,slowdown=2'],
    ['a very narrow band', mortgage(), 'behavioural:b=6,threshold-bp=0,burnout-bp=1'],
  ])('stays finite for %s', (_, terms, rule) => {
    const { value, risk } = measured(terms, settingsFor(rule, { paths: 256 }));
    expect(value).toBeGreaterThan(0.9);
    expect(Math.abs(risk!.loan.dv01)).toBeLessThan(0.003);
  });

  it('with no volatility follows the forward rates, with no error', () => {
    const calm = { hullWhite: { meanReversion: 0.03, volatility: 0 } };
    const flat = marketWith(undefined, YieldCurve.flat(0.03));
    const { value, standardErrors } = priced(
      mortgage(),
      settingsFor('behavioural:cpr=6,new-low-only=no', {}, calm),
      flat,
    );
    const monthly = (1 - 0.94 ** (1 / 12)) * Math.exp((1.386 * 0.015) / 0.04);
    expect(value).toBeCloseTo(priced(mortgage(), settingsFor(`cpr:${100 * (1 - (1 - monthly) ** 12)}`), flat).value, 6);
    expect(standardErrors!.value).toBeLessThan(1e-12);
    expect(priced(mortgage(), settingsFor('behavioural:cpr=6', {}, calm), flat).value).toBeCloseTo(
      priced(mortgage(), settingsFor('cpr:6'), flat).value,
      12,
    );
  });
});

describe('simulated risk', () => {
  const credit = creditCurve(0.01);

  it.each([
    ['the default rule', 'behavioural', mortgage()],
    ['a slow-down and a past low', `behavioural:slowdown=2,past-low=5.6,${SEASONS}`, mortgage({ rate: 0.07 })],
    [
      'a quarterly loan with a lockout',
      'behavioural:new-low-only=no',
      mortgage({ frequency: 'quarterly', penalty: 0.01, lockoutEnd: AS_OF + 500 }),
    ],
  ])('from one pass is what bumps give: %s', (_, rule, terms) => {
    const settings = settingsFor(rule, { paths: 512 });
    const { value, risk, standardErrors } = measured(terms, settings, marketWith(credit));
    risk!.loan.keyRateDv01.forEach((dv01, key) => {
      const at = (shift: number): number =>
        priced(
          terms,
          settings,
          marketWith(
            credit,
            CURVE.shifted((years) => shift * keyRateTent(key, years)),
          ),
        ).value;
      expect(Math.abs(dv01 - (at(-1e-5) - at(1e-5)) * 5)).toBeLessThan(2e-7);
    });
    const wider = priced(terms, settings, marketWith(withSpreadsMoved(credit, () => 1))).value;
    expect(risk!.loan.cs01 / (value - wider)).toBeCloseTo(1, 2);
    for (const figure of ['dv01', 'curvature', 'cs01', 'vega', 'theta'] as const)
      expect(standardErrors![figure]).toBeGreaterThan(0);
  });

  it.each(RATE_PROCESSES)('under %s, more volatility costs the lender, and key rates add up', (process) => {
    const settings = settingsFor('behavioural', { process, paths: 512 });
    const { risk } = measured(mortgage(), settings);
    const at = (shift: number): number =>
      priced(mortgage(), settings, marketWith(undefined, CURVE.parallel(shift))).value;
    expect(risk!.loan.vega).toBeLessThan(0);
    expect(risk!.loan.dv01 / ((at(-1e-3) - at(1e-3)) / 20)).toBeCloseTo(1, 1);
  });
});
