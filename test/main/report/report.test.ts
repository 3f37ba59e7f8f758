import { read, utils } from '@e965/xlsx';
import { beforeAll, describe, expect, it } from 'vitest';
import { niceTicks } from '../../../src-main/report/html/charts.ts';
import { prepareReport, reportFile } from '../../../src-main/report/report.ts';
import { saveHedge } from '../../../src-main/risk/saved.ts';
import { runScenarios } from '../../../src-main/risk/scenarios.ts';
import { cdsCurve, flatCurve, JUNE, plainLoan, smallBooks } from '../../support/small-book.ts';

const { services, store, bookOf } = smallBooks();
const about = (amount: number) => expect.closeTo(amount, 4);
const sum = (figures: number[]) => figures.reduce((total, figure) => total + figure, 0);

async function reportOf(run, options = {}) {
  const prepared = await prepareReport(services, run, { paper: 'A4', locale: 'en-US', hedge: false, ...options });
  const blocksOf = (sections) => sections.flatMap(({ blocks }) => blocks).flatMap((block) => block.blocks ?? block);
  const block = (title: string) => blocksOf(prepared.report.sections).find((each) => each.title === title);
  /** A table's column, by the first cell of each row. */
  function column(title: string, heading: string) {
    const { columns, rows, total } = block(title);
    const at = columns.findIndex((each) => each.heading === heading);
    return Object.fromEntries([...rows, ...(total ? [total] : [])].map((row) => [row[0], row[at]]));
  }
  const workbook = async () => read(await reportFile(services, prepared, 'xlsx'), { cellNF: true });
  return { ...prepared, block, column, workbook, blocks: blocksOf(prepared.report.sections) };
}

