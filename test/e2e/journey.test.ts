// The steps of docs/walk-through.md, from an empty store.
import { expect, test } from 'vitest';
import { describeApplication, example, numberIn } from './harness.ts';

const TERMS = {
  'Loan ID': 'NEW-1',
  Borrower: 'Sample Bakeries',
  Balance: '2.5m',
  Start: '2026-06-15',
  Maturity: '2033-06-15',
  Rate: '5',
  Frequency: 'Quarterly',
  Repayment: 'Bullet',
  'Prepayment right': 'On payment dates',
  'Penalty (%)': '1',
  Rating: 'BBB',
  Segment: 'Corporate fixed',
};

describeApplication('an analyst’s first day', (app) => {
  const values = { loan: 0, book: 0 };
  const report = () => app.page.getByTitle('Report preview').contentFrame().locator('body');
  const written = (amount: number) => amount.toLocaleString('en');

  async function chooseTape(file: string): Promise<void> {
    await app.field('Choose a loan tape').setInputFiles(example(file));
    await app.button(/^Save \d+ loans$/).waitFor();
    await app.settle();
  }

  async function chooseCurves(opener: string, chooser: string, file: string): Promise<void> {
    await app.button(opener).click();
    await app.field(chooser).setInputFiles(example(file));
    await app.page.getByRole('dialog').getByRole('table').first().waitFor();
    await app.screenshot(`journey-${file}`);
  }

  async function saveCurves(button: string): Promise<void> {
    await app.button(button).click();
    await app.page.getByRole('dialog').waitFor({ state: 'hidden' });
  }

  test('imports a tape', async () => {
    await app.fill({ 'Portfolio name': 'Commercial loans' });
    await app.button('Create').click();
    await app.page.getByRole('link', { name: 'Import a tape' }).click();
    await chooseTape('sample-loans.csv');
    await app.fill({ 'Balances as of': '2026-06-15' });
    await app.screenshot('journey-tape');
    await app.button('Save 320 loans').click();
    await app.page.getByText('320 loans in the book.').waitFor();
  });

  test('imports a yield curve and CDS curves', async () => {
    await app.page.getByRole('link', { name: 'Import a yield curve' }).click();
    await chooseCurves('Import a yield curve', 'Choose a curve file', 'sample-curve.csv');
    await saveCurves('Save the USD curve');
    await app.tab('Credit curves');
    await chooseCurves('Import CDS quotes', 'Choose a CDS file', 'sample-cds.csv');
    await saveCurves('Save 7 CDS curves');
    expect((await app.cells('Credit curves')).map(([name]) => name)).toContain('BBB');
  });

  test('prices a new loan at par, and adds it', async () => {
    await app.go('Loan');
    await app.fill(TERMS);
    await app.button('Use the fair rate').click();
    await expect.poll(() => app.figure('Value (USD)'), { timeout: 60_000 }).toBeCloseTo(2_500_000, -2);
    await app.screenshot('journey-fair-rate');
    await app.fill({ Rate: '5.75' });
    values.loan = await app.figure('Value (USD)');
    await app.button('Add to the book').click();
    await app.page.getByRole('heading', { name: 'NEW-1' }).waitFor();
  });

  test('values the book as the command line values the same files', async () => {
    await app.go('Book');
    await app.valueBook();
    values.book = await app.figure('Value (USD)');
    const files = ['loans', 'curve', 'cds'].flatMap((kind) => [`--${kind}`, example(`sample-${kind}.csv`)]);
    const { totals } = JSON.parse(app.command('value', ...files, '--as-of', '2026-06-15', '--json'));
    expect(Math.abs(values.book - values.loan - totals.value)).toBeLessThanOrEqual(1);
    await app.screenshot('journey-book');
  });

  test('opens a loan', async () => {
    const [headings, row] = await app.cells('Loans');
    await app.page.getByRole('gridcell', { name: row[0] }).click();
    await app.page.getByRole('heading', { name: row[0] }).waitFor();
    expect(await app.figure('Value (USD)')).toBe(numberIn(row[headings.indexOf('Value USD')]));
  });

  test('stresses the book and saves a hedge', async () => {
    await app.go('Risk and hedge');
    await app.tab('Scenarios');
    await app.screenshot('journey-scenarios');
    await app.tab('Hedge');
    await app.button('Propose a hedge').click();
    await app.screenshot('journey-proposal');
    await app.button('Propose').click();
    await app.button('Save hedge').click();
    await app.button('Save').click();
    await app.page.getByText('Saved “Hedge 1”').waitFor();
    await app.screenshot('journey-hedge', { height: 1100 });
  });

  test('prints the summary', async () => {
    await app.go('Report');
    expect(await report().innerText()).toContain(written(values.book));
    await app.screenshot('journey-report');
    // A browser with no screen shows no print dialog, but still tells the page that it is printing.
    await report().evaluate((body) => addEventListener('beforeprint', () => (body.dataset.printed = '')));
    await app.button('Print').click();
    await report().and(app.page.locator('[data-printed]')).waitFor();
    const { name, bytes } = await app.download(() => app.button('Save as PDF').click());
    expect([name, bytes.toString('latin1', 0, 5)]).toEqual(['Commercial loans risk summary 2026-06-15.pdf', '%PDF-']);
  });

  test('finds everything again on the next start', async () => {
    await app.restart();
    await app.valued();
    expect(await app.page.getByRole('banner').innerText()).toMatch(/Commercial loans\s+As of Jun 15, 2026/);
    expect(await app.figure('Value (USD)')).toBe(values.book);
    await app.fill({ 'Search loans': 'bakeries' });
    await app.page.getByRole('gridcell', { name: 'NEW-1' }).click();
    expect(await app.field('Rate').inputValue()).toBe('5.75');
    expect(await app.figure('Value (USD)')).toBe(values.loan);
    await app.go('Curves');
    expect(await app.page.getByRole('combobox', { name: 'Curve', exact: true }).inputValue()).toContain('Jun 15, 2026');
    await app.tab('Credit curves');
    expect(await app.cells('Credit curves')).toHaveLength(1 + 7);
    await app.go('Risk and hedge');
    await app.tab('Hedge');
    expect(await app.field('Hedge shown').inputValue()).toBe('Hedge 1');
  });

  test('imports next month’s curve and tape, and explains the whole change', async () => {
    await app.go('Curves');
    await chooseCurves('Import a yield curve', 'Choose a curve file', 'sample-curve-july.csv');
    await app.page.getByRole('checkbox', { name: /^Move the portfolio/ }).check();
    await saveCurves('Save the USD curve');
    await app.go('Import tape');
    await chooseTape('sample-loans-july.csv');
    await app.screenshot('journey-july-tape');
    await app.button('Save 319 loans').click();
    await app.valued();
    const july = await app.figure('Value (USD)');

    await app.go('History');
    const [, ...rows] = await app.cells('The change in value by cause');
    await app.screenshot('journey-history', { height: 900 });
    const loansOf = Object.fromEntries(rows.map(([cause, loans]) => [cause, loans]));
    expect(loansOf).toMatchObject({ 'Repaid loans': '3', 'New loans': '1' });
    const changes = rows.map((row) => numberIn(row[2]));
    const whole = changes.pop()!;
    expect(whole).toBeCloseTo(july - values.book, -0.5);
    expect(changes.reduce((sum, change) => sum + change)).toBeCloseTo(whole, -1);
  });
});
