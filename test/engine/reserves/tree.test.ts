import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type ReservesTree, treeReserves } from '../../../src-engine/models/reserves/tree.ts';
import { expectNear } from '../../support/near.ts';

const decimals = (tree: number[][]) => tree.map((nodes) => nodes.map((percent) => percent / 100));

describe("Artzner and Delbaen's (1992) spreadsheets", () => {
  const { riskFreeRate, defaultPremium, nodes } = treeReserves({
    shortRates: decimals([[5], [7, 4.5], [11.2, 5.55, 5.5, 4]]),
    defaultProbabilities: decimals([[16.5], [12, 6], [6, 4, 3.5, 3]]),
  });

  test('the level rate and premium', () => {
    expectNear(riskFreeRate, 0.057068, 5e-7);
    expectNear(defaultPremium, 0.12541, 5e-7);
  });

  test.each([
    ['insurancePrice', [0.263012, 0.148372, 0.086388, 0.050766, 0.035656, 0.03196, 0.02779]],
    ['financialReserve', [0, 0.032834, -0.01937, 0.043969, -0.001322, -0.001787, -0.014957]],
    ['insuranceReserve', [0, -0.036046, -0.120288, -0.043592, -0.065869, -0.072584, -0.078812]],
    ['exerciseGain', [0, 0.003213, 0.139658, 0, 0.067191, 0.07437, 0.093769]],
    ['optionValue', [0.07065, 0.029564, 0.139658, 0, 0.067191, 0.07437, 0.093769]],
  ] as const)('%s at every node', (field, printed) => {
    nodes.flat().forEach((node, i) => expectNear(node[field], printed[i], 1e-6));
  });

  test('the decisions', () => {
    expect(nodes.flat().map(({ prepay }) => prepay)).toEqual([false, false, true, false, true, true, true]);
  });
});

describe('any tree', () => {
  const treeOf = (dates: number, min: number, max: number) =>
    fc.tuple(
      ...Array.from({ length: dates }, (_, t) =>
        fc.array(
          fc.integer({ min, max }).map((bp) => bp / 1e4),
          { minLength: 2 ** t, maxLength: 2 ** t },
        ),
      ),
    );
  const trees = fc
    .integer({ min: 1, max: 6 })
    .chain((dates) =>
      fc.record({ shortRates: treeOf(dates, -200, 3000), defaultProbabilities: treeOf(dates, 0, 6000) }),
    );
  const always = (check: (tree: ReservesTree) => void) => fc.assert(fc.property(trees, check), { seed: 1992 });

  /** The risky loan valued directly, with no reserves: `cap` is what the borrower may repay it at. */
  function lenderValue(tree: ReservesTree, coupon: number, cap: number, t = 0, j = 0): number {
    if (t === tree.shortRates.length) return 1;
    const next = (lenderValue(tree, coupon, cap, t + 1, 2 * j) + lenderValue(tree, coupon, cap, t + 1, 2 * j + 1)) / 2;
    return Math.min(((1 - tree.defaultProbabilities[t][j]) * (coupon + next)) / (1 + tree.shortRates[t][j]), cap);
  }

  test('the two reserves add up to par less the risky loan, which is nil at date 0', () =>
    always((tree) => {
      const { riskFreeRate, defaultPremium, nodes } = treeReserves(tree);
      expect(nodes[0][0]).toMatchObject({ financialReserve: 0, insuranceReserve: 0, prepay: false });
      for (const [t, date] of nodes.entries()) {
        for (const [j, node] of date.entries()) {
          const risky = lenderValue(tree, riskFreeRate + defaultPremium, Infinity, t, j);
          expectNear(node.financialReserve + node.insuranceReserve, node.discountFactor * (1 - risky), 1e-11);
        }
      }
    }));

  test('the option is what the lender loses by capping the loan at par', () =>
    always((tree) => {
      const { riskFreeRate, defaultPremium, nodes } = treeReserves(tree);
      expectNear(nodes[0][0].optionValue, 1 - lenderValue(tree, riskFreeRate + defaultPremium, 1), 1e-11);
    }));
});

test('certain default at the first date is refused', () => {
  expect(() => treeReserves({ shortRates: [[0.05]], defaultProbabilities: [[1]] })).toThrow(/certain/);
});
