import { expect, test } from 'vitest';
import { describeApplication } from './harness.ts';

const HEADINGS = 'Ref;Borrower;Owed;Interest rate;Maturity;Interest type;Status';
const MAY = [
  HEADINGS,
  '007;<script>alert(1)</script>;1.250.000,00;5,25;03/04/2031;X;Open',
  '008;=1+1;500.000,00;4,5;05/06/2032;F;Open',
  '009;Repaid Ltd;100.000,00;4;01/02/2030;F;Closed',
  '010;Slip Ltd;much;4;01/02/2030;F;Open',
];
const JUNE = [HEADINGS, MAY[1].replace('1.250', '1.200'), '011;New Ltd;75.000,00;6;01/07/2035;F;Open', MAY[3]];

describeApplication('importing a tape', (app) => {
  async function choose(label: string, option: string) {
    await app.field(label).first().click();
    await app.page.getByRole('option', { name: option, exact: true }).click();
    await app.settle();
  }
  const open = (name: string, lines: string[]) =>
    app.field('Choose a loan tape').setInputFiles(app.file(name, lines.join('\r\n')));
  const figures = (...labels: string[]) => Promise.all(labels.map((label) => app.figure(label)));

  test('asks for the column and the order of dates that it cannot know', async () => {
    await app.field('Portfolio name').fill('Made up');
    await app.button('Create').click();
    await app.page.getByRole('link', { name: 'Import a tape' }).click();
    await open('core_2026_05.csv', MAY);
    await app.page.getByText('Which column holds balance?').waitFor();
    expect(await app.button('Save').isDisabled()).toBe(true);
    await app.expectAccessible();
    await app.field('Balances as of').fill('2026-05-31');
    await choose('Answer', 'Owed');
    await app.button('Day first').click();
    await app.button('Save 2 loans').waitFor();
  });

  test('shows the rejected rows, and takes codes and rows to leave out', async () => {
    await app.page.getByRole('tab', { name: 'Rejected rows' }).click();
    expect((await app.cells('Rejected rows')).slice(1)).toEqual([
      ['2', 'Rate type', '"X" is not one of fixed, floating. Map it to one of them.'],
      ['5', 'Balance', '"much" is not a number.'],
    ]);
    await app.page.getByText('Check row 4: "Status" says repaid').waitFor();
    await app.expectAccessible();

    await app.button('Codes for Rate type').click();
    await choose('Meaning of X', 'Floating');
    await app.button('Done').click();
    await app.button('Leave rows out').click();
    await app.field('Leave out Closed').check();
    await app.button('Done').click();
    await app.page.getByText('1,750,000', { exact: true }).waitFor();
    expect(await figures('Loans', 'Rejected', 'Skipped')).toEqual([2, 1, 1]);
  });

  test('keeps ids and names as text, and saves', async () => {
    await app.page.getByRole('tab', { name: 'First loans' }).click();
    const [, first, second] = await app.cells('Loans as read');
    expect(first).toEqual(expect.arrayContaining(['007', '<script>alert(1)</script>', 'Apr 3, 2031', 'Floating']));
    expect(second).toContain('=1+1');
    await app.button('Save 2 loans').click();
    await app.page.getByText('2 loans in the book.').waitFor();
  });

  test("reads next month's tape by the saved mapping, and shows what it changes", async () => {
    await app.go('Import tape');
    await open('core_2026_06.csv', JUNE);
    await app.button('Save 2 loans').waitFor();
    expect(await app.field('Saved mapping').first().inputValue()).toBe('core');
    expect(await figures('New', 'Changed', 'Gone')).toEqual([1, 1, 1]);
    expect(await app.cells('Changes to the book')).toContainEqual([
      '007',
      'Changed',
      'Balance 1,250,000.00 → 1,200,000.00',
    ]);
    await app.expectAccessible();
  });

  test('offers a template, which can be pasted back', async () => {
    await app.button('Choose another file').click();
    const { bytes } = await app.download(() => app.button('Download the CSV template').click());
    await app.field('Or paste cells from a spreadsheet').fill(bytes.toString());
    await app.button('Read pasted text').click();
    await app.button('Save 4 loans').waitFor();
    expect(await figures('Rejected', 'Gone')).toEqual([0, 2]);
  });
});