describe('the report of a mixed book', () => {
  const floater = { rate_type: 'floating', margin_bp: 400, rate: 8, prepay: 'payment-dates', rating: 'BB' } as const;
  let run, made;
  beforeAll(async () => {
    const book = bookOf([
      ...Array.from({ length: 13 }, (_, i) =>
        plainLoan(`T${i}`, {
          balance: 1e5 * (i + 1),
          borrower: `Borrower ${i}`,
          segment: 'Term',
          rating: ['BB', 'AA', 'BBB'][i % 3],
          prepay: 'payment-dates',
        }),
      ),
      plainLoan('F', { ...floater, segment: 'Floating' }),
    ]);
    store.creditCurves.save(book.id, [cdsCurve('AA', 40), cdsCurve('BBB', 120), cdsCurve('BB', 250)]);
    const swap = { kind: 'swap', currency: 'USD', side: 'pay', start: JUNE, end: '2031-06-15', rate: 4 } as const;
    saveHedge(store, book.id, { name: 'June', trades: [{ ...swap, notional: 5e6 }] });
    run = await book.value();
    made = await reportOf(run, { hedge: undefined });
  });

  it('leads with the run’s own value, bridge, risk and worst scenario', async () => {
    const { value, optionValue, dv01, riskFreeValue, creditLoss } = run.summary.total.statistics;
    const worst = Math.min(...(await runScenarios(services, run)).total.scenarios.map(({ change }) => change));
    expect(made.block('Headline figures').figures.map(({ figure }) => figure)).toEqual([
      value,
      optionValue,
      dv01,
      worst,
    ]);
    expect(made.column('Value bridge', 'USD')).toMatchObject({
      'Risk-free value': riskFreeValue,
      'Credit loss': -creditLoss,
      'Option cost': -optionValue,
      Value: about(riskFreeValue - creditLoss - optionValue),
    });
    expect(made.html).toContain(`>${Math.round(value).toLocaleString('en-US')}<`);
  });

  it('has its sections in the committee’s order', () => {
    expect(made.report.sections.map(({ title }) => title)).toEqual([
      'Summary',
      'Rate and spread risk',
      'Cash flows',
      'Scenarios',
      'Concentrations',
      'Prepayment options',
      'Hedge: June',
      'Curves',
      'Models, assumptions and excluded loans',
    ]);
  });

  it.each([
    ['Key-rate ladder', 'Book (USD/bp)', 'dv01'],
    ['CS01 by credit curve', 'CS01 (USD/bp)', 'cs01'],
    ['By segment', 'Value (USD)', 'value'],
    ['By rating', 'Credit loss (USD)', 'creditLoss'],
    ['By borrower', 'Jump to default (USD)', 'jumpToDefault'],
    ['Option cost by rate type', 'Option cost (USD)', 'optionValue'],
    ['Cash flows by year', 'Present value (USD)', 'value'],
  ])('adds up the rows of "%s" to the run’s total', (title, heading, measure) => {
    const { Total, ...rows } = made.column(title, heading);
    const expected = run.summary.total.statistics[measure];
    expect([Total / expected, sum(Object.values(rows)) / expected]).toEqual([about(1), about(1)]);
  });

  it('lists ratings from best to worst, and the smaller borrowers as one row', () => {
    expect(Object.keys(made.column('By rating', 'Loans'))).toEqual(['AA', 'BBB', 'BB', 'Total']);
    expect(made.column('By borrower', 'Loans')).toMatchObject({ 'Borrower 12': 1, 'All others': 4, Total: 14 });
  });

  it('shows the option cost of floating-rate loans, on the first page too', () => {
    const [{ result }] = store.grid.page(run, { filters: [{ column: 'id', values: ['F'] }], limit: 1 }).rows;
    expect(result.optionValue).toBeGreaterThan(1000);
    expect(made.column('Option cost by rate type', 'Option cost (USD)')['Floating rate']).toBe(result.optionValue);
    expect(made.block('In brief').lines.join()).toMatch(/Floating-rate loans carry USD\s[\d.]+K/);
  });

  it('sets the saved hedge against the book', () => {
    const [before, hedge, after] = ['Before', 'Hedge', 'After'].map(
      (heading) => made.column('Risk before and after', heading)['DV01 (USD/bp)'],
    );
    expect([before, after]).toEqual([about(run.summary.total.statistics.dv01), about(before + hedge)]);
    expect(hedge).toBeLessThan(-2000);
    expect(made.column('Trades', 'DV01 (per bp)').Total).toEqual(about(hedge));
  });

  it('is one HTML file that loads nothing and runs nothing', () => {
    expect(made.html).not.toMatch(/<(script|link|img|iframe)|\b(src|href)=|url\(|@import|https?:/);
    expect(made.html).toContain("default-src 'none'");
    expect(made.html).not.toMatch(/NaN|Infinity|undefined|null/);
  });

  it('is a workbook with a sheet for each table, of unrounded numbers and real dates', async () => {
    const { Sheets, SheetNames } = await made.workbook();
    const tables = made.blocks.filter(({ kind }) => kind === 'table');
    expect(SheetNames).toEqual(['Summary', 'Notes', ...tables.map(({ title }) => title)]);
    const bridge = utils.sheet_to_json(Sheets['Value bridge']);
    expect(bridge.at(-1)).toMatchObject({ Step: 'Value', USD: run.summary.total.statistics.value });
    expect(Sheets.Trades.F2).toMatchObject({ t: 'n', w: '2031-06-15' });
  });

  it('writes numbers and dates as the locale does', async () => {
    const { html } = await reportOf(run, { locale: 'de-DE' });
    for (const text of ['>10.100.000<', 'As of 15. Juni 2026', '>15.06.2031<']) expect(html).toContain(text);
  });
});

describe('the report', () => {
  it('keeps names as text, in the page, its style sheet and the workbook', async () => {
    const name = '"; } </style><script>alert(1)</script>';
    const loan = { prepay: 'payment-dates', borrower: '=1+1', segment: '<img src=x onerror=alert(1)>' } as const;
    const made = await reportOf(await bookOf([plainLoan('2026-01-02', loan)], name).value());
    expect(made.html).not.toMatch(/<script|<img/);
    expect(made.html.match(/<\/style>/g)).toHaveLength(1);
    expect(made.html).toMatch(/@bottom-left \{ content: "[^"}]+";/);
    expect(made.html).toContain('&#60;img src=x onerror=alert(1)&#62;');
    const { A2, B2 } = (await made.workbook()).Sheets['Largest option costs'];
    expect([A2, B2]).toMatchObject([
      { t: 's', v: '2026-01-02' },
      { t: 's', v: '=1+1' },
    ]);
    expect(B2.f).toBeUndefined();
  });

  it('adds currencies only at given rates', async () => {
    const book = bookOf([plainLoan('A', { segment: 'All' }), plainLoan('B', { segment: 'All', currency: 'EUR' })]);
    store.yieldCurves.save(book.id, [flatCurve(2, JUNE, 'EUR')]);
    const apart = await reportOf(await book.value());
    const { EUR, USD, ...others } = apart.column('Value by currency', 'Value');
    expect([others, apart.block('Headline figures')]).toEqual([{}, undefined]);
    expect(apart.column('EUR: By segment', 'Value (EUR)').All).toEqual(about(EUR));

    book.settle({ reportingCurrency: 'USD', fx: { EUR: 1.25 } });
    const added = await reportOf(await book.value());
    expect(added.column('By segment', 'Value (USD)').All).toEqual(about(USD + 1.25 * EUR));
    expect(added.block('In brief').lines.join()).toContain('1.25 for 1 EUR');
  });

  it('says on the first page what it leaves out, and names it at the end', async () => {
    const book = bookOf([
      plainLoan('A'),
      plainLoan('NO-CURVE', { currency: 'GBP', balance: 2.5e6 }),
      plainLoan('OLD', { maturity: '2020-01-01' }),
    ]);
    const skipped = [3, 4, 5].map((row) => ({ row, column: 'balance', reason: 'The balance is zero.' }));
    const rejected = [{ row: 9, column: 'rate', reason: 'The rate is missing.' }];
    store.tapes.note(book.id, { name: 'tape.csv', assumptions: [], rejected, skipped });
    const run = await book.value();
    store.loans.add(book.id, [plainLoan('LATER')]);
    const made = await reportOf(run);
    const cautions = made.block('Cautions').lines.join('\n');
    for (const words of [
      /differ from those of this run/,
      /A balance of GBP\s2.5M could not/,
      /1 imported row was rejected/,
    ])
      expect(cautions).toMatch(words);
    expect(made.column('Excluded loans', 'Balance')).toEqual({ 'NO-CURVE': 2.5e6, OLD: 1e6 });
    expect(made.block('Rejected rows').rows).toEqual([['tape.csv', 9, 'rate', 'The rate is missing.']]);
    expect(made.block('Skipped rows').rows).toEqual([['tape.csv', 'balance', 3, 3, 'The balance is zero.']]);
  });

  it('moves the cautions that the first page cannot hold to the last section', async () => {
    const rejected = Array.from({ length: 9 }, (_, i) => ({ file: 'cds.csv', reason: `Curve ${i} is inverted.` }));
    const made = await reportOf(await bookOf([plainLoan('A')]).value(), { fileNotes: { assumptions: [], rejected } });
    expect(made.block('Cautions').lines.at(-1)).toBe('The last section has 4 more.');
    expect(made.block('All cautions').lines).toHaveLength(10);
  });

  it('explains a book with no rate risk, whose only borrower prepays at once', async () => {
    const made = await reportOf(await bookOf([plainLoan('A', { rate: 15, prepay: 'anytime' })]).value(), {
      hedge: undefined,
    });
    expect(made.block('In brief').lines.join()).toContain('about 100% of the balance to be prepaid');
    expect(made.html).not.toMatch(/NaN|Infinity|undefined|null/);
  });

  it('gives simulated figures their standard errors', async () => {
    const book = bookOf([plainLoan('A', { rate: 6.5, prepay: 'anytime', start: '2024-06-15' })]);
    book.settle({ prepayment: { rule: { kind: 'behavioural' }, simulation: { paths: 256 } } });
    const run = await book.value();
    const made = await reportOf(run);
    expect(made.column('Scenario results', 'Standard error (USD)')['Basel: Parallel up']).toBeGreaterThan(0);
    const errors = made.column('Risk statistics', 'Standard error');
    expect(errors['Value (USD)']).toBe(run.summary.total.statistics.standardErrors.value);
  });

  it('refuses a run with no risk, and one with no valued loan', async () => {
    await expect(reportOf(await bookOf([plainLoan('A')]).value('value'))).rejects.toThrow('holds values only');
    const unvalued = await bookOf([plainLoan('A', { currency: 'GBP' })]).value();
    await expect(reportOf(unvalued)).rejects.toThrow(/nothing to report.*GBP/);
  });
});

it.each([
  [0, 0, [0, 1]],
  [-65, 98, [-100, -50, 0, 50, 100]],
  [0, 60_322, [0, 20_000, 40_000, 60_000, 80_000]],
])('marks an axis from %d to %d in round steps', (least, most, ticks) => {
  expect(niceTicks(least, most)).toEqual(ticks);
});
