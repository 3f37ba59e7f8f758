import { expect, test } from 'vitest';
import { describeApplication, numberIn } from './harness.ts';

const NAME = `<b>Q2</b> '; DROP TABLE loans; --`;

const TAPE = `id,segment,currency,balance,rate,maturity,frequency,repayment,prepay,pd,credit_curve
A,Retail,USD,1000000,5,2031-06-15,annual,bullet,none,,
B,Retail,EUR,2000000,3,2031-06-15,annual,bullet,payment-dates,1,
C,Shipping,EUR,500000,4,2033-06-15,annual,linear,payment-dates,1,
D,Shipping,USD,300000,6,2030-06-15,annual,bullet,none,,Acme
E,Shipping,USD,lots,6,2030-06-15,annual,bullet,none,,
`;

const flatCurve = (percent: number) => `date,tenor,zero\n2026-06-15,1Y,${percent}\n2026-06-15,10Y,${percent}\n`;

describeApplication('portfolios and their settings', (app) => {
  const banner = () => app.page.getByRole('banner');
  const choose = async (item: string) => {
    await banner().getByRole('button', { name: 'Portfolio:' }).click();
    await app.page.getByRole('menuitem', { name: item }).click();
  };
  const save = async () => {
    await app.button('Save settings').click();
    await app.settle();
  };
  async function totals(heading: string): Promise<Record<string, number>> {
    const [headings, ...rows] = await app.cells('Totals by currency');
    return Object.fromEntries(rows.map((row) => [row[0], numberIn(row[headings.indexOf(heading)])]));
  }

  test('a new portfolio shows the steps to a first valuation, and its name stays text', async () => {
    await app.fill({ 'Portfolio name': NAME });
    await app.button('Create').click();
    await app.page.getByRole('link', { name: 'Import a tape' }).waitFor();
    expect(await banner().innerText()).toContain(NAME);
    await app.screenshot('book-empty');
    await app.expectAccessible();
  });

  test('what the command line imports appears when the window comes to the front', async () => {
    app.command('import', 'curve', app.file('usd.csv', flatCurve(4)), '--portfolio', NAME, '--currency', 'USD');
    app.command('import', 'loans', app.file('tape.csv', TAPE), '--portfolio', NAME);
    await app.page.evaluate(() => window.dispatchEvent(new Event('focus')));
    await app.page.getByText('None yet for EUR').waitFor();
    await app.screenshot('book-unvalued');
    app.command('import', 'curve', app.file('eur.csv', flatCurve(2)), '--portfolio', NAME, '--currency', 'EUR');
    await app.valueBook();
  });

  test('currencies are totalled apart', async () => {
    expect(await totals('Balance')).toEqual({ EUR: 2_500_000, USD: 1_000_000 });
    const days = [365, 731, 1096, 1461, 1826];
    const plain = days.reduce((sum, day, i) => sum + (i === 4 ? 1_050_000 : 50_000) * Math.exp((-0.04 * day) / 365), 0);
    expect((await totals('Value')).USD).toBe(Math.round(plain));
    await app.screenshot('book-currencies');
    await app.expectAccessible();
  });

  test('flags lead to the loan with no credit curve, the loan that failed and the row that was rejected', async () => {
    await app.button('1 loan with no credit curve').click();
    expect((await app.cells('Loans'))[1][0]).toMatch(/no default risk\.A$/);
    await app.button('1 loan not valued').click();
    expect((await app.cells('Loans'))[1].at(-1)).toContain('There is no credit curve named "Acme"');
    await app.button('1 row rejected').click();
    await app.field('Rows of the tape that were left out').waitFor();
    expect((await app.cells('Rows of the tape that were left out'))[1].slice(0, 3)).toEqual([
      '6',
      'Rejected',
      'balance',
    ]);
    await app.screenshot('book-rejected');
    await app.page.keyboard.press('Escape');
  });

  test('a wrong setting is marked beside its field, and nothing is saved', async () => {
    await app.go('Settings');
    await app.screenshot('settings');
    await app.fill({ 'Rate volatility': '9000' });
    await save();
    await app.page.getByText('Must be at most 500 bp').waitFor();
    await app.expectAccessible();
    await app.valued();
  });

  test('a reporting currency adds the book up at the rate given, and volatility raises the option cost', async () => {
    await app.go('Book');
    const before = await totals('Option cost');
    await app.go('Settings');
    await app.fill({ 'Rate volatility': '150', 'Reporting currency': 'USD', 'USD for 1 EUR': '1.1' });
    await save();
    await banner().getByText('Stale').waitFor();
    await app.valueBook();
    await app.go('Book');
    expect((await totals('Balance'))['All, in USD']).toBe(3_750_000);
    expect((await totals('Option cost')).EUR).toBeGreaterThan(before.EUR);
    await app.screenshot('book-reporting');
  });

  test('liquidity regimes keep each row summing to zero', async () => {
    await app.go('Settings');
    await app.page.getByRole('switch', { name: 'Use regimes' }).check();
    await app.button('Add a regime').click();
    await app.fill({ 'Funding cost in regime 3': '250', 'Rate of moving from regime 1 to 3': '0.05' });
    await save();
    await app.screenshot('settings-regimes', { height: 900 });
    await app.expectAccessible();
    expect(JSON.stringify(JSON.parse(app.command('settings', '--portfolio', NAME, '--json')))).toContain(
      '"costsBp":[0,100,250],"transitionRates":[[-0.25,0.2,0.05],[1,-1,0],[0,0,0]]',
    );
  });

  test('a backup brings back a deleted portfolio, and another file is refused', async () => {
    const { bytes } = await app.download(() => app.button('Save a backup').click());
    await choose('Delete…');
    await app.button('Delete portfolio').click();
    await app.page.getByText('Welcome to Loanbook').waitFor();

    await app.field('Backup to restore').setInputFiles(app.file('tape.csv', TAPE));
    await app.button('Restore').click();
    await app.page.getByRole('alert').getByText('tape.csv').waitFor();
    await app.field('Backup to restore').setInputFiles(app.file('backup.sqlite', bytes));
    await app.button('Restore').click();
    await app.field('Totals by currency').waitFor();
    expect((await totals('Balance'))['All, in USD']).toBe(3_750_000);
  });

  test('the next start opens the portfolio and the theme that were left', async () => {
    await choose('New portfolio…');
    await app.fill({ 'Portfolio name': NAME });
    await app.button('Create').click();
    await app.page.getByText('There is already a portfolio named').waitFor();
    await app.fill({ 'Portfolio name': 'Zurich' });
    await app.button('Create').click();
    await app.button('Portfolio: Zurich').waitFor();
    await app.button('Dark theme').click();
    await app.expectAccessible();
    await app.restart();
    await app.button('Portfolio: Zurich').waitFor();
    await app.button('Light theme').waitFor();
  });
});
