import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { read, utils } from '@e965/xlsx';
import { describe, expect, test } from 'vitest';
import { commandLine } from '../../support/command-line.ts';
import { expectNear } from '../../support/near.ts';
import { example } from '../../support/scratch.ts';

const cli = commandLine();

const EXAMPLES = {
  lattice: 'sherris-1994.json',
  reserves: 'artzner-delbaen-1992.json',
  credit: 'papin-two-regimes.json',
};

/** The words that run a calculator on its paper's example, with some inputs changed. */
function calc(name: keyof typeof EXAMPLES, changes = {}) {
  const input = { ...JSON.parse(readFileSync(example(EXAMPLES[name]), 'utf8')), ...changes };
  return ['calc', name, cli.file('inputs.json', JSON.stringify(input))];
}

async function workbookOf(words: string[]) {
  const path = join(cli.path, 'out.xlsx');
  await cli.json(...words, '--out', path);
  const { Sheets } = read(readFileSync(path));
  return (sheet: string) => utils.sheet_to_json<unknown[]>(Sheets[sheet], { header: 1 });
}

describe('calc lattice', () => {
  test('prints the published figure beside ours, for the example alone', async () => {
    const { stdout, stderr } = await cli.run(...calc('lattice'));
    expect(stdout).toMatch(/Option value on the rounded median rates +26\.42259 +26\.422594/);
    expect(stderr).toBe('');
    expect(await cli.json(...calc('lattice', { principal: 100 }))).not.toHaveProperty('published');
  });

  // From a solver written apart from this project.
  test.each([
    ['lognormal', 18, [65.86671886, 0.303251944, -34.27205295, 5.380851394]],
    ['normal', 110, [83.07173604, 0.348132815, -48.38524052, 5.92381463]],
  ])('values a six-year annuity on the %s lattice', async (distribution, volatilities, expected) => {
    const zeroYields = [
      4, 4.15, 4.285, 4.406, 4.516, 4.614, 4.703, 4.783, 4.854, 4.919, 4.977, 5.029, 5.076, 5.119, 5.157, 5.191, 5.222,
      5.25, 5.275, 5.297, 5.318, 5.336, 5.352, 5.367,
    ];
    const loan = { stepsPerYear: 4, ratePerStep: 1.25, repayment: 'annuity' };
    const ours = await cli.json(...calc('lattice', { ...loan, distribution, volatilities, zeroYields }));
    const figures = [ours.optionValue, ours.delta, ours.theta, ours.medianRates[23]];
    figures.forEach((figure, i) => expectNear(figure, expected[i], 1e-7));
  });

  test('keeps the straight value apart from that at given prepayment rates', async () => {
    const ours = await cli.json(...calc('lattice', { ratePerStep: 0.6, prepaymentRates: 5 }));
    expect(ours.valueAtGivenRates).toBeLessThan(ours.straightValue);
    expectNear(ours.value, ours.valueAtGivenRates - ours.optionValue, 1e-8);
  });

  test('gives no figure that one step cannot support', async () => {
    const ours = await cli.json(...calc('lattice', { zeroYields: [7], volatilities: 20 }));
    expect(ours).toMatchObject({ optionValue: 0, delta: null, gamma: null, theta: null, duration: null });
  });

  test('writes every lattice, the exercise region and the inputs to a workbook', async () => {
    const sheet = await workbookOf(calc('lattice'));
    expectNear(sheet('Option value')[1][1] as number, 26.42359, 1e-5);
    expectNear(sheet('Rates (%)')[1][1] as number, 6.65, 1e-9);
    expect(
      sheet('Exercise region')
        .slice(1, 4)
        .map((row) => row[3]),
    ).toEqual(['hold', 'hold', 'prepay']);
    expect(sheet('Inputs')).toContainEqual(['ratePerStep', 0.53036]);
  });
});

describe('calc reserves', () => {
  test('gives every node, in JSON and in a workbook', async () => {
    const { defaultPremium, nodes } = await cli.json(...calc('reserves'));
    expectNear(defaultPremium, 12.541, 5e-5);
    expect(nodes[1][1]).toMatchObject({ shortRate: 4.5, defaultProbability: 6, prepay: true });
    const sheet = await workbookOf(calc('reserves'));
    expect(sheet('Nodes')[3].slice(-2)).toEqual([nodes[1][1].optionValue, 'yes']);
  });
});

