import { read } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { describeApplication, example, numberIn } from './harness.ts';

const tapeOf = (...loans: string[]) =>
  ['id,borrower,balance,rate,maturity,prepay,repayment', ...loans.map((loan) => `${loan},payment-dates,bullet`)].join(
    '\n',
  );
const KEPT = 'A,Acme,3000000,4.5,2034-06-15';

describeApplication('the Report and History screens', (app) => {
  const preview = () => app.page.frameLocator('iframe');
  const reportedValue = async () => numberIn(await preview().locator('.headlines .figure').first().innerText());
  const load = (kind: string, file: string) => app.command('import', kind, file, '--portfolio', 'Bank');
  let juneValue: number;

  test('asks for a valuation, and then previews its figures', async () => {
    load('curve', example('sample-curve.csv'));
    load('loans', app.file('june.csv', tapeOf(KEPT, 'B,Bolt,1000000,5.5,2031-06-15')));
    await app.restart();
    await app.go('Report');
    await app.page.getByText('The book has not been valued yet').waitFor();
    await app.valueBook();
    await app.go('Book');
    juneValue = await app.figure('Value (USD)');
    await app.go('Report');
    expect(await reportedValue()).toBe(juneValue);
    await app.screenshot('report');
    await app.screenshot('report-dark', { width: 1920, height: 1080, dark: true });
    await app.expectAccessible();
  });

  test('saves what it previews, on the chosen paper', async () => {
    await preview().getByRole('heading', { name: 'Proposed hedge' }).waitFor();
    await app.page.getByText('A4', { exact: true }).click();
    await app.fill({ Hedge: 'No hedge' });
    const html = await app.download(() => app.button('Save as HTML').click());
    expect(html.name).toBe('Bank risk summary 2026-06-15.html');
    expect(String(html.bytes)).toBe(await app.page.locator('iframe').getAttribute('srcdoc'));
    expect(String(html.bytes)).toContain('size: A4');
    expect(String(html.bytes)).not.toContain('Proposed hedge');
    const workbook = await app.download(() => app.button('Save as Excel').click());
    expect(read(workbook.bytes).SheetNames).toContain('Key-rate ladder');
  });

  test('prints the report and not the window, from the button and the keyboard', async () => {
    const frame = app.page.frames()[1];
    await frame.evaluate('window.prints = 0; window.print = () => window.prints++');
    await app.button('Print').click();
    await app.page.keyboard.press('ControlOrMeta+p');
    await preview().getByRole('heading', { name: 'Bank' }).click();
    await app.page.keyboard.press('ControlOrMeta+p');
    expect(await frame.evaluate('window.prints')).toBe(3);
  });

  test('explains the change to the next month, in full', async () => {
    await app.go('History');
    await app.page.getByText('There is no change to explain yet').waitFor();
    await app.screenshot('history-empty');
    load('curve', app.file('july-curve.csv', 'date,tenor,zero\n2026-07-15,1Y,4.1\n2026-07-15,10Y,4.6'));
    load('loans', app.file('july.csv', tapeOf(KEPT, 'C,Crane,500000,4.75,2033-07-15')));
    await app.restart();
    await app.valueBook();
    await app.go('Book');
    const julyValue = await app.figure('Value (USD)');
    await app.go('History');
    const [, ...rows] = await app.cells('The change in value by cause');
    const { 'Whole change': whole, ...causes } = Object.fromEntries(rows.map((row) => [row[0], numberIn(row[2])]));
    const moved = Object.keys(causes).filter((cause) => causes[cause]);
    expect(moved).toEqual(['Repaid loans', 'Time', 'Rates', 'New loans']);
    // Each figure on the screen is rounded.
    expect(whole).toBeCloseTo(julyValue - juneValue, -1);
    expect(whole).toBeCloseTo(
      moved.reduce((sum, cause) => sum + causes[cause], 0),
      -1,
    );
    await app.screenshot('history');
    await app.screenshot('history-dark', { width: 1920, height: 1080, dark: true });
    await app.expectAccessible();
  });

  test('reopens the first run as it was, with its loans and its report', async () => {
    await app.page.getByRole('link', { name: 'Run 1' }).click();
    expect(await app.figure('Value (USD)')).toBe(juneValue);
    await app.screenshot('past-run');
    await app.page.getByRole('main').getByText('Bolt', { exact: true }).last().click();
    expect(await app.cells('Terms and results')).toContainEqual(['Borrower', 'Bolt']);
    await app.screenshot('past-loan');
    await app.expectAccessible();
    await app.page.keyboard.press('Escape');
    await app.page.getByRole('radiogroup', { name: 'View' }).getByText('Report').click();
    expect(await reportedValue()).toBe(juneValue);
  });

  test('deletes a run after asking', async () => {
    await app.page.getByRole('link', { name: 'All runs' }).click();
    await app.button('Delete run 1').click();
    await app.button('Delete run').click();
    await app.page.getByText('There is no change to explain yet').waitFor();
    expect((await app.cells('Runs')).map(([run]) => run)).toEqual(['Run', 'Run 2']);
  });
});
