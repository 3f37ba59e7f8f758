import { expect, test } from 'vitest';
import { describeApplication, example } from './harness.ts';

const TAPE = `id,currency,balance,rate,maturity,frequency,repayment
A,USD,1000000,6,2046-09-15,monthly,annuity
B,EUR,2000000,0.3,2033-01-15,annual,bullet
`;

describeApplication('risk in two currencies', (app) => {
  const choices = () => app.field('Currency').locator('option').allInnerTexts();
  const onBook = (...words: string[]) => app.command(...words, '--portfolio', 'Both', '--as-of', '2026-06-15');
  const dv01 = { EUR: 0, USD: 0 };

  async function reopen(): Promise<void> {
    await app.restart();
    await app.valueBook();
    await app.go('Risk and hedge');
  }

  test('keeps them apart while there is no rate', async () => {
    onBook('import', 'curve', example('sample-curve.csv'), '--currency', 'USD');
    onBook('import', 'curve', app.file('eur.csv', 'tenor,zero\n1Y,-0.6%\n30Y,0.1%\n'), '--currency', 'EUR');
    onBook('import', 'loans', app.file('tape.csv', TAPE));
    onBook('settings', '--prepayment', 'behavioural');
    await reopen();
    expect(await choices()).toEqual(['EUR loans', 'USD loans']);
    dv01.EUR = await app.figure('DV01 (EUR/bp)');
    await app.fill({ Currency: 'USD loans' });
    dv01.USD = await app.figure('DV01 (USD/bp)');
    await app.screenshot('risk-currencies');
  });

  test('adds them at a given rate, and hedges each in its own', async () => {
    onBook('settings', '--fx', 'EUR=1.25');
    await reopen();
    expect(await choices()).toEqual(['Whole book in USD', 'EUR loans', 'USD loans']);
    await app.fill({ Currency: 'Whole book in USD' });
    expect(await app.figure('DV01 (USD/bp)')).toBeCloseTo(dv01.USD + 1.25 * dv01.EUR, -0.5);

    await app.page.getByRole('tab', { name: 'Scenarios' }).click();
    await app.field('Scenarios').getByText('Standard error').waitFor();
    await app.screenshot('risk-currencies-scenarios');
    await app.page.getByRole('tab', { name: 'Hedge' }).click();
    await app.button('Propose a hedge').click();
    await app.button('Propose').click();
    await app.field('Hedged and unhedged').waitFor();
    const [, ...trades] = await app.cells('Trades');
    expect(new Set(trades.map(([, , currency]) => currency))).toEqual(new Set(['EUR', 'USD']));
    await app.screenshot('risk-currencies-hedge', { height: 1500 });
  });
});
