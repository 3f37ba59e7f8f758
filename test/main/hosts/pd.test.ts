import { readFileSync } from 'node:fs';
import { read, utils } from '@e965/xlsx';
import { beforeAll, describe, expect, test } from 'vitest';
import { commandLine } from '../../support/command-line.ts';
import { example } from '../../support/scratch.ts';

const cli = commandLine();
const csv = (name: string, ...lines: string[]) => cli.file(name, lines.join('\n'));
const flatCurve = csv('flat.csv', 'tenor,zero', '1Y,4', '30Y,4');
const MARKET = ['--curve', flatCurve, '--as-of', '2026-06-15'];
const SAMPLE = [example('sample-bonds.csv'), '--government', example('sample-government-bonds.csv')];

const field = (name: string) => (row: Record<string, unknown>) => row[name];
const yearsTo = (year: number) => (Date.UTC(2026 + year, 5, 15) - Date.UTC(2026, 5, 15)) / (365 * 86_400_000);

/** Zero-coupon bonds of 1 to 10 years, `spreadAt(year)` above the flat curve. */
const zeroRows = (label: string, spreadAt: (year: number) => number, count = 10) =>
  Array.from(
    { length: count },
    (_, i) => `${label},0,${2027 + i}-06-15,${100 * Math.exp(-(0.04 + spreadAt(i + 1)) * yearsTo(i + 1))}`,
  );
const zeros = (name: string, ...rows: string[]) => csv(name, 'rating,coupon (%),maturity,price', ...rows);

describe('pd cds', () => {
  const mixed = csv('mixed.csv', 'name,1Y,3Y,5Y', 'Steep,800,700,150', 'Distressed,9000,8800,8750');

  test('rejects one curve by name and tenor, and goes on with the others', async () => {
    const { code, stdout, stderr } = await cli.run('pd', 'cds', mixed, ...MARKET, '--json');
    const { curves } = JSON.parse(stdout);
    expect(code).toBe(3);
    expect(stderr).toMatch(/"Steep" is rejected. The 5Y quote needs a negative hazard.*--floor-hazard/);
    expect(curves.map(field('name'))).toEqual(['Distressed']);
    expect(curves[0].pillars[0].hazard).toBeGreaterThan(100);
  });

  test('floors it when asked, and shows the repricing error', async () => {
    const { code, stdout, stderr } = await cli.run('pd', 'cds', mixed, ...MARKET, '--floor-hazard');
    expect(code).toBe(0);
    expect(stdout).toContain('Repricing error (bp)');
    expect(stderr).toMatch(/floored at 5Y, and reprices that quote 3\d\d\.\d\d bp too high/);
  });

  test('reads its own upfronts back as the par spread', async () => {
    const pillarOf = async (file: string) => (await cli.json('pd', 'cds', file, ...MARKET)).curves[0].pillars[0];
    const par = await pillarOf(csv('par.csv', 'name,tenor,spread_bp', 'X,5Y,320'));
    const upfront = await pillarOf(
      csv('upfront.csv', 'name,tenor,coupon_bp,upfront', `X,5Y,100,${par.upfrontAt100Bp}`),
    );
    expect(upfront.spreadBp).toBeCloseTo(320, 6);
    expect(upfront.cumulativePd).toBeCloseTo(par.cumulativePd, 6);
  });

  test('names the cause of a refusal', async () => {
    expect(await cli.refusal('pd', 'cds', mixed, ...MARKET, '--recovery', '100')).toMatch(/recovery/i);
    expect(await cli.refusal('pd', 'cds', mixed, '--as-of', '2026-06-15')).toMatch(/risk-free curve is needed/);
  });
});

