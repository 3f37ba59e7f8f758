import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describeApplication, example } from './harness.ts';

const MORTGAGES = 'Residential mortgage';

const amountIn = (text: string): number => Number(/[-+−]?[\d,.]+/.exec(text)![0].replace('−', '-').replaceAll(',', ''));

describeApplication('prepayment behaviour in the window', (app) => {
  const tab = async (name: string) => {
    await app.page.getByRole('tab', { name }).click();
    await app.settle();
  };
  const stat = (name: string) => app.page.getByRole('group', { name, exact: true });
  const row = (table: string, name: string) =>
    app.page.getByRole('table', { name: table }).getByRole('row').filter({ hasText: name });
  const cell = async (table: string, name: string, column: number) =>
    amountIn(await row(table, name).getByRole('cell').nth(column).innerText());
  const chart = (name: string) => app.page.getByRole('img', { name, exact: true });
  const choose = (csv: string) =>
    app.page
      .locator('input[type=file]')
      .setInputFiles({ name: 'history.csv', mimeType: 'text/csv', buffer: Buffer.from(csv) });
  const history = readFileSync(example('sample-pool-history.csv'), 'utf8');
  let optimalValue = 0;

  test('has nothing to compare while every borrower is optimal', async () => {
    await app.openSample();
    optimalValue = await app.figure('Value (USD)');
    await app.go('Prepayment');
    await tab('Comparison');
    await app.page.getByText('Every borrower prepays optimally').waitFor();
  });

  test('asks for a column that it cannot find, and warns where a history says too little', async () => {
    await tab('Fit to history');
    await app.screenshot('prepayment-fit-empty');
    await choose(
      history.split('\n').slice(0, 20).join('\n').replace('market_rate', 'street').replace('49878038.08', '-1'),
    );
    await app.page.getByPlaceholder('Choose').click();
    await app.page.getByRole('option', { name: 'street' }).click();
    await app.page.getByText('Threshold (bp): not pinned down.').waitFor();
    expect(await row('Rows left out', 'negative').count()).toBe(1);
    await app.expectAccessible();
    await app.screenshot('prepayment-fit-doubts');
    await app.button('Choose another history').click();
  });

  test('fits a history, assigns the fit and revalues the book', async () => {
    await choose(history);
    await chart('Fitted and actual prepayment speeds').waitFor();
    expect(await app.page.getByText('not pinned down').count()).toBe(0);
    expect(await cell('Fitted parameters', 'Rate sensitivity', 1)).toBeGreaterThan(1);
    await app.field('Assign it to').selectOption(MORTGAGES);
    await app.button('Assign the fit').click();
    await app.button('Assigned').waitFor();
    await app.expectAccessible();
    await app.screenshot('prepayment-fit');
    await app.valueBook();

    await app.go('Book');
    const value = await app.figure('Value (USD)');
    expect(value).toBeGreaterThan(optimalValue);
    await app.go('Prepayment');
    await tab('Comparison');
    expect(await app.figure('As assigned (USD)')).toBe(value);
    expect(await app.figure('Optimal (USD)')).toBe(optimalValue);
    expect(await row('Values by segment', MORTGAGES).innerText()).toMatch(/Behavioural.*±/s);
    await app.expectAccessible();
    await app.screenshot('prepayment-comparison', { height: 900 });
  });

  test('assigns a speed to a segment, refusing one out of range, and clears it', async () => {
    await tab('Rules');
    await app.button('Change the rule for Small business').click();
    await app.field('Rule').selectOption('Constant CPR');
    await app.field('CPR').fill('120');
    await app.button('Assign').click();
    await app.page.getByText('Mend the marked fields').waitFor();
    await app.field('CPR').fill('12');
    await app.field('CPR').press('Enter');
    await row('Prepayment rules by segment', 'Small business').getByText('12% CPR').waitFor();
    await app.page.getByRole('dialog').waitFor({ state: 'detached' });
    await app.expectAccessible();
    await app.screenshot('prepayment-rules');
    await app.button('Clear the rule for Small business').click();
    await row('Prepayment rules by segment', 'Small business').getByText('As the default').waitFor();

    await app.button(`Change the rule for ${MORTGAGES}`).click();
    await app.page.getByLabel('Speed varies with the season').check();
    await app.expectAccessible();
    await app.screenshot('prepayment-rule');
    await app.button('Cancel').click();
  });

  test('converts a speed', async () => {
    await app.field('As a CPR').fill('9');
    await expect.poll(() => app.field('As a multiple of PSA').inputValue(), { timeout: 30_000 }).toBe('150');
    expect(await app.field('Monthly rate').inputValue()).toBe('0.7828');
  });

  test('projects a pool, to the precision that is asked for', async () => {
    await app.field('Precision').fill('0');
    await app.button('Save').click();
    await app.page.locator('[aria-invalid=true]').waitFor();
    await app.field('Precision').fill('0.3');
    await app.field('Paths').selectOption('256');
    await app.button('Save').click();
    await app.page.getByText('Simulation settings saved.').waitFor();
    await tab('Projection');
    for (const name of ['Prepayment speed by age', 'Balance run-off', 'Sample paths of the market rate'])
      await chart(name).waitFor();
    const error = amountIn(await stat('This rule (USD)').getByText('±').innerText());
    expect(error / (await app.figure('This rule (USD)'))).toBeLessThan(0.31e-4);
    await app.expectAccessible();
    await app.screenshot('prepayment-projection', { width: 1920, height: 1080, dark: true });
  });

  test('simulates the hedge of a pool', async () => {
    await tab('Hedge risk');
    await app.field('Trials').fill('40');
    await app.field('Hedge for').fill('3');
    await app.button('Simulate the hedge').click();
    await chart('The spread of gains, unhedged and hedged').waitFor();
    const [unhedged, hedged] = await app.page
      .getByRole('table', { name: 'Gains, unhedged and hedged' })
      .locator('tbody td:nth-child(3)')
      .allInnerTexts();
    expect(amountIn(hedged)).toBeLessThan(amountIn(unhedged) / 2);
    await app.expectAccessible();
    await app.screenshot('prepayment-hedge-risk');
  });

  test('tries a rule on one loan without assigning it', async () => {
    await app.go('Loan');
    await app.fill({ Balance: '300000', Rate: '7', Maturity: '2056-06-15' });
    await tab('Behaviour');
    await app.page.getByText('Tried only').waitFor();
    await app.screenshot('prepayment-loan', { height: 1100 });
    await app.button('Try another rule').click();
    await app.field('Rule').selectOption('Constant CPR');
    await app.field('CPR').fill('0');
    await app.button('Try it').click();
    await app.page.getByText('Prepayment: 0% CPR.').waitFor();
    expect(await app.figure('This rule (USD)')).toBe(await app.figure('No prepayment (USD)'));
    await app.expectAccessible();
  });
});
