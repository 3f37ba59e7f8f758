import { expect, test } from 'vitest';
import { describeApplication } from './harness.ts';

describeApplication('the first start', (app) => {
  test('offers the sample book', async () => {
    await expect(app.page.getByRole('heading', { level: 1 }).innerText()).resolves.toBe('Welcome to Loanbook');
    await app.screenshot('welcome');
    await app.expectAccessible();
  });
});
