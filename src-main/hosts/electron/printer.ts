import { BrowserWindow } from 'electron';
import { randomUUID } from 'node:crypto';
import { ISOLATED, SCHEME } from './lockdown.ts';

/** Prints pages in a hidden window. They are served from memory, since a `data:` address holds only 2 MB. */
export class Printer {
  private readonly pages = new Map<string, string>();

  /** The page, if the request is for one that is being printed. */
  respond(request: Request): Response | undefined {
    const page = this.pages.get(request.url);
    if (page === undefined) return undefined;
    return new Response(page, { headers: { 'content-type': 'text/html; charset=utf-8' } });
  }

  async print(html: string): Promise<Uint8Array> {
    const url = `${SCHEME}://print/${randomUUID()}`;
    const window = new BrowserWindow({ show: false, webPreferences: ISOLATED });
    this.pages.set(url, html);
    try {
      await window.loadURL(url);
      const options = { preferCSSPageSize: true, printBackground: true, generateTaggedPDF: true };
      return await window.webContents.printToPDF({ ...options, generateDocumentOutline: true });
    } finally {
      this.pages.delete(url);
      window.destroy();
    }
  }
}
