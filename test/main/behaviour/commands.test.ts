import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { commandLine } from '../../support/command-line.ts';
import { expectNear } from '../../support/near.ts';
import { example } from '../../support/scratch.ts';

const cli = commandLine();

const HISTORY = example('sample-pool-history.csv');
const rows = Array.from(
  { length: 9 },
  (_, i) => `M${i},Homes,${1e6 + 1e5 * i},${5 + i / 4}%,2025-03-01,${2032 + i}-03-01,1%`,
);
const TAPE = cli.file('homes.csv', ['id,segment,balance,rate,start,maturity,pd', ...rows].join('\n'));
const CURVE = cli.file('curve.csv', 'tenor,zero\n1Y,4%\n30Y,4%\n');
const FILES = ['--loans', TAPE, '--curve', CURVE, '--as-of', '2026-06-15', '--paths', '256'];
const under = (rule: string, threads = 1) => [...FILES, '--prepayment', rule, '--threads', String(threads)];

const scenario = (report: { scenarios: { name: string }[] }, name: string) =>
  report.scenarios.find((each) => each.name === name) as unknown as Record<string, number>;

describe('the book follows the assigned behaviour', () => {
  test('with the same bits on any number of threads, and other bits from another seed', async () => {
    const one = await cli.json('value', ...under('behavioural'));
    expect(await cli.json('value', ...under('behavioural', 3))).toEqual(one);
    const { totals } = await cli.json('value', ...under('behavioural'), '--seed', '2');
    expect(totals.value).not.toBe(one.totals.value);
    expectNear(totals.value, one.totals.value, 5 * totals.standardErrors.value);
  });

  test('in its statistics, each with a standard error', async () => {
    const { totals, loans } = await cli.json('value', ...under('Homes=behavioural'));
    const optimal = await cli.json('value', ...under('optimal'));
    expect(totals.value).toBeGreaterThan(optimal.totals.value);
    expect(totals.dv01).toBeGreaterThan(2 * optimal.totals.dv01);
    for (const { standardErrors } of [totals, loans[0]])
      for (const name of ['value', 'dv01', 'convexity', 'vega', 'cs01'])
        expect(standardErrors[name]).toBeGreaterThan(0);
    expect(optimal.totals.standardErrors).toBeUndefined();
  });

  test('under the Basel shocks, which scale a fixed speed and not a behavioural rule', async () => {
    const fixed = await cli.json('scenarios', ...under('cpr:10'));
    // With b at zero the rule is a plain CPR that no shock scales.
    const unscaled = (percent: number) => cli.json('scenarios', ...under(`behavioural:cpr=${percent},b=0`));
    const [slower, faster] = [await unscaled(8), await unscaled(12)];
    for (const name of ['parallel-up', 'steepener', 'short-up'])
      expectNear(scenario(fixed, name).value, scenario(slower, name).value, 0.01, name);
    for (const name of ['parallel-down', 'flattener', 'short-down'])
      expectNear(scenario(fixed, name).value, scenario(faster, name).value, 0.01, name);
  });

  test('in its hedge, its scenarios and its report', async () => {
    const { totals } = await cli.json('value', ...under('behavioural'));
    const { before, after } = await cli.json('hedge', ...under('behavioural'));
    expectNear(before.dv01, totals.dv01, 1e-6);
    expect(Math.abs(after.dv01)).toBeLessThan(totals.dv01 / 20);
    const scenarios = await cli.json('scenarios', ...under('behavioural'));
    expect(scenario(scenarios, 'parallel-down').changeError).toBeGreaterThan(0);
    const out = join(cli.path, 'report.html');
    await cli.json('report', ...under('behavioural'), '--out', out);
    const page = readFileSync(out, 'utf8');
    for (const text of [Math.round(totals.value).toLocaleString('en'), 'Standard error', '256 Hull-White rate paths'])
      expect(page).toContain(text);
  });
});

describe('loanbook behaviour', () => {
  test('compare shows what --speed-scale does, with errors only where something is simulated', async () => {
    const { totals } = await cli.json('behaviour', 'compare', ...under('psa:150'));
    const scaled = await cli.json('value', ...under('psa:150'), '--speed-scale', '125');
    expectNear(totals[0].faster, scaled.totals.value, 0.01);
    expect((await cli.run('behaviour', 'compare', ...under('psa:150'))).stdout).not.toContain('Std error');
    expect((await cli.run('behaviour', 'compare', ...under('behavioural'))).stdout).toContain('Std error');
  });

  test('project prints a row a year, and refuses optimal borrowers', async () => {
    const { stdout } = await cli.run('behaviour', 'project', ...under('psa:100'), '--loan', 'M0');
    expect(stdout).toMatch(/^2026-07-01 +16 +3\.20 [^]*^2028-07-01 +40 +6\.00 /m);
    expect(await cli.refusal('behaviour', 'project', ...under('optimal'))).toContain('no speed to project');
  });

  test('hedge-risk is the same on any number of threads', async () => {
    const words = ['--trials', '25', '--months', '2', '--segment', 'Homes'];
    const one = await cli.json('behaviour', 'hedge-risk', ...under('behavioural'), ...words);
    expect(await cli.json('behaviour', 'hedge-risk', ...under('behavioural', 2), ...words)).toEqual(one);
    expect(one.hedged.deviation).toBeLessThan(one.unhedged.deviation);
    expect(await cli.refusal('behaviour', 'hedge-risk', ...under('cpr:8'), '--trials', '1')).toContain('--trials');
  });

  test('fit saves its rule for a segment that exists, and prints the same rule as an option', async () => {
    await cli.json('import', 'curve', CURVE, '--as-of', '2026-06-15', '--portfolio', 'Main');
    await cli.json('import', 'loans', TAPE, '--portfolio', 'Main');
    const fit = ['behaviour', 'fit', HISTORY, '--save', '--portfolio', 'Main', '--segment'];
    expect(await cli.refusal(...fit, 'Boats')).toContain('nothing was saved');
    const { option } = await cli.json(...fit, 'Homes');
    const saved = await cli.json('value', '--portfolio', 'Main', '--paths', '256', '--threads', '1');
    expect(saved.loans[0].model).toBe('behavioural');
    expect(saved.totals.value).toBe((await cli.json('value', ...under(option))).totals.value);
  });

  test('fit warns of what a short history cannot tell, and exits 3 for a rejected row', async () => {
    const lines = readFileSync(HISTORY, 'utf8').split('\n').slice(0, 20);
    const { code, stderr } = await cli.run('behaviour', 'fit', cli.file('short.csv', [...lines, lines[5]].join('\n')));
    expect([code, stderr]).toEqual([3, expect.stringMatching(/b is not pinned down[^]*row 21, month/)]);
  });

  test('convert gives one speed three ways', async () => {
    const { monthly, cpr } = await cli.json('behaviour', 'convert', '--psa', '150', '--age', '12');
    expectNear(cpr, 3.6, 1e-12);
    expectNear(monthly, 100 * (1 - 0.964 ** (1 / 12)), 1e-12);
    expect(await cli.refusal('behaviour', 'convert', '--cpr', '101')).toContain('--cpr');
    expect(await cli.refusal('behaviour', 'convert', '--cpr', '1', '--psa', '1')).toContain('one speed');
  });
});
