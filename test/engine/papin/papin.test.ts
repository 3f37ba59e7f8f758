import { describe, expect, test } from 'vitest';
import { closedForm, logKummerIntegral } from '../../../src-engine/models/papin/closed-form.ts';
import { boundaryCurves, valueCurves } from '../../../src-engine/models/papin/figures.ts';
import { valueAt } from '../../../src-engine/models/papin/grid.ts';
import type { Regime, RegimeLoan } from '../../../src-engine/models/papin/loan.ts';
import { solveRegimeLoan, truncatedOption } from '../../../src-engine/models/papin/solve.ts';
import { parIntensities, verify } from '../../../src-engine/models/papin/verification.ts';
import { expectNear } from '../../support/near.ts';
import { solveExplicitly } from './explicit-solver.ts';

const BP = 1e-4;

const regime = (changes: Partial<Regime> = {}): Regime => ({
  liquidityCost: 0,
  longRunIntensity: 0.02,
  meanReversion: 0.5,
  volatility: 0.05,
  ...changes,
});
const oneRegime = (changes: Partial<RegimeLoan> = {}, parameters: Partial<Regime> = {}): RegimeLoan => ({
  intensity: 0.03,
  rate: 0.03,
  regimes: [regime(parameters)],
  transitionRates: [[0]],
  commercialMargin: 0,
  penalty: 0,
  ...changes,
});
const twoRegimes = (costs: number[], changes: Partial<RegimeLoan> = {}): RegimeLoan =>
  oneRegime({
    rate: 0.01,
    regimes: costs.map((liquidityCost) => regime({ liquidityCost })),
    transitionRates: [
      [-1 / 3, 1 / 3],
      [1, -1],
    ],
    ...changes,
  });

function solved(loan: RegimeLoan) {
  const solution = solveRegimeLoan(loan);
  const failing = Object.entries(verify(loan, solution)).flatMap(([name, { holds }]) => (holds ? [] : [name]));
  return { ...solution, today: valueAt(solution.grid, solution.option, 0, loan.intensity), failing };
}

describe.each([
  { section: '2.3', loan: oneRegime(), margin: 208, printed: 0.0232, wide: 0.022947, boundaries: [123], atPar: [300] },
  {
    section: '3.5',
    loan: twoRegimes([0.01, 0.02]),
    margin: 331,
    printed: 0.024,
    wide: 0.023818,
    boundaries: [122, 64],
    atPar: [300, 260],
  },
  {
    section: '3.7',
    loan: twoRegimes([0.005, 0.025]),
    margin: 305,
    printed: 0.0245,
    wide: 0.024336,
    boundaries: [121, 0],
    atPar: [300, 221],
  },
])('Papin and Turinici (2013), section $section', ({ loan, margin, printed, wide, boundaries, atPar }) => {
  const solution = solved(loan);

  test('the par margin, par intensities and boundaries', () => {
    expectNear(solution.parMargin / BP, margin, 0.5);
    expectNear(solution.parMargin, closedForm(loan)!.parMargin, 0.0001 * BP);
    parIntensities(solution).forEach((intensity, k) => expectNear(intensity / BP, atPar[k], 1));
    solution.boundaries.forEach((boundary, k) => expectNear(boundary / BP, boundaries[k], boundaries[k] && 1));
  });

  test("the printed option on the paper's grid, which stops at 400 bp, and 1% less on a wide one", () => {
    expectNear(truncatedOption(loan, solution, 400 * BP), printed, 0.00006);
    expectNear(solution.today, wide, 1e-6);
  });

  test('the verification conditions hold', () => expect(solution.failing).toEqual([]));

  test('its figures: the loan is at par below the boundary, and no other boundary gives the borrower more', () => {
    for (const [k, line] of valueCurves(solution).entries()) {
      for (const { intensity, loanValue } of line)
        expect(loanValue > 1 - 1e-9).toBe(intensity < solution.boundaries[k]);
    }
    for (const line of boundaryCurves(loan, solution))
      expectNear(Math.max(...line.map(({ optionValue }) => optionValue)), solution.today, 3e-5);
  });
});