describe('calc credit', () => {
  // From a solver written apart from this project.
  test.each([
    [undefined, 230.1931194, 0.02400053915],
    [5, 227.1653779, 0.01187444549],
  ])('values three regimes with a maturity of %s', async (maturityYears, marginBp, optionValue) => {
    const credit = { intensityBp: 180, longRunIntensityBp: 170, meanReversion: 0.35, volatility: 0.08, rate: 2 };
    const liquidity = {
      liquidityCostsBp: [20, 60, 220],
      transitionRates: [
        [-0.5, 0.4, 0.1],
        [0.6, -0.9, 0.3],
        [0.2, 0.8, -1],
      ],
    };
    const ours = await cli.json(...calc('credit', { ...credit, ...liquidity, maturityYears }));
    expectNear(ours.marginBp, marginBp, 0.005);
    expectNear(ours.optionValue, optionValue, 5e-6);
    expect(ours).toMatchObject({ verified: true, notices: [] });
  });

  test('reports the verification conditions with the result', async () => {
    const { stdout } = await cli.run(...calc('credit'));
    for (const formula of [69, 70, 71]) expect(stdout).toMatch(new RegExp(`\\(${formula}\\).* yes `));
  });

  test('gives a value and a notice where the Feller condition fails', async () => {
    const { code, stderr } = await cli.run(...calc('credit', { volatility: 0.2 }));
    expect([code, stderr]).toEqual([0, expect.stringContaining('Feller condition')]);
  });

  test('says so where its two methods disagree', async () => {
    const { notices } = await cli.json(...calc('credit', { intensityBp: 8000, meanReversion: 0.1, volatility: 0 }));
    expect(notices).toContainEqual(expect.stringContaining('closed form differ'));
  });
});

const treeOf = (dates: number) => Array.from({ length: dates }, (_, t) => Array(2 ** t).fill(5));

test.each([
  ['lattice', { zeroYields: Array(2001).fill(5), volatilities: 20 }, /zeroYields: .*limit is 2000 steps/],
  ['lattice', { volatilities: [21, 21] }, /inputs\.json: volatilities: There are 12 zero yields/],
  ['lattice', { zeroYields: [1, -1], volatilities: 20 }, /in step 2 is -2\.98%.*shift.*Hull-White/],
  ['lattice', { principal: undefined }, /principal: A number is needed/],
  ['reserves', { shortRates: treeOf(17), defaultProbabilities: treeOf(17) }, /limit is 16 dates/],
  ['reserves', { shortRates: [[5], [7], [1, 2, 3, 4]] }, /shortRates\[1\]: Date 1 needs 2 nodes, not 1/],
  [
    'credit',
    {
      transitionRates: [
        [-0.3, 0.3],
        [1, -0.9],
      ],
    },
    /Row 2 of the transition rates does not sum to zero/,
  ],
  [
    'credit',
    {
      transitionRates: [
        [0.3, -0.3],
        [1, -1],
      ],
    },
    /Row 1 has a negative rate/,
  ],
  ['credit', { rate: -5 }, /diverges/],
] as const)('calc %s refuses bad inputs with the cause (%#)', async (name, changes, cause) => {
  expect(await cli.refusal(...calc(name, changes))).toMatch(cause);
});

test('a file that is not JSON is refused, and a misspelt input is named', async () => {
  expect(await cli.refusal('calc', 'credit', cli.file('tape.csv', 'id,balance'))).toMatch(
    /tape\.csv: This is not JSON/,
  );
  expect((await cli.run(...calc('credit', { maturity: 5 }))).stderr).toMatch(/"maturity" is not an input/);
});

test('calc volatility converts a price volatility', async () => {
  const forms = await cli.json(...'calc volatility --from price --volatility 4.8 --yield 6 --duration 4'.split(' '));
  expectNear(forms.yieldVolatility, 20, 1e-9);
  expectNear(forms.absoluteYieldVolatilityBp, 120, 1e-9);
});