describe('pd bonds', () => {
  const flatSpread = zeros('spread.csv', ...zeroRows('BB', () => 0.02));

  test.each([
    ['risky-zero-rm', 1 - Math.exp((-0.02 * yearsTo(5)) / 0.7)],
    ['risky-zero-rt', (1 - Math.exp(-0.02 * yearsTo(5))) / 0.7],
    ['recovery-of-cash-flow', (1 - Math.exp(-0.02 * yearsTo(5))) / 0.7],
  ])('by %s gives the closed form for a flat spread', async (method, pd) => {
    const { pillars } = await cli.json('pd', 'bonds', flatSpread, ...MARKET, '--method', method, '--recovery', '30');
    expect(pillars).toHaveLength(10);
    expect(pillars[4].cumulativePd).toBeCloseTo(100 * pd, 2);
  });

  test('fits each rating by every method, and splits 60/40', async () => {
    const { curves, assumptions } = await cli.json('pd', 'bonds', ...SAMPLE, '--method', 'all');
    expect([...new Set(curves.map(field('group')))]).toEqual(['All bonds', 'A', 'BBB', 'BB']);
    expect(curves).toHaveLength(16);
    for (const { inSample, outOfSample } of curves.slice(4)) {
      expect([inSample.count, outOfSample.count]).toEqual([14, 10]);
      expect(outOfSample.median).toBeLessThan(0.5);
    }
    expect(assumptions.join(' ')).toMatch(/recovery is 40%.*market-implied/);
  });

  test('says once that a rating has too few bonds, and fits the others', async () => {
    const file = zeros('thin.csv', ...zeroRows('A', () => 0.01), ...zeroRows('B', () => 0.03, 3));
    const { code, stdout, stderr } = await cli.run('pd', 'bonds', file, ...MARKET, '--method', 'all');
    expect(code).toBe(3);
    expect(stdout).toContain('A: 10 bonds');
    expect(stderr.match(/B: Too few bonds: a curve needs at least 6, and there are 3/g)).toHaveLength(1);
  });

  test('warns of bonds that outlast the risk-free curve', async () => {
    const short = csv('short.csv', 'tenor,zero', '1Y,4', '7Y,4');
    const { warnings } = await cli.json('pd', 'bonds', flatSpread, '--curve', short, '--as-of', '2026-06-15');
    expect(warnings[0]).toMatch(/ends before 3 of the bonds/);
  });

  test('writes the fits as a workbook', async () => {
    const out = cli.file('fits.xlsx', '');
    const { pillars } = await cli.json('pd', 'bonds', flatSpread, ...MARKET, '--out', out);
    const rows = utils.sheet_to_json<Record<string, unknown>>(read(readFileSync(out)).Sheets.Curves);
    expect(rows.map(field('Cumulative PD (%)'))).toEqual(pillars.map(field('cumulativePd')));
  });

  test("shows one bond's flows and durations", async () => {
    const { riskless, risky } = await cli.json('pd', 'bonds', ...SAMPLE, '--method', 'all', '--flows', 'CB-072');
    expect(risky.map(field('assumption'))).toEqual(['face', 'cash-flow', 'market-value', 'treasury']);
    for (const { duration } of risky) expect(duration).toBeLessThan(riskless.duration);
  });

  test.each([
    [['--recovery', '100'], /recovery/i],
    [['--group', 'AAA'], /no group "AAA". It has: BB/],
    [['--flows', 'X'], /no bond "X"/],
    [['--seed', '1.5'], /seed must be a whole number/],
    [['--out', 'fits.csv'], /\.xlsx/],
  ])('refuses %j', async (words, cause) => {
    expect(await cli.refusal('pd', 'bonds', flatSpread, ...MARKET, ...words)).toMatch(cause);
  });
});

test('pd government asks which government, and gives back its zero curve', async () => {
  const file = csv(
    'governments.csv',
    'country,coupon (%),maturity,price',
    ...zeroRows('Safe', () => 0),
    ...zeroRows('Shaky', () => 0.02),
  );
  const words = ['pd', 'government', file, '--as-of', '2026-06-15'];
  expect(await cli.refusal(...words)).toMatch(/--series Safe or --series Shaky/);
  const { pillars, source } = await cli.json(...words, '--series', 'safe');
  expect(source).toBe('governments.csv: 10 bonds of Safe');
  for (const { zero } of pillars) expect(zero).toBeCloseTo(4, 3);
});

