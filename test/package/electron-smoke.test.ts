// Runs where Electron's runtime has been downloaded (`npx install-electron`) and there is a display.
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { _electron } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { hasDisplay } from '../../src-main/hosts/electron/open.ts';
import { installedRuntime } from '../../src-main/hosts/electron/runtime.ts';

test('Electron opens the sample book, imports a file, saves a PDF and closes the store', async ({ skip }) => {
  const executablePath = installedRuntime(resolve('node_modules/electron'));
  if (!executablePath || !hasDisplay()) {
    const cause = executablePath ? 'there is no display' : "Electron's runtime is not installed";
    if (process.env.LOANBOOK_REQUIRE_ELECTRON === '1') throw new Error(cause);
    console.warn(`Skipped the Electron smoke test: ${cause}.`);
    return skip(cause);
  }
  const home = mkdtempSync(join(tmpdir(), 'loanbook-smoke-'));
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const electron = await _electron.launch({
    executablePath,
    args: ['.'],
    chromiumSandbox: true,
    env: { ...env, LOANBOOK_HOME: home },
  });
  onTestFinished(async () => {
    await electron.close().catch(() => {});
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  });
  const page = await electron.firstWindow();
  page.setDefaultTimeout(90_000);
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  const go = (name: string) => page.getByRole('navigation', { name: 'Screens' }).getByRole('link', { name }).click();

  await page.getByRole('button', { name: 'Open the sample book' }).click();
  await page.getByRole('banner').getByText('Up to date').waitFor();
  expect(page.url()).toMatch(/^app:\/\/loanbook\//);
  expect(await page.evaluate('[typeof require, typeof process, window.open("about:blank")]')).toEqual([
    'undefined',
    'undefined',
    null,
  ]);

  await go('Import tape');
  await page.locator('input[type=file]').first().setInputFiles('examples/sample-loans.csv');
  await page.getByText('TL-001').first().waitFor();

  // A path set on the download takes the place of the save dialog.
  const pdf = join(home, 'summary.pdf');
  await electron.evaluate(({ session }, path) => {
    session.defaultSession.on('will-download', (_event, download) => download.setSavePath(path));
  }, pdf);
  await go('Report');
  await page.frameLocator('iframe').getByText('Worst scenario').waitFor();
  await page.getByRole('button', { name: 'Save as PDF' }).click();
  await expect
    .poll(() => existsSync(pdf) && readFileSync(pdf, 'latin1').includes('%%EOF'), { timeout: 90_000 })
    .toBe(true);

  await electron.close();
  expect(faults).toEqual([]);
  // SQLite removes the log when the last connection closes.
  expect(['loanbook.sqlite', 'loanbook.sqlite-wal'].map((name) => existsSync(join(home, name)))).toEqual([true, false]);
}, 300_000);
