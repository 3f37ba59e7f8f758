import { read } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { expectNear } from '../support/near.ts';
import { describeApplication } from './harness.ts';

describeApplication('the Models screen and the loan panels', (app) => {
  const openTab = (name: string) => app.page.getByRole('tab', { name }).click();
  const row = async (table: string, name: string) => (await app.cells(table)).find(([first]) => first.startsWith(name));

  test("shows Sherris's example beside the published figures, with the exercise region shaded", async () => {
    await app.openSample();
    await app.go('Models');
    expect(await app.figure('Option value')).toBe(26.42359);
    expect((await row('Published and computed', 'Option value on the'))?.slice(1, 3)).toEqual([
      '26.42259',
      '26.422594',
    ]);
    // The first node to prepay: two falls in two steps, where table 12 has 61.72284 on its rounded rates.
    expectNear(Number(await app.page.locator('[data-prepay]').first().innerText()), 61.72284, 0.01);
    await app.screenshot('models-lattice');
    await app.screenshot('models-lattice-wide', { width: 1920, height: 1400, dark: true });
    await app.expectAccessible();

    const { bytes } = await app.download(() => app.button('Export to Excel').click());
    expect(read(bytes).SheetNames).toContain('State prices');
  });

  test('follows edits, explains a refusal, and opens what it saved', async () => {
    const saved = await app.download(() => app.button('Save').click());
    await app.fill({ Principal: '20000' });
    expect(await app.figure('Option value')).toBe(52.84718);
    expect(await app.cells('Published and computed')).toEqual([]);
    await app.fill({ 'Zero yield, step 3': '1' });
    await app.page.getByText(/Set a shift of more than/).waitFor();
    await app.screenshot('models-refusal');

    await app.field('Open inputs').setInputFiles(app.file(saved.name, saved.bytes));
    await app.page.getByRole('heading', { name: 'Published and computed' }).waitFor();
    expect(await app.figure('Option value')).toBe(26.42359);
  });

  test("shows Artzner and Delbaen's tree, and grows it", async () => {
    await openTab('Two reserves');
    expect(await app.figure('Option value')).toBe(0.07065);
    await app.screenshot('models-reserves');
    await app.button('Add a date').click();
    expect(await app.cells('Nodes')).toHaveLength(1 + 15);
    await app.expectAccessible();
  });

  test("redraws Papin and Turinici's figures for each example", async () => {
    await openTab('Credit and liquidity');
    expect(await app.figure('Option value')).toBe(0.022947);
    await app.screenshot('models-credit');
    await app.fill({ Example: 'Crisis (section 3.7)' });
    expect(await app.figure('Option value')).toBe(0.024336);
    expect((await row('Regimes', '2'))?.[1]).toBe('never');
    expect(await app.page.locator('main canvas').count()).toBe(3);
    await app.screenshot('models-credit-wide', { width: 1920, height: 1080 });
    await app.page.getByLabel('Maturity').fill('5');
    await app.page.getByRole('heading', { name: 'Boundary through time' }).waitFor();
    await app.screenshot('models-credit-finite', { width: 1280, height: 1100, dark: true });
    await app.expectAccessible();
  });

  test('sets a loan under each model side by side, and splits its incentive to prepay', async () => {
    await app.page.evaluate(() => (location.hash = '/loan/TL-002'));
    await openTab('Rate models');
    await app.page.getByText('In use', { exact: true }).waitFor();
    expect(await app.cells('The loan under each model')).toHaveLength(1 + 5);
    await app.screenshot('loan-models');

    await openTab('Reserves');
    const fromCredit = await app.figure('From credit (USD)');
    await app.page.getByLabel('Hazard rise').fill('20');
    expect(await app.figure('From credit (USD)')).toBeGreaterThan(fromCredit);
    await app.screenshot('loan-reserves');
    await app.expectAccessible();
  });

  test('prices the loan at par from its form', async () => {
    await app.fill({ 'Wanted option cost': '2' });
    await app.button('Use this penalty').click();
    await expect
      .poll(() => row('Fair rate', 'Prepayment'), { timeout: 60_000 })
      .toEqual(['Prepayment premium', '2.0 bp']);
    await app.button('Use the fair rate').click();
    await app.page.getByText('100.000 clean').waitFor();
    await app.screenshot('loan-fair-rate', { width: 1920, height: 1080 });
  });
});
