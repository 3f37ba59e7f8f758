import { expect, test } from 'vitest';
import { commandLine } from '../../support/command-line.ts';
import { expectNear } from '../../support/near.ts';

const cli = commandLine();

const TAPE = `id,balance,maturity,rate,rate_type,margin_bp,frequency,repayment,prepay,pd
FIXED,1000000,2031-06-15,5.5,fixed,,annual,bullet,payment-dates,2
FLOATER,500000,2029-06-15,6,floating,200,quarterly,bullet,payment-dates,2
`;

const book = (zero = 4, tape = TAPE) => [
  ...[
    '--loans',
    cli.file('loans.csv', tape),
    '--curve',
    cli.file('curve.csv', `tenor,zero\n1Y,${zero}%\n30Y,${zero}%\n`),
  ],
  ...['--as-of', '2026-06-15', '--threads', '1'],
];

test('loan fair-rate gives the rate at which value prices the loan at par', async () => {
  const { loans } = await cli.json('loan', 'fair-rate', ...book(), '--option-cost-bp', '10');
  expect(loans).toHaveLength(1);
  const [{ fairRate, riskFreeRate, creditPremiumBp, prepaymentPremiumBp, penalty }] = loans;
  expectNear(riskFreeRate + (creditPremiumBp + prepaymentPremiumBp) / 100, fairRate, 1e-9);
  const valueWith = async (rate: number, ...flags: string[]) =>
    (await cli.json('value', ...book(4, TAPE.replace('5.5', String(rate))), ...flags)).loans[0].value;
  expectNear(await valueWith(fairRate), 1_000_000, 0.1);
  const cheaper = riskFreeRate + (creditPremiumBp + 10) / 100;
  expectNear(await valueWith(cheaper, '--set', `penalty=${penalty}`), 1_000_000, 0.1);
});

test('loan models gives the figures that value does under each rate model', async () => {
  const { models } = await cli.json('loan', 'models', ...book(), '--id', 'FIXED');
  expect(models.map(({ inUse }: { inUse: boolean }) => inUse)).toEqual([true, false, false, false, false]);
  for (const [i, name] of ['hull-white', 'lattice-lognormal', 'lattice-normal'].entries()) {
    const { loans } = await cli.json('value', ...book(), '--rate-model', name);
    expectNear(models[i].figures.optionValue, loans[0].optionValue, 0.01);
  }
});

test('a lognormal lattice on negative rates offers a shift, which then works', async () => {
  const { stdout } = await cli.run('loan', 'models', ...book(-0.5), '--id', 'FIXED');
  expect(stdout).toMatch(/shift of more than 0\.50%/);
  const { loans } = await cli.json(
    'value',
    ...book(-0.5),
    '--rate-model',
    'lattice-lognormal',
    '--lognormal-shift',
    '2',
  );
  expect(loans[0]).toMatchObject({ id: 'FIXED', model: 'lattice-lognormal' });
});

test('loan reserves splits the option, and prints the nodes of the date asked for', async () => {
  const words = ['loan', 'reserves', ...book(), '--id', 'FIXED', '--hazard-rise', '20'];
  const { optionValue, fromRates, fromCredit, fromPenalty } = await cli.json(...words);
  expectNear(fromRates + fromCredit + fromPenalty, optionValue, 1e-6);
  expect(Math.min(fromRates, fromCredit)).toBeGreaterThan(1000);
  expect((await cli.run(...words, '--date', '2028-12-31')).stdout).toMatch(/Nodes on 2028-06-15[^]* no\n[^]* yes\n/);
});

test('a floater and an unknown loan are refused', async () => {
  for (const command of ['fair-rate', 'reserves'])
    expect(await cli.refusal('loan', command, ...book(), '--id', 'FLOATER')).toMatch(/fixed-rate loans only/);
  expect(await cli.refusal('loan', 'models', ...book(), '--id', 'NONE')).toMatch(/NONE/);
});