describe('in a portfolio', () => {
  const IN_BOOK = ['--portfolio', 'Main'];
  const valued = async () => (await cli.json('value', ...IN_BOOK, '--threads', '1')).loans;

  beforeAll(async () => {
    const tape = csv(
      'loans.csv',
      'id,borrower,rating,segment,balance,rate,maturity,frequency,repayment,prepay',
      ...['Acme,BB,Retail', 'Bolt,BB,Retail', 'Cask,NR,Retail', 'Dune,NR,Farms'].map(
        (standing, i) => `L${i + 1},${standing},1000000,6,2031-06-15,quarterly,bullet,none`,
      ),
    );
    await cli.json('import', 'curve', flatCurve, '--as-of', '2026-06-15', ...IN_BOOK);
    await cli.json('import', 'loans', tape, ...IN_BOOK);
  });

  test('a fit whose survival rises is saved only once it is repaired', async () => {
    const words = [
      'pd',
      'bonds',
      zeros('humped.csv', ...zeroRows('Humped', (year) => 0.03 - 0.0028 * year)),
      ...IN_BOOK,
      '--save',
    ];
    expect(await cli.refusal(...words)).toMatch(/survival rises at \dY.*--repair/);
    expect(await cli.json(...words, '--repair')).toMatchObject({ saved: ['Humped'], repaired: true });
    expect((await cli.run(...words, '--repair')).stderr).toContain('"Humped" replaces the curve of the same name');
  });

  test('a borrower comes before a rating, and a rating before a segment', async () => {
    await cli.json(
      'pd',
      'bonds',
      zeros('bb.csv', ...zeroRows('BB', () => 0.02)),
      ...IN_BOOK,
      '--save',
      '--name',
      'Bonds',
    );
    await cli.json('pd', 'cds', csv('cds.csv', 'name,5Y', 'Tight,50', 'Wide,600'), ...IN_BOOK, '--save');
    await cli.json('pd', 'assign', 'Wide', '--segment', 'Retail', ...IN_BOOK);
    const coverage = await cli.json('pd', 'assign', 'Tight', '--borrower', 'Acme', ...IN_BOOK);
    expect(coverage.loans).toMatchObject({ withCurve: 3, withNone: 1 });
    expect(coverage.assignments.at(-2)).toMatchObject({ value: 'Retail', matching: 3, taking: 1 });

    const loans = await valued();
    expect(loans.map(field('creditCurve')).slice(0, 3)).toEqual(['Tight', 'Bonds', 'Wide']);
    expect(loans[3]).toMatchObject({ value: loans[3].riskFreeValue, cs01: 0 });
    // Near par, a basis point of spread is worth about as much as a basis point of rates.
    for (const { cs01, dv01 } of loans.slice(0, 3)) expect(Math.abs(cs01 / dv01 - 1)).toBeLessThan(0.1);
  });

  test('the loan with no curve is counted in the valuation and listed in the report', async () => {
    const out = cli.file('report.html', '');
    const { stderr } = await cli.run('value', ...IN_BOOK, '--threads', '1');
    await cli.run('report', ...IN_BOOK, '--threads', '1', '--out', out);
    expect(stderr).toMatch(/1 loan.*no credit curve/);
    expect(readFileSync(out, 'utf8')).toMatch(/Loans with no credit curve.*Dune/s);
  });

  test("a loan's adjusted flows give back its value in the book", async () => {
    const [, loan] = await valued();
    const { riskless, risky } = await cli.json('pd', 'flows', 'L2', ...IN_BOOK);
    expect(riskless.value).toBeCloseTo(loan.riskFreeValue, 1);
    expect(risky[0].value / loan.straightValue).toBeCloseTo(1, 5);
    expect(await cli.refusal('pd', 'flows', 'L4', ...IN_BOOK)).toMatch(/"L4" has no credit curve/);
  });

  test('an assignment can be taken away, and needs a curve that exists', async () => {
    const { loans } = await cli.json('pd', 'assign', '--remove', '--segment', 'Retail', ...IN_BOOK);
    expect(loans.withNone).toBe(2);
    expect(await cli.refusal('pd', 'assign', 'Nowhere', '--rating', 'NR', ...IN_BOOK)).toMatch(/no credit curve named/);
  });
});
