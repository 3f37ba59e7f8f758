import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Refusal } from '../../src-engine/refusal.ts';
import { findBrowser, OFFLINE_BROWSER_FLAGS } from './browser.ts';

const TIME_LIMIT_MS = 120_000;
const WAY_OUT = 'Or save the report as HTML, and print that to PDF from any browser.';

/** The browser that prints PDFs outside the desktop application. */
export function requireBrowser(): string {
  const browser = findBrowser();
  if (browser) return browser;
  const named = process.env.LOANBOOK_BROWSER;
  const cause = named ? `LOANBOOK_BROWSER names ${named}, which is not a program` : 'none was found';
  throw new Refusal(
    `A PDF needs Chrome, Edge or Chromium, and ${cause}. Install one, or set LOANBOOK_BROWSER to its path. ${WAY_OUT}`,
  );
}

/** Prints a self-contained page, whose own style sheet sets the paper, margins and page numbers. */
export async function printWithBrowser(html: string): Promise<Uint8Array> {
  const browser = requireBrowser();
  const folder = await mkdtemp(join(tmpdir(), 'loanbook-report-'));
  const [page, pdf] = ['report.html', 'report.pdf'].map((name) => join(folder, name));
  const flags = [
    ...OFFLINE_BROWSER_FLAGS,
    // Chromium does not start as root with its sandbox on.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    '--headless',
    '--disable-gpu',
    '--use-mock-keychain',
    '--no-pdf-header-footer',
    '--generate-pdf-document-outline',
    `--user-data-dir=${join(folder, 'profile')}`,
    `--print-to-pdf=${pdf}`,
  ];
  try {
    await writeFile(page, html);
    const said = await new Promise<string>((resolve) => {
      const options = { timeout: TIME_LIMIT_MS, windowsHide: true };
      execFile(browser, [...flags, pathToFileURL(page).href], options, (_error, _output, errors) => resolve(errors));
    });
    return await readFile(pdf).catch(() => {
      const lastWords = said.trim().split('\n').at(-1);
      throw new Refusal(
        `${browser} did not print the report${lastWords ? ` (${lastWords})` : ''}. ` +
          `Set LOANBOOK_BROWSER to another Chrome, Edge or Chromium. ${WAY_OUT}`,
      );
    });
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
