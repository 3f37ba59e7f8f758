import { expect, test } from 'vitest';
import { describeApplication } from './harness.ts';

describeApplication(
  'the window in German formats, far west of Greenwich',
  (app) => {
    const value = () => app.page.getByRole('group', { name: 'Value (USD)' }).locator('[data-figure]').innerText();

    test('writes numbers and dates as the locale does, and no date slips', async () => {
      await app.openSample();
      expect(await app.page.getByRole('banner').innerText()).toContain('As of 15.06.2026');
      const [, first] = await app.cells('Loans');
      const [loan] = JSON.parse(app.command('value', '--json')).loans;
      expect(first).toContain(Math.round(loan.value).toLocaleString('de'));
      expect(first).toContainEqual(expect.stringMatching(/^\d\d\.\d\d\.20\d\d$/));
    });

    test('reads what is typed as the locale does, and does not guess', async () => {
      await app.go('Loan');
      await app.fill({ Balance: '3.000', Maturity: '2031-06-15', Rate: '4,5' });
      expect(await value()).toMatch(/^[23]\.\d{3}$/);
      await app.fill({ Rate: '4.5' });
      await app.page.getByText('Write a number as 1.234,5').waitFor();
    });
  },
  { locale: 'de-DE', timezoneId: 'Pacific/Honolulu' },
);
