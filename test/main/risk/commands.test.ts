import { beforeAll, describe, expect, it } from 'vitest';
import { commandLine } from '../../support/command-line.ts';
import { example } from '../../support/scratch.ts';

const cli = commandLine();
const HEADING = 'id,currency,balance,rate,maturity,frequency,repayment';
const tape = cli.file('tape.csv', `${HEADING}\nA,USD,1000000,4.2,2033-06-15,quarterly,bullet\n`);
const curve = example('sample-curve.csv');
const FILES = ['--loans', tape, '--curve', curve, '--threads', '1'];
const STORED = ['--portfolio', 'Main', '--threads', '1'];

const namesOf = (rows: { name: string }[]) => rows.map(({ name }) => name);

beforeAll(async () => {
  for (const [kind, file] of Object.entries({ curve, loans: tape, vols: example('sample-vols.csv') }))
    await cli.json('import', kind, file, '--portfolio', 'Main', '--as-of', '2026-06-15');
});

describe('scenarios', () => {
  it('prints the six Basel shocks, the worst and the sizes used', async () => {
    const { stdout } = await cli.run('scenarios', ...FILES, '--ladder', 'none', '--basel-set', '2016');
    expect(stdout).toMatch(
      /parallel-up .* worst\nparallel-down .*\nsteepener .*\nflattener .*\nshort-up .*\nshort-down /,
    );
    expect(stdout).toContain('parallel 200, short 300 and long 150 bp (the 2016 set)');
  });

  it('keeps what --save is given, and nothing else', async () => {
    await cli.json(
      'scenarios',
      ...STORED,
      '--ladder',
      '-10,10',
      '--shock',
      'Flat: up:2Y=10,10Y=10',
      '--floor',
      '0',
      '--save',
    );
    await cli.json('scenarios', ...STORED, '--shock', 'Passing:vol=20');
    const { scenarios, assumptions } = await cli.json('scenarios', ...STORED);
    expect(namesOf(scenarios.slice(6))).toEqual(['-10bp', '+10bp', 'Flat: up']);
    expect(scenarios[8].change).toBeCloseTo(scenarios[7].change, 6);
    expect(assumptions.join()).toContain('a floor of 0%');
    expect((await cli.json('scenarios', ...STORED, '--drop-shock', 'Flat: up')).scenarios).toHaveLength(8);
  });
});

describe('hedge', () => {
  it('says the side and the premium of each allowed instrument', async () => {
    const allowed = ['--instrument', 'swap:7Y', '--instrument', 'receiver:1Yx6Y@4'];
    const { instruments, before, after, premium } = await cli.json(
      'hedge',
      ...FILES,
      ...allowed,
      '--method',
      'duration-convexity',
    );
    expect(instruments).toMatchObject([
      { action: 'Pay fixed', description: '7Y swap', premium: expect.closeTo(0, 2) },
      { action: 'Buy', description: '1Y × 6Y receiver swaption', rate: 4, premium: expect.closeTo(premium, 2) },
    ]);
    expect(after.dv01 / before.dv01).toBeCloseTo(0, 4);
    expect(after.convexity / before.convexity).toBeCloseTo(0, 2);
  });

  it('saves a proposal, takes it back edited, and deletes it', async () => {
    const proposed = await cli.json('hedge', ...STORED, '--target', 'option', '--save', 'June');
    expect((await cli.json('hedge', ...STORED, '--saved', 'June')).after).toEqual(proposed.after);
    const [dropped, ...instruments] = proposed.instruments;
    const edited = cli.file('edited.json', JSON.stringify({ ...proposed, instruments }));
    const { after } = await cli.json('hedge', ...STORED, '--trades', edited, '--save', 'June', '--no-scenarios');
    expect(after.dv01).toBeCloseTo(proposed.after.dv01 - dropped.dv01, 6);
    expect((await cli.json('hedges', '--portfolio', 'Main')).hedges).toMatchObject([
      { name: 'June', target: 'option', trades: { length: instruments.length } },
    ]);
    expect((await cli.json('hedges', '--portfolio', 'Main', '--delete', 'June')).hedges).toEqual([]);
    expect(await cli.refusal('hedge', ...STORED, '--saved', 'June')).toContain('no hedge named "June"');
  });

  it('names the trade and the field that a file gets wrong', async () => {
    const file = cli.file('bad.json', '[{ "kind": "swap", "currency": "USD", "side": "pay", "notional": -1 }]');
    expect(await cli.refusal('hedge', ...FILES, '--trades', file)).toContain('bad.json, trade 1, notional');
  });
});

