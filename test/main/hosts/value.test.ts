import { readdirSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Portfolios } from '../../../src-main/store/portfolios.ts';
import { throwAwayApi } from '../../support/api.ts';
import { commandLine, SAMPLE_FILES } from '../../support/command-line.ts';

const cli = commandLine();
const api = throwAwayApi();

const tape = (name: string, ...rows: string[]) =>
  cli.file(name, ['id,currency,balance,rate,maturity,Desk', ...rows].join('\n'));
const curve = (name: string, percent: number) => cli.file(name, `tenor,zero\n1Y,${percent}%\n30Y,${percent}%\n`);

const SOUND = ['A,USD,1000,5%,2031-06-15,North', 'B,USD,3000,6%,2029-06-15,South'];
const MARKET = ['--curve', curve('usd.csv', 4), '--as-of', '2026-06-15', '--threads', '1'];
const BOOK = ['--loans', tape('sound.csv', ...SOUND), ...MARKET];

test('the command line and the window give the sample book the same figures', async () => {
  const { totals } = await cli.json('value', ...SAMPLE_FILES, '--threads', '1', '--measures', 'value');
  const { id } = await api.post('/portfolios/sample');
  const { runId } = await api.job('/runs', { portfolioId: id, measures: 'value' });
  const { run } = await api.get(`/runs/${runId}`);
  expect(totals).toEqual({ count: 320, currency: 'USD', ...run.summary.total.statistics });
});

test('files give one JSON document with the defaults stated, warnings apart, and no store', async () => {
  const { code, stdout, stderr } = await cli.run('value', ...BOOK, '--group-by', 'desk', '--json');
  const document = JSON.parse(stdout);
  expect([code, stderr, readdirSync(cli.home)]).toEqual([0, expect.stringContaining('no default risk'), []]);
  expect(document).toMatchObject({
    asOf: '2026-06-15',
    totals: { count: 2, balance: 4000 },
    rejected: [],
    skipped: [],
  });
  expect(document.groups).toMatchObject([{ key: 'North', value: document.loans[0].value }, { key: 'South' }]);
  expect(document.assumptions).toContain('Normal rate volatility is 100 bp a year, the default.');
});

test("the table has each loan and the totals, and a loan's id cannot steer the terminal", async () => {
  const loans = tape('escape.csv', ...SOUND, 'C\x1b[2J,USD,500,5%,2030-06-15,North');
  const { stdout } = await cli.run('value', '--loans', loans, ...MARKET, '--cash-flows');
  expect(stdout).toMatch(/^B +USD +rates +3,000\.00 /m);
  expect(stdout).toMatch(/^Balance +4,500\.00$/m);
  expect(stdout).toMatch(/^2026-06 .* 4,500\.00$/m);
  expect(stdout.includes('\x1b')).toBe(false);
});

test('currencies are totalled apart, or together at the rates given', async () => {
  const loans = tape('mixed.csv', SOUND[0], 'E,EUR,2000,3%,2031-06-15,North');
  const words = ['value', '--loans', loans, ...MARKET, '--curve', `EUR=${curve('eur.csv', 2)}`];
  const apart = await cli.json(...words);
  expect(apart).toMatchObject({ totals: { count: 2, value: null }, totalsByCurrency: [{ currency: 'EUR' }, {}] });
  const { totals } = await cli.json(...words, '--fx', 'EUR=1.08');
  expect(totals).toMatchObject({ currency: 'USD', balance: 3160 });
  expect(totals.dv01).toBeCloseTo(apart.loans[0].dv01 + 1.08 * apart.loans[1].dv01, 12);
});

describe('the exit code', () => {
  test('is 3 where rows are rejected, each with its number, and the rest are valued', async () => {
    const loans = tape('faulty.csv', ...SOUND, 'C,USD,lots,5%,2031-06-15,', 'D,CHF,100,5%,2031-06-15,');
    const { code, stdout, stderr } = await cli.run('value', '--loans', loans, ...MARKET, '--json');
    expect([code, stderr]).toEqual([3, expect.stringContaining('faulty.csv, row 4, balance')]);
    expect(JSON.parse(stdout)).toMatchObject({ totals: { count: 2 }, rejected: [{ row: 4 }, { row: 5, id: 'D' }] });
  });

  test('is 0 where rows are only skipped', async () => {
    const loans = tape('matured.csv', ...SOUND, 'C,USD,100,5%,2020-06-15,');
    const { code, stdout } = await cli.run('value', '--loans', loans, ...MARKET, '--json');
    expect([code, JSON.parse(stdout).skipped]).toMatchObject([0, [{ row: 4 }]]);
  });

  test.each([
    ['--curve FILE', ['value', ...BOOK.slice(0, 2)]],
    ['no such file', ['value', '--loans', 'nowhere.csv', ...MARKET]],
    ['--vol-bp: Must be at least 0', ['value', ...BOOK, '--vol-bp=-1']],
    ['whole number from 1', ['value', ...BOOK, '--threads', '0']],
    ['Write it as EUR=1.08', ['value', ...BOOK, '--fx', 'EUR']],
    ['no column "colour"', ['value', ...BOOK, '--group-by', 'colour']],
    ['cannot be used with', ['value', ...BOOK, '--portfolio', 'Retail']],
    ['no portfolio named "Retail"', ['value', '--portfolio', 'Retail']],
    ['Did you mean value?', ['valeu']],
  ])('is 2, with no stack trace and no output, for: %s', async (message, words) => {
    const { code, stdout, stderr } = await cli.run(...words);
    expect([code, stdout, stderr]).toEqual([2, '', expect.stringContaining(message)]);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test('is 1 for a fault of our own', async () => {
    const fault = vi.spyOn(Portfolios.prototype, 'list').mockImplementation(() => {
      throw new TypeError('A slip');
    });
    onTestFinished(() => fault.mockRestore());
    expect(await cli.run('portfolio')).toMatchObject({ code: 1, stderr: expect.stringContaining('TypeError: A slip') });
  });
});
