import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { describeApplication, example, numberIn } from './harness.ts';

const parse = (csv: string) => Papa.parse<Record<string, string>>(csv, { header: true, skipEmptyLines: true }).data;
const tape = parse(readFileSync(example('sample-loans.csv'), 'utf8'));
const balanceOf = (loans: typeof tape) => loans.reduce((sum, loan) => sum + Number(loan.balance), 0);

describeApplication('the Book screen', (app) => {
  /** One column of the rows in view, and last its total. */
  async function column(heading: string, table = 'Loans'): Promise<string[]> {
    const [headings, ...rows] = await app.cells(table);
    return rows.map((row) => row[headings.findIndex((text) => text.startsWith(heading))]);
  }
  const total = async (heading: string, table?: string) => numberIn((await column(heading, table)).at(-1)!);

  test('the first start offers the sample book, labelled as made up', async () => {
    await app.screenshot('welcome');
    await app.expectAccessible();
    await app.openSample();
    await app.page.mouse.move(0, 0);
    await app.screenshot('book', { width: 1440, height: 860 });
    await app.screenshot('book-wide', { width: 1920, height: 1080 });
    await app.screenshot('book-dark', { dark: true });
    expect(await app.page.getByRole('banner').innerText()).toMatch(/Made-up sample\s+As of Jun 15, 2026/);
    await app.expectAccessible();
  });

  test('the headline, the bridge and the grid agree with each other and with the tape', async () => {
    const [value, option, loss] = [
      await app.figure('Value (USD)'),
      await app.figure('Option cost (USD)'),
      await app.figure('Credit loss (USD)'),
    ];
    expect(await app.figure('Balance (USD)')).toBe(Math.round(balanceOf(tape)));
    expect(await total('Value')).toBe(value);
    const bridge = await app.page.getByRole('img', { name: 'Value bridge' }).getAttribute('aria-label');
    const [riskFree, ...steps] = bridge!.match(/−?\d[\d,]*\d/g)!.map(numberIn);
    expect(steps).toEqual([-loss, -option, value]);
    expect(Math.abs(riskFree - loss - option - value)).toBeLessThanOrEqual(2);
  });

  test('draws only the rows in view, and reaches the last by keyboard', async () => {
    expect((await app.cells('Loans')).length).toBeLessThan(50);
    await app.page.getByRole('grid').press('End');
    await app.page.getByRole('grid').getByText(tape.at(-1)!.id).waitFor();
    await app.page.keyboard.press('Enter');
    await app.page.getByRole('heading', { name: tape.at(-1)!.id }).waitFor();
    await app.go('Book');
    expect(await column('Loan ID')).toContainEqual(expect.stringContaining(tape.at(-1)!.id));
  });

  test('sorts the whole book, and back to the order of the tape', async () => {
    const heading = app.page.getByRole('columnheader', { name: 'Balance' }).getByRole('button');
    const balances = tape.map((loan) => Math.round(Number(loan.balance)));
    for (const first of [Math.max(...balances), Math.min(...balances), balances[0]]) {
      await heading.click();
      expect(numberIn((await column('Balance'))[0])).toBe(first);
    }
  });

  test('searches, and totals what it finds', async () => {
    await app.fill({ 'Search loans': 'foods' });
    expect(await total('Balance')).toBe(Math.round(balanceOf(tape.filter((loan) => loan.borrower.includes('Foods')))));
    await app.fill({ 'Search loans': 'no such borrower' });
    await app.button('Show every loan').click();
    expect(await total('Balance')).toBe(Math.round(balanceOf(tape)));
  });

  test('groups by a column of the tape, and opens a group', async () => {
    await app.fill({ 'Group by': 'By region' });
    await app.screenshot('book-grouped');
    const regions = Map.groupBy(tape, (loan) => loan.region);
    const names = [...regions.keys()].sort();
    expect(await column('region', 'Groups')).toEqual([...names, 'Total']);
    expect((await column('Loans', 'Groups')).map(numberIn)).toEqual([
      ...names.map((name) => regions.get(name)!.length),
      tape.length,
    ]);
    await app.expectAccessible();
    await app.page.getByRole('gridcell', { name: 'South' }).click();
    expect(await total('Balance')).toBe(Math.round(balanceOf(regions.get('South')!)));
  });

  test('filters by a range and by values, and exports what matches', async () => {
    await app.button('Filter').click();
    await app.fill({ Column: 'Balance (USD)', 'At least': '1m' });
    await app.button('Apply filter').click();
    await app.page.getByRole('dialog').waitFor({ state: 'hidden' });
    await app.button('Filter').click();
    await app.fill({ Column: 'Rating' });
    await app.field('BBB').check();
    await app.screenshot('book-filter');
    await app.button('Apply filter').click();
    const wanted = tape.filter(
      (loan) => loan.region === 'South' && Number(loan.balance) >= 1e6 && loan.rating === 'BBB',
    );
    expect(await total('Balance')).toBe(Math.round(balanceOf(wanted)));

    await app.button('Export').click();
    const file = await app.download(() => app.page.getByRole('menuitem', { name: 'CSV file' }).click());
    expect(file.name).toBe('Sample book loans.csv');
    expect(parse(file.bytes.toString()).map(({ id }) => id)).toEqual(wanted.map(({ id }) => id));
  });

  test('shows the columns that are chosen', async () => {
    await app.button('Columns').click();
    await app.field('Credit loss (USD)').and(app.page.getByRole('checkbox')).check();
    await app.screenshot('book-columns');
    await app.page.keyboard.press('Escape');
    for (const pill of ['region', 'Balance', 'Rating'])
      await app.button(new RegExp(`^Remove the filter ${pill}`)).click();
    expect(await total('Credit loss')).toBe(await app.figure('Credit loss (USD)'));
  });

  test('lists the assumptions, and explains a measure to the keyboard', async () => {
    await app.button(/^Assumptions/).click();
    await app.page.getByRole('dialog').getByText('mean reversion is 0.03, the default').waitFor();
    await app.screenshot('book-assumptions');
    await app.page.keyboard.press('Escape');
    await app.page.getByRole('dialog').waitFor({ state: 'hidden' });
    await app.page.getByRole('group', { name: 'DV01 (USD/bp)' }).getByText('DV01').focus();
    await app.page.getByRole('tooltip', { name: 'The gain when continuous zero rates fall 1 bp' }).waitFor();
  });

  test('another as-of date makes the figures stale until the book is valued again', async () => {
    await app.button(/^As of/).click();
    await app.fill({ 'As-of date': '2028-06-15' });
    await app.button('Set date').click();
    await app.page.getByText('These figures are stale: they are as of Jun 15, 2026').waitFor();
    await app.screenshot('book-stale');
    await app.expectAccessible();
    await app.valueBook();
    const matured = tape.filter(({ maturity }) => maturity <= '2028-06-15');
    await app.button(`${matured.length} matured`).click();
    expect(await total('Balance')).toBe(Math.round(balanceOf(matured)));
    await app.screenshot('book-matured');
  });
});
