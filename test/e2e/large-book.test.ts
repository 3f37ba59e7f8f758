import { expect, test } from 'vitest';
import { describeApplication, example, numberIn } from './harness.ts';

const COUNT = 100_000;
const balanceOf = (loan: number) => 10_000 + ((loan * 7919) % COUNT);
const loans = Array.from({ length: COUNT }, (_, loan) => loan);
const TAPE = [
  'id,segment,balance,rate,maturity,frequency,prepay,pd',
  ...loans.map(
    (loan) => `L${loan},S${loan % 4},${balanceOf(loan)},5,${2028 + (loan % 3)}-06-15,annual,payment-dates,1`,
  ),
].join('\n');

describeApplication('a book of 100,000 loans', (app) => {
  const banner = () => app.page.getByRole('banner');
  const firstRow = async () => (await app.cells('Loans'))[1];
  let rowsRead = 0;

  test('is imported, can be searched while it is being valued, and that can be cancelled', async () => {
    app.page.on('request', (request) => {
      if (request.url().endsWith('/grid/page')) rowsRead += request.postDataJSON().limit;
    });
    app.command('import', 'curve', example('sample-curve.csv'), '--portfolio', 'Large');
    // The slowest model, so that the run outlasts the test on any machine.
    app.command('settings', '--model', 'joint');
    await app.page.reload();
    await app.go('Import tape');
    await app.field('Choose a loan tape').setInputFiles(app.file('large.csv', TAPE));
    await app.button('Save 100,000 loans').click();
    await banner().getByRole('progressbar', { name: 'Valuing' }).waitFor();
    await app.field('Search loans').fill('L77777');
    await app.page.getByRole('gridcell', { name: 'L77777' }).waitFor();
    await banner().getByRole('button', { name: 'Cancel' }).click();
    await banner().getByText('Not valued yet').waitFor();
  });

  test('is valued whole', async () => {
    app.command('settings', '--model', 'auto');
    await app.valueBook();
    await app.fill({ 'Search loans': '' });
    expect(await app.figure('Balance (USD)')).toBe(loans.reduce((sum, loan) => sum + balanceOf(loan), 0));
  });

  test('scrolls to its end, sorts and groups, and is never held whole', async () => {
    await app.page.getByRole('grid').press('End');
    await app.page.getByRole('gridcell', { name: `L${COUNT - 1}` }).waitFor();
    await app.screenshot('large-end');
    const frame = app.page.getByRole('grid').locator('..');
    expect(await frame.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
    expect((await app.cells('Loans')).length).toBeLessThan(50);
    await app.page.getByRole('columnheader', { name: 'Balance' }).getByRole('button').click();
    expect(await firstRow()).toContain('109,999');
    await app.fill({ 'Group by': 'By segment' });
    expect((await app.cells('Groups')).slice(1).map((row) => numberIn(row[1]))).toEqual([
      25e3,
      25e3,
      25e3,
      25e3,
      COUNT,
    ]);
    expect(rowsRead).toBeGreaterThan(0);
    expect(rowsRead).toBeLessThan(COUNT / 20);
  });
});
