import { read } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { describeApplication, example, numberIn } from './harness.ts';

describeApplication('the Curves screen', (app) => {
  const tab = async (name: string) => {
    await app.go('Curves');
    await app.page.getByRole('tab', { name }).click();
    await app.settle();
  };
  const shown = (text: string | RegExp) => app.page.getByText(text).first().waitFor();
  const rowOf = async (table: string, start: string) => (await app.cells(table)).find(([first]) => first === start)!;
  const loans = () => JSON.parse(app.command('value', '--portfolio', 'Sample book', '--threads', '1', '--json')).loans;

  test('edits a yield curve, and shows what the quotes give as they are typed', async () => {
    await app.openSample();
    await tab('Yield curves');
    await app.screenshot('curves-yield');
    await app.fill({ 'Quotes are': 'Zero rates', 'Quote (%) at 1Y': '4' });
    await shown(Math.exp(-0.04).toFixed(6));
    await app.button('Discard').click();
    expect(await app.field('Quotes are').inputValue()).toBe('par');
  });

  test('imports pasted CDS quotes, rejects one curve by tenor, and floors it when asked', async () => {
    await tab('Credit curves');
    await shown(/higher than real-world ones/);
    await app.screenshot('curves-credit');
    await app.button('Import CDS quotes').click();
    await app.fill({
      'Or paste cells from a spreadsheet': 'name\t1Y\t3Y\t5Y\nSteep\t800\t700\t150\nFlat\t120\t120\t120',
    });
    await app.button('Read pasted text').click();
    await app.button('Save 2 CDS curves').click();
    await app.page.getByRole('dialog').waitFor({ state: 'detached' });
    await app.field('Credit curves').getByRole('cell', { name: 'Steep' }).click();
    await shown(/The 5Y quote needs a negative hazard rate/);
    await app.screenshot('curves-rejected');
    await app.button('Floor the hazard').click();
    await shown(/spread is above the quote by .* at 5Y/);
    await app.button('Save curve').click();
    await shown(/Saved the credit curve "Steep"/);
    expect(await rowOf('Credit curves', 'Steep')).toEqual(['Steep', 'Floored']);
    await app.screenshot('curves-floored', { width: 1920, height: 1080, dark: true });
  });

  test('edits CDS quotes', async () => {
    await app.field('Credit curves').getByRole('cell', { name: 'Flat' }).click();
    await app.page.getByRole('heading', { name: 'Flat' }).waitFor();
    await app.fill({ 'Spread (bp) at 1Y': '240', 'Spread (bp) at 3Y': '240', 'Spread (bp) at 5Y': '240' });
    await app.button('Save curve').click();
    await shown(/Saved the credit curve "Flat"/);
    const creditTriangle = 100 * (1 - Math.exp((-5 * 0.024 * 365) / 360 / 0.6));
    expect(numberIn((await rowOf('Credit curves', 'Flat'))[1])).toBeCloseTo(creditTriangle, 0);
  });

  test('fits bond prices by all four methods, as the command line does', async () => {
    await tab('Bond fits');
    await app.screenshot('curves-bonds-empty');
    await app.field('Choose government bonds').setInputFiles(example('sample-government-bonds.csv'));
    await app.field('Choose risky bonds').setInputFiles(example('sample-bonds.csv'));
    await shown('Median price error out of sample');
    const { curves } = JSON.parse(
      app.command(
        ...['pd', 'bonds', example('sample-bonds.csv'), '--government', example('sample-government-bonds.csv')],
        ...['--method', 'all', '--group', 'BB', '--json'],
      ),
    );
    expect((await rowOf('Median price error out of sample', 'BB')).slice(2)).toEqual(
      curves.map(({ outOfSample }: { outOfSample: { median: number } }) => outOfSample.median.toFixed(3)),
    );
    await app.expectAccessible();
    await app.screenshot('curves-bonds');
    await app.screenshot('curves-bonds-whole', { height: 2100 });

    const workbook = await app.download(() => app.button('Export all fits').click());
    expect(read(workbook.bytes).SheetNames).toEqual(['Fits', 'Curves', 'Bonds', 'Notes']);

    await app.field('Bonds and their price errors').getByRole('row').nth(1).press('Enter');
    await shown('Cash flows under recovery of face');
    expect(await app.cells('Value and duration by recovery assumption')).toHaveLength(6);
    await app.screenshot('curves-bond-flows');
    await app.page.keyboard.press('Escape');
  });

  test('says why a recovery of 100% cannot be fitted', async () => {
    const recovery = app.page.getByRole('tabpanel', { name: 'Bond fits' }).getByLabel('Recovery', { exact: true });
    await recovery.fill('100');
    await shown(/nothing is lost on default/);
    await recovery.fill('40');
  });

  test('saves and assigns a fitted curve, which then drives value and CS01', async () => {
    const before = loans();
    await app.field('Median price error out of sample').getByRole('cell', { name: 'BB', exact: true }).click();
    await app.button('Save and assign').click();
    const dialog = app.page.getByRole('dialog');
    await dialog.getByLabel('Name').fill('BB bonds');
    await dialog.getByRole('combobox', { name: 'Assign to borrowers' }).fill('Sample Foods 1');
    await app.page.getByRole('option', { name: 'Sample Foods 1', exact: true }).click();
    await dialog.getByLabel('Name').click();
    await app.screenshot('curves-save');
    await app.button('Save').click();
    await shown('Saved the credit curve "BB bonds".');

    await tab('Assignments');
    expect(await rowOf('Assignments', 'Borrower')).toEqual(['Borrower', 'Sample Foods 1', 'BB bonds', '3', '3', '']);
    await app.screenshot('curves-assignments');
    await app.valueBook();

    const [was, now] = [before[0], loans()[0]];
    expect(now.riskFreeValue).toBe(was.riskFreeValue);
    expect(now.straightValue).toBeLessThan(0.98 * was.straightValue);
    expect(now.cs01).toBeGreaterThan(0);
    expect(now.cs01).not.toBeCloseTo(was.cs01, 0);
  });
});
