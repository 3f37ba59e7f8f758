import { expect, test } from 'vitest';
import { commandLine } from '../../support/command-line.ts';
import { plainLoan } from '../../support/small-book.ts';
import { inStore, savedBook } from '../../support/stores.ts';

const cli = commandLine();
const storeFile = savedBook(cli.home, 3);

const value = (...flags: string[]) => cli.json('value', '--threads', '1', ...flags);
const valuation = async () => (await cli.json('portfolio', 'list')).portfolios[0].valuation;

test('a flag holds for one run, a saved setting for all, and a run reopens as it was', async () => {
  expect(await valuation()).toBe('none');
  const usual = await value();
  const calm = await value('--vol-bp', '50');
  expect(calm.totals.optionValue).toBeLessThan(usual.totals.optionValue);
  expect(await valuation()).toBe('stale');

  await cli.json('settings', '--vol-bp', '50');
  expect([await valuation(), await value()]).toEqual(['up to date', calm]);
  expect(await value('--run', '1')).toEqual(usual);
});

test('settings go to a file and back, and a faulty one changes nothing', async () => {
  const saved = await cli.json('settings', '--mean-reversion', '0.1');
  expect((await cli.json('settings', '--reset')).settings.meanReversion).toBe(0.03);
  expect(await cli.json('settings', '--from', cli.file('settings.json', JSON.stringify(saved)))).toEqual(saved);
  expect(await cli.refusal('settings', '--from', cli.file('slip.json', '{"volbp":1}'))).toContain('volbp');
  expect(await cli.refusal('settings', '--vol-bp', '60', '--as-of', '2026-02-30')).toContain('2026-02-30');
  expect(await cli.json('settings')).toEqual(saved);
});

test("a loan's history says what changed", async () => {
  inStore(storeFile, (store) => store.loans.update(1, 'L1', plainLoan('L1', { rate: 3 })));
  expect((await cli.run('portfolio', 'loan-history', 'L1')).stdout).toMatch(/Edited +prepay payment-dates to none$/m);
});

test('portfolios are made, renamed and deleted, and one with loans only when that is confirmed', async () => {
  await cli.json('portfolio', 'create', 'Retail');
  expect(await cli.refusal('value')).toContain('Name a portfolio with --portfolio. The store has "Book", "Retail"');
  expect(await cli.refusal('portfolio', 'rename', 'Retail', 'Book')).toContain('already a portfolio');
  await cli.json('portfolio', 'rename', 'Retail', 'Mortgages');
  expect(await cli.refusal('portfolio', 'delete', 'Book')).toContain('--yes');
  expect((await cli.json('portfolio', 'delete', 'Book', '--yes')).portfolios).toMatchObject([{ name: 'Mortgages' }]);
});
