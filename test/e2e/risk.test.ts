import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { describeApplication, numberIn } from './harness.ts';

const sum = (figures: number[]) => figures.reduce((total, figure) => total + figure, 0);
const hasPdfToText = spawnSync('pdftotext', ['-v']).error === undefined;

describeApplication('risk and hedge', (app) => {
  const field = (label: string) => app.field(label);
  const rowOf = async (table: string, start: string) =>
    (await app.cells(table))
      .find(([name]) => name.startsWith(start))!
      .slice(1)
      .map(numberIn);
  /** Without the heading and the total. */
  const column = async (table: string, index: number) =>
    (await app.cells(table)).slice(1).flatMap((row) => (row[0] === 'All' ? [] : numberIn(row.at(index)!)));

  async function open(tab: string): Promise<void> {
    await app.page.getByRole('tab', { name: tab }).click();
    await app.settle();
  }

  async function look(name: string): Promise<void> {
    await app.expectAccessible();
    await app.screenshot(`risk-${name}`);
    await app.screenshot(`risk-${name}-wide-dark`, { width: 1920, height: 1080, dark: true });
  }

  async function submit(button: string): Promise<void> {
    await app.button(button).click();
    await app.page.getByRole('dialog').waitFor({ state: 'detached' });
    await app.settle();
  }

  let dv01 = 0;

  test('shows statistics whose groups and key rates add up to the book', async () => {
    await app.openSample();
    await app.go('Risk and hedge');
    dv01 = await app.figure('DV01 (USD/bp)');
    expect(dv01).toBeGreaterThan(0);
    expect(sum(await column('Statistics by group', 3))).toBeCloseTo(dv01, -1);
    await app.screenshot('risk-statistics');

    const [, optionDv01] = await rowOf('The loans and their option', 'DV01');
    await field('Group by').selectOption({ label: 'By region' });
    await app.page.getByRole('radiogroup', { name: 'Whose risk' }).getByText('Option').click();
    await app.page.getByText('Key rates', { exact: true }).click();
    const table = app.page.getByRole('table', { name: 'Statistics by group' });
    await table.getByRole('columnheader', { name: '30Y' }).waitFor();
    await table.getByRole('row', { name: 'South' }).waitFor();
    expect(sum(await column('Statistics by group', -1))).toBeCloseTo(optionDv01, -1);
    expect(sum((await rowOf('Statistics by group', 'All')).slice(1, -1))).toBeCloseTo(optionDv01, -1);
    await app.screenshot('risk-groups');
  });

  test('splits CS01 by name and tenor, and reprices the cash flows to the value', async () => {
    const [value] = await rowOf('The loans and their option', 'Value');
    await open('Credit');
    expect(sum(await column('CS01 by name and tenor', -1))).toBeCloseTo(await app.figure('CS01 (USD/bp)'), -1);
    const jumps = await column('Largest jumps to default', -1);
    expect(jumps).toEqual(jumps.toSorted((a, b) => a - b));
    await app.screenshot('risk-credit');

    await open('Cash flows');
    expect(Math.abs((await rowOf('Expected cash flows', 'All')).at(-1)! - value)).toBeLessThanOrEqual(1);
    await app.screenshot('risk-cash-flows');
  });

  test('runs the scenarios, and follows edits to them', async () => {
    await open('Scenarios');
    const change = async (name: string) => (await rowOf('Scenarios', name))[1];
    expect(await change('Parallel up')).toBe(await change('+200 bp'));
    await app.page.getByText('parallel 200, short 300 and long 225 bp (the 2026 set)').waitFor();
    await app.screenshot('risk-scenarios');

    await app.button('Edit scenarios').click();
    await field('USD parallel').fill('-5');
    await app.button('Add custom shock').click();
    await field('Name').fill('<b>Squeeze</b>');
    await field('Credit spreads').fill('100');
    await app.button('Add curve point').click();
    await field('Tenor 1').fill('5y');
    await field('Shift 1').fill('25');
    await app.button('Save scenarios').click();
    await app.page.getByText('Must be at least 0 bp', { exact: true }).waitFor();
    await look('scenario-editor');
    await field('USD parallel').fill('100');
    await submit('Save scenarios');
    await app.page.getByText('parallel 100, short 300 and long 225 bp (your own sizes)').waitFor();
    expect(await change('Parallel up')).toBe(await change('+100 bp'));
    expect(await change('<b>Squeeze</b>')).toBeLessThan(-25 * dv01);
  });

  test('proposes a hedge that takes out the DV01 and most of the worst loss', async () => {
    await open('Hedge');
    await app.screenshot('risk-hedge-empty');
    await app.button('Propose a hedge').click();
    await look('proposal');
    await submit('Propose');
    await field('Hedged and unhedged').getByText('Steepener').waitFor();
    const [before, , after] = await rowOf('Risk before and after', 'DV01');
    expect(before).toBe(dv01);
    expect(Math.abs(after)).toBeLessThan(1e-4 * dv01);
    const [unhedged, , hedged] = await rowOf('Hedged and unhedged', '+300 bp');
    expect(Math.abs(hedged)).toBeLessThan(0.1 * -unhedged);
    for (const [side, name] of (await app.cells('Trades')).slice(1))
      expect(side).toBe(name.endsWith('swaption') ? 'Buy' : 'Pay fixed');
    await look('hedge');
    await app.screenshot('risk-hedge-tall', { height: 1500 });
  });

  test('edits and saves the hedge, which is there after a restart', async () => {
    await app.button('Add trade').click();
    await field('Instrument').selectOption({ label: 'Amortising Bermudan' });
    await field('Notional').fill('50000000');
    await field('Strike').fill('4');
    await field('End').fill('2026-01-01');
    await app.button('Add to the hedge').click();
    await app.page.getByText('The end must be after the start', { exact: true }).waitFor();
    await look('trade');
    await field('End').fill('2036-06-15');
    await submit('Add to the hedge');
    await app.button('Remove trade 1').click();
    await app.button('Edit trade 1').click();
    await field('Notional').fill('1234567');
    await submit('Change trade');
    await app.button('Save hedge').click();
    await field('Name').fill('June / 2026');
    await submit('Save');
    await app.page.getByText('10Y Bermudan receiver').waitFor();
    const trades = await app.cells('Trades');
    expect(trades[1]).toContain('1,234,567');

    await app.restart();
    await app.go('Risk and hedge');
    await open('Hedge');
    expect(await field('Hedge shown').inputValue()).toBe('June / 2026');
    expect(await app.cells('Trades')).toEqual(trades);
  });

  test('prints the saved hedge and its scenarios in the PDF', async ({ skip }) => {
    skip(!hasPdfToText, 'pdftotext is not installed');
    const trades = (await app.cells('Trades')).slice(1);
    const risks = await app.cells('Risk before and after');
    const scenarios = (await app.cells('Hedged and unhedged')).slice(1);
    await app.go('Report');
    const { name, bytes } = await app.download(() => app.button('Save as PDF').click());
    expect(name).toBe('Sample book risk summary 2026-06-15.pdf');
    const { stdout } = spawnSync('pdftotext', ['-layout', app.file(name, bytes), '-'], { encoding: 'utf8' });
    const unsigned = (text: string) => text.replace(/[−+-]/g, '').replace(/ +/g, ' ');
    const text = unsigned(stdout);
    for (const line of [
      'Hedge: June / 2026',
      'parallel 100, short 300 and long 225 bp',
      ...trades.map(([side, instrument, notional]) => `${instrument} ${side} USD ${notional}`),
      ...scenarios.map(([scenario, unhedged, , hedged]) => `${scenario} ${unhedged} ${hedged}`),
      risks.find(([measure]) => measure.startsWith('Duration'))!.join(' '),
    ])
      expect(text).toContain(unsigned(line));
    expect(stdout).not.toMatch(/NaN|undefined/);
  });

  test('deletes the hedge', async () => {
    await app.go('Risk and hedge');
    await open('Hedge');
    await app.button('Delete').click();
    await submit('Delete hedge');
    await app.page.getByText('No hedge yet').waitFor();
  });

  test('calibrates to the volatilities, and marks the run stale once the fit is used', async () => {
    await open('Calibration');
    expect(await app.figure('RMS error (bp)')).toBeLessThan(5);
    await app.screenshot('risk-calibration');
    await app.button('Import volatilities').click();
    const grid = app.file('black.csv', 'expiry,tenor,black_vol\n1Y,5Y,25%\n5Y,5Y,20%\n10Y,10Y,15%\n');
    await app.page.locator('input[type=file]').setInputFiles(grid);
    await app.button('Save 3 volatilities').waitFor();
    await app.screenshot('risk-import-vols');
    await submit('Save 3 volatilities');
    await app.page.getByText('3 Black quotes in USD').waitFor();
    await field('Hold mean reversion at').fill('0.05');
    await app.page.getByText('0.0500', { exact: true }).waitFor();
    await app.button('Use these parameters').click();
    await app.page.getByText('In use: 0.0500').waitFor();
    await open('Statistics');
    await app.page.getByText('These figures are stale').waitFor();
  });
});
