import { read, utils } from '@e965/xlsx';
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { findBrowser } from '../../../src-main/report/browser.ts';
import { commandLine } from '../../support/command-line.ts';
import { example } from '../../support/scratch.ts';

const cli = commandLine();
const HEADINGS = 'id,borrower,balance,rate,maturity,prepay,frequency,repayment';
const tapeOf = (name: string, ...rows: string[]) => cli.file(name, [HEADINGS, ...rows].join('\n'));
const row = (id: string, balance: number | string, borrower = 'Acme') =>
  `${id},${borrower},${balance},4.5,2031-06-15,payment-dates,annual,bullet`;
const tape = tapeOf('tape.csv', row('A', 1e6), row('B', 2e6));
const curve = example('sample-curve.csv');
const files = (loans = tape) => ['--loans', loans, '--curve', curve, '--threads', '1'];
const out = (name: string) => join(cli.path, name);

describe('loanbook report', () => {
  it('writes the figures of "loanbook value" as HTML and as a workbook, and touches no store', async () => {
    const { totals } = await cli.json('value', ...files());
    const written = await cli.json('report', ...files(), '--locale', 'en-US', '--out', out('a.html'));
    expect(written).toMatchObject({ file: out('a.html'), type: 'html', asOf: '2026-06-15', rejected: [] });
    expect(readFileSync(out('a.html'), 'utf8')).toContain(`>${Math.round(totals.value).toLocaleString('en-US')}<`);
    await cli.json('report', ...files(), '--no-hedge', '--out', out('a.XLSX'));
    const { Sheets } = read(readFileSync(out('a.XLSX')));
    expect(utils.sheet_to_json(Sheets['Value bridge']).at(-1)).toMatchObject({ USD: expect.closeTo(totals.value, 2) });
    expect(Sheets).not.toHaveProperty('Trades');
    expect(readdirSync(cli.home)).toEqual([]);
  });

  it('ends with 3 when rows were rejected, and prints them', async () => {
    const loans = tapeOf('bad.csv', row('A', 1e6), row('B', 'much'));
    expect((await cli.run('report', ...files(loans), '--out', out('b.html'))).code).toBe(3);
    expect(readFileSync(out('b.html'), 'utf8')).toMatch(/Rejected rows[^]+bad\.csv/);
  });

  it.each([
    [['--out', out('a.docx')], 'must end in .html, .pdf or .xlsx'],
    [['--out', out('nowhere/a.html')], 'nowhere'],
    [['--out', out('c.html'), '--measures', 'value'], 'needs --measures all'],
    [['--out', out('c.html'), '--paper', 'A3'], 'A4 or Letter'],
    [['--out', out('c.html'), '--locale', 'not a locale'], 'Write a locale'],
    [['--out', out('c.html'), '--hedge', 'May'], 'no hedge named "May"'],
    [['--out', out('cds.xlsx'), '--cds', out('cds.xlsx')], 'one of the input files'],
  ])('refuses %j', async (words, cause) => {
    expect(await cli.refusal('report', ...files(), ...words)).toContain(cause);
  });

  it('says so when there is no browser to print a PDF', async () => {
    vi.stubEnv('LOANBOOK_BROWSER', out('no-such-browser'));
    expect(await cli.refusal('report', ...files(), '--out', out('a.pdf'))).toMatch(
      /needs Chrome.*save the report as HTML/,
    );
    if (process.platform === 'linux') expect(findBrowser({ PATH: cli.path })).toBeUndefined();
  });

  it('keeps an earlier PDF whole when the browser fails', async () => {
    const earlier = cli.file('earlier.pdf', 'last month');
    vi.stubEnv('LOANBOOK_BROWSER', process.execPath);
    expect(await cli.refusal('report', ...files(), '--out', earlier)).toContain('did not print the report');
    expect(readFileSync(earlier, 'utf8')).toBe('last month');
  });
});

const canReadPdf = findBrowser() !== undefined && spawnSync('pdftotext', ['-v']).error === undefined;

describe.runIf(canReadPdf || process.env.LOANBOOK_REQUIRE_BROWSER === '1')('the printed report', () => {
  // The hardest case for the page: figures in trillions, long names, many cautions and a table of several pages.
  const name = 'The Very Long Name of a Regional Development Corporation';
  const loans = tapeOf(
    'crowded.csv',
    ...Array.from({ length: 12 }, (_, i) => row(`L${i}`, 4e12, `${name} ${i}`)),
    ...Array.from({ length: 90 }, (_, i) => row(`X${i}`, 'much')),
  );

  it.each([
    ['A4', 595, 842],
    ['Letter', 612, 792],
  ])('on %s has numbered pages, a first that stands alone, and repeated table heads', async (paper, width, height) => {
    const pdf = out(`${paper}.pdf`);
    await cli.json('report', ...files(loans), '--locale', 'en-US', '--paper', paper, '--out', pdf);
    const text = (...flags: string[]) => execFileSync('pdftotext', [...flags, pdf, '-'], { encoding: 'utf8' });
    const size = /<page width="([\d.]+)" height="([\d.]+)"/.exec(text('-bbox'))!.slice(1).map(Number);
    expect(Math.hypot(size[0] - width, size[1] - height)).toBeLessThan(2);

    const pages = text('-layout').split('\f').slice(0, -1);
    pages.forEach((page, i) => expect(page).toContain(`Page ${i + 1} of ${pages.length}`));
    for (const words of ['Value bridge', 'Main risks', 'Worst scenario', '48,000,000,000,000', 'Cautions'])
      expect(pages[0]).toContain(words);
    expect(pages[1].trim()).toMatch(/^Rate and spread risk/);
    const withRejections = pages.filter((page) => /crowded\.csv +\d+ +balance/.test(page));
    expect(withRejections.length).toBeGreaterThan(1);
    for (const page of withRejections) expect(page).toMatch(/File +Row +Column +Reason/);
  });
});
