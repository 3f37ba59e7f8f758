import { expect, test } from 'vitest';
import { describeApplication, numberIn } from './harness.ts';

/** Has every mark that a path, a query, a page or a spreadsheet might take for its own. */
const ID = `=1+1 <img src=x onerror=alert(1)>/../?#%2F'; DROP`;

describeApplication('the Loan screen', (app) => {
  const title = () => app.page.getByRole('heading', { level: 1 }).innerText();
  const errorOf = (label: string) =>
    app.field(label).evaluate((field) => field.ariaDescribedByElements?.[0]?.textContent);

  test('an empty form says what it needs, and marks it when saved too soon', async () => {
    await app.openSample();
    await app.go('Loan');
    await app.page.getByText('It still needs the balance, maturity, and rate.').waitFor();
    expect(await app.page.locator('[aria-invalid=true]').count()).toBe(0);
    await app.screenshot('loan-empty');
    await app.button('Add to the book').click();
    await app.page.locator('[aria-invalid=true]:focus').waitFor();
    expect(await errorOf('Balance')).toBe('A number is needed');
    await app.screenshot('loan-errors');
    await app.expectAccessible();
  });

  test('the valuation follows the typing', async () => {
    await app.fill({ Balance: '2.5m', Maturity: '2036-06-15', Rate: '5', Frequency: 'Quarterly', Repayment: 'Bullet' });
    await app.page.getByText('valued with no default risk').waitFor();
    await app.fill({ Rating: 'BBB', 'Prepayment right': 'None' });
    expect(await app.page.getByText('valued with no default risk').count()).toBe(0);
    const plain = await app.figure('Value (USD)');
    expect(await app.figure('Option cost (USD)')).toBe(0);

    await app.fill({ 'Prepayment right': 'On payment dates' });
    const option = await app.figure('Option cost (USD)');
    expect(option).toBeGreaterThan(10_000);
    expect(Math.abs(plain - option - (await app.figure('Value (USD)')))).toBeLessThanOrEqual(1);

    await app.field('Penalty (%)').pressSequentially('99.5');
    expect(await app.figure('Value (USD)')).toBe(plain);
    await app.fill({ 'Penalty (%)': '1' });
    await app.screenshot('loan');
    await app.screenshot('loan-wide-dark', { width: 1920, height: 1080, dark: true });
    expect(await app.page.getByRole('tabpanel').locator('canvas').count()).toBe(4);
    await app.expectAccessible();
  });

  test('a wrong term is marked beside its field, and no figure stays in view', async () => {
    await app.fill({ Start: '2040-01-01', 'One-year PD': 'two' });
    expect(await errorOf('One-year PD')).toBe('Write a number as 1,234.5');
    expect(await app.page.getByRole('group', { name: 'Value (USD)' }).count()).toBe(0);
    await app.fill({ 'One-year PD': '' });
    expect(await errorOf('Maturity')).toBe('Maturity must be after the start');
    await app.fill({ Start: '', Currency: 'chf' });
    await app.page.getByText('There is no CHF yield curve').waitFor();
    await app.fill({ Currency: 'USD' });
  });

  test('an impossible date is refused, not dropped', async () => {
    await app.field('Locked out until').pressSequentially('02312029');
    await app.page.keyboard.press('Control+s');
    await app.settle();
    expect(await errorOf('Locked out until')).toBe('There is no such date');
    await app.page.getByText('Mend the marked field: locked out until').waitFor();
    await app.fill({ 'Locked out until': '2029-02-28' });
    await app.fill({ 'Locked out until': '' });
  });

  test('at its own clean price a loan has no option-adjusted spread', async () => {
    await app.tab('Statistics');
    const values = new Map((await app.cells('Value')).map(([name, figure]) => [name, figure]));
    await app.fill({ 'Market price': values.get('Clean price (per 100)')! });
    expect(await app.figure('OAS (bp)')).toBeCloseTo(0, 1);
    await app.screenshot('loan-statistics');
    await app.expectAccessible();
  });

  test('the cash flows add up to the value', async () => {
    await app.tab('Cash flows');
    const total = (await app.cells('Expected cash flows by month')).at(-1)!;
    expect(Math.round(numberIn(total.at(-1)!))).toBe(await app.figure('Value (USD)'));
    await app.screenshot('loan-cash-flows');
  });

  test('keeps unsaved terms while another screen is open, and refuses an id that is taken', async () => {
    await app.go('Book');
    await app.go('Loan');
    expect(await app.field('Balance').inputValue()).toBe('2,500,000');
    await app.button('Use the fair rate').waitFor();
    await app.fill({ 'Loan ID': 'TL-001' });
    await app.button('Add to the book').click();
    await app.page.getByText('There is already a loan "TL-001"').waitFor();
  });

  test('a saved loan has the same value in the book, and its name stays text', async () => {
    const value = await app.figure('Value (USD)');
    await app.fill({ 'Loan ID': ID, Borrower: '<script>alert(1)</script>' });
    await app.page.keyboard.press('Control+s');
    await app.page.getByRole('banner').getByText('Stale').waitFor();
    await app.page.reload();
    await app.settle();
    expect(await title()).toBe(ID);
    await app.valueBook();
    await app.go('Book');
    await app.fill({ 'Search loans': '<script>' });
    const [headings, row] = await app.cells('Loans');
    expect(row.slice(0, 2)).toEqual([ID, '<script>alert(1)</script>']);
    expect(numberIn(row[headings.indexOf('Value USD')])).toBe(value);
    expect(await app.page.locator('main :is(img, script)').count()).toBe(0);
  });

  test('keeps a history of edits, from which earlier terms can be recalled', async () => {
    await app.page.getByRole('gridcell', { name: ID }).click();
    await app.fill({ Rate: '5.25', Recovery: '55' });
    await app.button('Save').click();
    await app.tab('Edits');
    expect((await app.cells('Edit history'))[1].slice(1, 3)).toEqual(['Edited', 'Rate: 5 → 5.25Recovery: – → 55']);
    await app.screenshot('loan-edits');
    await app.button('Put in the form').click();
    expect([await app.field('Rate').inputValue(), await app.field('Recovery').inputValue()]).toEqual(['5', '']);
    await app.button('Discard changes').click();
    expect(await app.field('Rate').inputValue()).toBe('5.25');
  });

  test('duplicates a loan, deletes the copy, and undoes that', async () => {
    await app.button('Duplicate').click();
    await app.button('Add to the book').click();
    await app.page.getByRole('heading', { name: `${ID} 2` }).waitFor();
    await app.button('Delete').click();
    await app.button('Undo').waitFor();
    await app.page.getByText('1 loan', { exact: true }).waitFor();
    await app.button('Undo').click();
    await app.page.getByText('2 loans', { exact: true }).waitFor();
  });

  test('a floater prepays below a spread', async () => {
    await app.go('Loan');
    await app.fill({ Balance: '1m', Maturity: '2031-06-15', Rate: '7.5', 'Rate type': 'Floating', Margin: '330' });
    await app.fill({ Frequency: 'Quarterly', Repayment: 'Bullet', Rating: 'BB' });
    await app.tab('Charts');
    await app.page.getByRole('img', { name: 'The spread below which the borrower prepays' }).waitFor();
    await app.page.getByText('does best to prepay today').waitFor();
    expect(await app.figure('Value (USD)')).toBe(1e6);
    await app.screenshot('loan-floater');
  });

  test('a custom loan repays its instalments', async () => {
    await app.fill({ 'Rate type': 'Fixed', Repayment: 'Custom', 'Prepayment right': 'None', Rating: '' });
    await app.button('Add instalment').click();
    await app.fill({ 'Date of instalment 1': '2028-02-01', 'Amount of instalment 1': '400k' });
    await app.tab('Cash flows');
    const repaid = (await app.cells('Expected cash flows by month')).filter((row) => numberIn(row[2]) > 0);
    expect(repaid.map((row) => [row[0], row[2]])).toEqual([
      ['Feb 2028', '400,000.00'],
      ['Jun 2031', '600,000.00'],
      ['Total', '1,000,000.00'],
    ]);
    await app.screenshot('loan-custom');
  });
});