describe("Kummer's function", () => {
  test.each([
    [0.5, 2],
    [3, 0.01],
    [40, 900],
  ])('gives U(%f, a + 1, %f) = z to the minus a', (a, z) => {
    // Γ(a) cancels between two values of z.
    expectNear(logKummerIntegral(a, a + 1, z) - logKummerIntegral(a, a + 1, 1), -a * Math.log(z), 1e-9);
  });

  test.each<[string, Partial<RegimeLoan>, Partial<Regime>]>([
    ["the paper's example", {}, {}],
    ['a small volatility, which overflows the plain formula', {}, { volatility: 0.005 }],
    ['a broken Feller condition', {}, { volatility: 0.25 }],
    ['slow mean reversion', {}, { meanReversion: 0.02 }],
    ['a distressed borrower', { intensity: 0.4 }, { longRunIntensity: 0.15, volatility: 0.3 }],
    ['a negative rate', { rate: -0.005 }, {}],
    ['a commercial margin (remark 1)', { commercialMargin: 0.001 }, {}],
    ['a margin that makes the borrower prepay at once', { commercialMargin: 0.03 }, {}],
    ['a penalty (remark 2)', { penalty: 0.01 }, { liquidityCost: 0.004 }],
  ])('agrees with finite differences on %s', (_, changes, parameters) => {
    const loan = oneRegime(changes, parameters);
    const [grid, exact] = [solved(loan), closedForm(loan)!];
    expectNear(grid.parMargin, exact.parMargin, 0.001 * BP);
    expectNear(grid.today, exact.option!.value, 0.01 * BP);
    expectNear(grid.boundaries[0], exact.option!.boundary, 0.1 * BP);
    expect(grid.failing).toEqual([]);
  });
});

describe('regimes', () => {
  test('with one cost are one regime at a higher rate (remark 6)', () => {
    expectNear(solved(twoRegimes([0.02, 0.02])).today, closedForm(oneRegime())!.option!.value, 0.01 * BP);
  });

  test('that switch very fast are one regime at their mean cost', () => {
    const fast = twoRegimes([0.01, 0.03], {
      transitionRates: [
        [-1e5, 1e5],
        [1e5, -1e5],
      ],
    });
    expectNear(solved(fast).today, closedForm(oneRegime())!.option!.value, 0.1 * BP);
  });

  test('with their own CIR parameters (remark 7) have no closed form, and count only if they can be reached', () => {
    const loan = twoRegimes([], {
      rate: 0.03,
      regimes: [regime(), regime({ longRunIntensity: 0.06, volatility: 0.2 })],
      transitionRates: [
        [0, 0],
        [1, -1],
      ],
    });
    expect(closedForm(loan)).toBeUndefined();
    expectNear(solved(loan).today, closedForm(oneRegime())!.option!.value, 0.01 * BP);
  });
});

describe('a finite loan', () => {
  test.each<[string, RegimeLoan]>([
    ['one regime', oneRegime({ maturityYears: 5 })],
    [
      'a margin and a penalty',
      twoRegimes([0.005, 0.025], { maturityYears: 3, commercialMargin: 0.002, penalty: 0.004 }),
    ],
    [
      'CIR parameters by regime (remark 7)',
      twoRegimes([], {
        maturityYears: 2,
        regimes: [
          regime(),
          regime({ liquidityCost: 0.01, longRunIntensity: 0.04, meanReversion: 1, volatility: 0.08 }),
        ],
      }),
    ],
  ])('agrees with an explicit solver on %s', (_, loan) => {
    const [ours, check] = [solved(loan), solveExplicitly(loan, 4 * BP, 0.12)];
    expectNear(ours.parMargin, check.parMargin, 0.02 * BP);
    expectNear(ours.today, check.option, 0.05 * BP);
    expect(ours.failing).toEqual([]);
  });

  test('becomes the perpetual one', () => {
    const loan = oneRegime({ rate: 0.06 });
    expectNear(solved({ ...loan, maturityYears: 200 }).today, closedForm(loan)!.option!.value, 0.05 * BP);
  });
});

test('a borrower who waits for the intensity to touch zero is not said never to prepay', () => {
  const { boundaries, today, failing } = solved(oneRegime({ intensity: 0.005 }, { meanReversion: 2, volatility: 1 }));
  expect(today).toBeGreaterThan(10 * BP);
  expect(boundaries[0]).toBeGreaterThan(0);
  expect(boundaries[0]).toBeLessThan(0.01 * BP);
  expect(failing).toEqual([]);
});

test('the verification conditions catch a wrong answer', () => {
  const loan = twoRegimes([0.005, 0.025]);
  const solution = solveRegimeLoan(loan);
  const { gain, option } = solution;
  const eager = {
    ...solution,
    option: gain.map((each) => Math.max(each, 0)),
    stopped: Uint8Array.from(gain, (each) => Number(each > 0)),
  };
  expect(verify(loan, eager)).toMatchObject({ smoothPasting: { holds: false }, noGainFromWaiting: { holds: false } });
  expect(verify(loan, { ...solution, option: option.map((each) => 0.9 * each) }).dominatesPayoff.holds).toBe(false);
});

test('a perpetual loan whose value diverges is refused', () => {
  expect(() => solveRegimeLoan(oneRegime({ rate: -0.025 }))).toThrow(/diverges.*maturityYears/);
});
