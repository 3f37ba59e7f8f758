// Drives the built application, served on a scratch home, in a browser found on this machine.
import axe from 'axe-core';
import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { type Browser, type BrowserContextOptions, chromium, type Locator, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { findBrowser, OFFLINE_BROWSER_FLAGS } from '../../src-main/report/browser.ts';

const ROOT = join(import.meta.dirname, '../..');
const LAUNCHER = join(ROOT, 'dist/loanbook.js');
const NO_BROWSER = 'no Chrome, Chromium or Edge was found; LOANBOOK_BROWSER can name one';

/** The browser logs every refusal, though the window handles it. */
const LOGGED_REFUSAL = /^Failed to load resource: the server responded with a status of 4\d\d/;

export const example = (name: string): string => join(ROOT, 'examples', name);

export const numberIn = (text: string): number => Number(text.replaceAll(',', '').replace('−', '-'));

export class Application {
  page!: Page;
  home = '';
  /** Console errors and warnings, uncaught exceptions and requests to other hosts, since the last test ended. */
  problems: string[] = [];
  private browser?: Browser;
  private server?: ChildProcess;

  async start(options: BrowserContextOptions = {}): Promise<void> {
    this.home = mkdtempSync(join(tmpdir(), 'loanbook-e2e-'));
    this.browser = await chromium.launch({ executablePath: findBrowser(), args: OFFLINE_BROWSER_FLAGS });
    const viewport = { width: 1280, height: 720 };
    this.page = await this.browser.newPage({ viewport, locale: 'en-US', reducedMotion: 'reduce', ...options });
    this.page.setDefaultTimeout(60_000);
    this.watch(this.page);
    await this.serve();
  }

  /** Quits, and starts again on the same home. */
  async restart(): Promise<void> {
    await this.quit();
    await this.serve();
  }

  async close(): Promise<void> {
    await this.browser?.close();
    await this.stopServer();
    if (this.home) rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  /** Runs the command line on the same store, and returns what it printed. Rejected rows are no failure. */
  command(...words: string[]): string {
    const { status, stdout, stderr } = spawnSync(process.execPath, [LAUNCHER, ...words], {
      env: this.env,
      encoding: 'utf8',
    });
    expect([0, 3], stderr).toContain(status);
    return stdout;
  }

  /** Writes a file for the test to import, and returns its path. */
  file(name: string, content: string | Buffer): string {
    writeFileSync(join(this.home, name), content);
    return join(this.home, name);
  }

  /** Opens a screen by its name in the side bar. */
  async go(screen: string): Promise<void> {
    await this.page
      .getByRole('navigation', { name: 'Screens' })
      .getByRole('link', { name: screen, exact: true })
      .click();
    await this.settle();
  }

  async tab(name: string): Promise<void> {
    await this.page.getByRole('tab', { name, exact: true }).click();
    await this.settle();
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  field(label: string): Locator {
    return this.page.getByLabel(label, { exact: true });
  }

  /** Types into, or chooses in, each labelled field. */
  async fill(fields: Record<string, string>): Promise<void> {
    for (const [label, text] of Object.entries(fields)) {
      const field = this.field(label);
      if (await field.evaluate(({ tagName }) => tagName === 'SELECT')) await field.selectOption({ label: text });
      else await field.fill(text);
    }
    await this.settle();
  }

  /** A headline figure, by its label, on a page in English. */
  async figure(label: string): Promise<number> {
    await this.settle();
    const stat = this.page.getByRole('group', { name: label, exact: true });
    return numberIn(await stat.locator('[data-figure]').innerText());
  }

  /** The text of each cell of a table or a grid, a list for each row that is drawn, headings included. */
  async cells(name: string): Promise<string[][]> {
    await this.settle();
    return this.page
      .locator('table')
      .and(this.field(name))
      .locator('tr:not([aria-hidden])')
      .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent.trim())));
  }

  /** From the first start: opens the sample book, and waits for its valuation. */
  async openSample(): Promise<void> {
    await this.button('Open the sample book').click();
    await this.valued();
  }

  async valueBook(): Promise<void> {
    await this.page.getByRole('banner').getByRole('button', { name: 'Value book' }).click();
    await this.valued();
  }

  async valued(): Promise<void> {
    await this.page.getByRole('banner').getByText('Up to date').waitFor({ timeout: 0 });
    await this.settle();
  }

  /** Waits until nothing is being read and the result is painted. */
  async settle(): Promise<void> {
    for (let round = 0; round < 2; round++) {
      await this.page.waitForFunction(
        () => document.querySelector('main') && !document.querySelector('[data-loading]'),
      );
      await this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    }
  }

  /** The file that `action` downloads. */
  async download(action: () => Promise<unknown>): Promise<{ name: string; bytes: Buffer }> {
    const [file] = await Promise.all([this.page.waitForEvent('download'), action()]);
    return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
  }

  /** Fails on any fault that axe calls serious or critical. */
  async expectAccessible(): Promise<void> {
    await this.settle();
    await this.page.evaluate(axe.source);
    const faults = await this.page.evaluate(async () => {
      const { violations } = await window.axe.run({ iframes: false, resultTypes: ['violations'] });
      return violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .flatMap(({ id, nodes }) => nodes.slice(0, 3).map((node) => `${id}: ${node.html} ${node.failureSummary}`));
    });
    expect(faults).toEqual([]);
  }

  /** Saves NAME.png in the folder that LOANBOOK_SCREENSHOTS names, and does nothing without it. */
  async screenshot(name: string, { width = 1280, height = 720, dark = false } = {}): Promise<void> {
    const folder = process.env.LOANBOOK_SCREENSHOTS;
    if (!folder) return;
    const viewport = this.page.viewportSize()!;
    await this.page.setViewportSize({ width, height });
    await this.page.emulateMedia({ colorScheme: dark ? 'dark' : 'light' });
    await this.settle();
    await this.page.screenshot({ path: join(folder, `${name}.png`), animations: 'disabled' });
    await this.page.setViewportSize(viewport);
    await this.page.emulateMedia({ colorScheme: 'light' });
  }

  private get env() {
    return { ...process.env, LOANBOOK_HOME: this.home };
  }

  private watch(page: Page): void {
    page.on('pageerror', (error) => this.problems.push(error.stack ?? error.message));
    page.on('console', (message) => {
      const refusal = LOGGED_REFUSAL.test(message.text()) && message.location().url.includes('/api/');
      if (['error', 'warning'].includes(message.type()) && !refusal)
        this.problems.push(`${message.text()} ${message.location().url}`);
    });
    page.on('request', (request) => {
      if (/^https?:\/\/(?!127\.0\.0\.1:)/.test(request.url())) this.problems.push(`Requested ${request.url()}`);
    });
  }

  private async serve(): Promise<void> {
    this.server = spawn(process.execPath, [LAUNCHER, 'serve', '--port', '0'], {
      env: this.env,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    for await (const line of createInterface(this.server.stdout!)) {
      const address = /http:\/\/127\.0\.0\.1\S+/.exec(line);
      if (!address) continue;
      await this.page.goto(address[0]);
      return this.settle();
    }
    throw new Error('The application stopped before it printed its address. Has "npm run build" been run?');
  }

  private async quit(): Promise<void> {
    await this.page.goto('about:blank');
    await this.stopServer();
  }

  private async stopServer(): Promise<void> {
    const { server } = this;
    if (!server || server.exitCode !== null || server.signalCode !== null) return;
    server.kill();
    await once(server, 'exit');
  }
}

/** Tests that run in order on one application, from its first start. Each fails if the console is not clean. */
export function describeApplication(
  name: string,
  define: (app: Application) => void,
  options?: BrowserContextOptions,
): void {
  if (findBrowser() === undefined) {
    test(name, ({ skip }) => {
      if (process.env.LOANBOOK_REQUIRE_BROWSER === '1') throw new Error(NO_BROWSER);
      console.warn(`Skipped "${name}": ${NO_BROWSER}.`);
      skip(NO_BROWSER);
    });
    return;
  }
  describe(name, { timeout: 300_000 }, () => {
    const app = new Application();
    beforeAll(() => app.start(options));
    afterEach(() => expect(app.problems.splice(0)).toEqual([]));
    afterAll(() => app.close());
    define(app);
  });
}