it.each([
  ['scenarios', '--shock', 'Mine:sideways=5', 'neither a tenor'],
  ['scenarios', '--shock', 'Mine:spread=', 'not a number'],
  ['scenarios', '--basel-sizes', 'USD=200', 'USD=200/300/225'],
  ['scenarios', '--floor-rise-bp', '3', 'needs a floor'],
  ['hedge', '--instrument', 'future:5Y', 'cannot be read'],
  ['hedge', '--instrument', 'payer:5Y', 'needs an expiry'],
  ['hedge', '--size-penalty', '-1', '--size-penalty'],
  ['hedge', '--measures', 'value', 'Leave out --measures value'],
])('refuses %s %s %s', async (command, flag, given, cause) => {
  expect(await cli.refusal(command, ...FILES, flag, given)).toContain(cause);
});

it('gives no total for two currencies without a rate', async () => {
  const loans = cli.file(
    'two.csv',
    `${HEADING}\nA,USD,100,4,2030-06-15,annual,bullet\nB,EUR,100,4,2030-06-15,annual,bullet\n`,
  );
  const book = ['--loans', loans, '--curve', `USD=${curve}`, '--curve', `EUR=${curve}`, '--threads', '1'];
  expect((await cli.json('scenarios', ...book)).scenarios[0]).toMatchObject({ name: 'parallel-up', change: null });
  const { before, byCurrency } = await cli.json('hedge', ...book);
  expect(before).toBeNull();
  const added = await cli.json('hedge', ...book, '--fx', 'EUR=1.5');
  expect(added.before.dv01).toBeCloseTo(2.5 * byCurrency[0].before.dv01, 9);
});

describe('calibrate', () => {
  const zeros = cli.file('zeros.csv', 'tenor,zero\n1Y,3.7\n2Y,3.6\n5Y,3.8\n10Y,4.2\n30Y,4.6\n');

  // QuantLib 1.29: the implied volatilities of Jamshidian prices at a mean reversion of 0.07 and 120 bp.
  it.each([
    ['normal_vol_bp', [100.4636, 89.1915, 84.3816, 67.1823]],
    ['black_vol', ['25.26456%', '19.36074%', '19.07019%', '13.96534%']],
  ])('recovers the parameters behind a file of %s', async (column, quotes) => {
    const rows = ['1Y,5Y', '5Y,5Y', '2Y,10Y', '10Y,10Y'].map((tenors, i) => `${tenors},${quotes[i]}\n`);
    const vols = cli.file('vols.csv', `expiry,tenor,${column}\n${rows.join('')}`);
    expect(await cli.json('calibrate', '--vols', vols, '--curve', zeros, '--as-of', '2026-06-15')).toMatchObject({
      meanReversion: expect.closeTo(0.07, 4),
      volBp: expect.closeTo(120, 1),
      rmsErrorBp: expect.closeTo(0, 2),
    });
  });

  it('fits a part of the saved grid, and applies the result', async () => {
    const options = ['--portfolio', 'Main', '--longest-expiry', '1', '--mean-reversion', '0.05'];
    const { fit, volBp } = await cli.json('calibrate', ...options, '--apply');
    expect(new Set(fit.map(({ expiry }: { expiry: string }) => expiry))).toEqual(new Set(['1Y']));
    expect((await cli.json('hedge', ...STORED, '--no-scenarios')).assumptions.join()).toContain(
      `a mean reversion of 0.05 and a volatility of ${volBp} bp`,
    );
  });
});
