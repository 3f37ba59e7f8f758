import { EventEmitter } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { Refusal } from '../../../src-engine/refusal.ts';
import { fakeElectron } from '../../support/fake-electron.ts';

const scratch = mkdtempSync(join(tmpdir(), 'loanbook-desktop-'));
afterAll(() => rmSync(scratch, { recursive: true }));

async function launch({ isMac = false, failure = undefined, ...fakeOptions } = {}) {
  const { electron, seen, becomeReady } = fakeElectron(fakeOptions);
  vi.resetModules();
  vi.doMock('electron', () => electron);
  const { startDesktop } = await import('../../../src-main/hosts/electron/desktop.ts');
  const closing = Promise.withResolvers();
  const application = {
    respond: async (request) => new Response(`${request.method} ${request.url} ${await request.text()}`),
    close: () => closing.promise,
  };
  const open = vi.fn(() => {
    if (failure) throw failure;
    return application;
  });
  startDesktop({ profileFolder: join(scratch, 'window'), isMac, open });
  await becomeReady();
  return { ...electron, seen, open, closing };
}

/** Emits an event, and tells whether a listener prevented it. */
function isPrevented(emitter, name, details = {}) {
  const preventDefault = vi.fn();
  emitter.emit(name, { ...details, preventDefault });
  return preventDefault.mock.calls.length > 0;
}

describe('the Electron host', () => {
  it('starts in the order that Electron needs, and opens one isolated window', async () => {
    const { seen } = await launch();
    expect(seen.errors).toEqual([]);
    expect(seen.isSandboxed).toBe(true);
    expect(seen.paths.get('userData')).toBe(join(scratch, 'window'));
    expect(seen.schemes).toEqual([
      { scheme: 'app', privileges: { standard: true, secure: true, supportFetchAPI: true, codeCache: true } },
    ]);
    expect(seen.windows.map(({ state }) => state.url)).toEqual(['app://loanbook/']);
    const { webPreferences, windowStatePersistence, name } = seen.windows[0].options;
    expect(webPreferences).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      devTools: false,
    });
    expect(webPreferences).not.toHaveProperty('preload');
    expect(windowStatePersistence && name).toBeTruthy();
    expect(seen.about).toEqual({ applicationName: 'Loanbook', applicationVersion: '1.2.3' });
    expect(JSON.stringify(seen.menu)).toContain('editMenu');
    expect(JSON.stringify(seen.menu)).not.toContain('toggleDevTools');
  });

  it('passes requests and their bodies to the application, for its own host alone', async () => {
    const { seen } = await launch();
    const answer = await seen.serve(new Request('app://loanbook/api/loans', { method: 'POST', body: 'a tape' }));
    expect(await answer.text()).toBe('POST app://loanbook/api/loans a tape');
    expect((await seen.serve(new Request('app://loanbook.test/api/loans'))).status).toBe(404);
  });

  it('denies the network, permissions, navigation and new windows', async () => {
    const { seen } = await launch();
    const isCancelled = (url) => new Promise((resolve) => seen.beforeRequest({ url }, ({ cancel }) => resolve(cancel)));
    for (const url of ['https://example.test/', 'ws://example.test/', 'file:///tape.csv'])
      expect(await isCancelled(url)).toBe(true);
    for (const url of ['app://loanbook/api/jobs', 'blob:app://loanbook/1']) expect(await isCancelled(url)).toBe(false);
    expect(await new Promise((resolve) => seen.askPermission({}, 'media', resolve))).toBe(false);
    expect(seen.checkPermission({}, 'geolocation')).toBe(false);

    const { webContents } = seen.windows[0];
    const isStopped = (url, isMainFrame) => isPrevented(webContents, 'will-frame-navigate', { url, isMainFrame });
    expect(isStopped('https://example.test/', true)).toBe(true);
    expect(isStopped('file:///dropped.csv', true)).toBe(true);
    expect(isStopped('app://loanbook/#/book', true)).toBe(false);
    expect(isStopped('about:srcdoc', false)).toBe(false);
    expect(isStopped('https://example.test/', false)).toBe(true);
    expect(webContents.openWindow({ url: 'app://loanbook/' })).toEqual({ action: 'deny' });
    expect(isPrevented(webContents, 'will-attach-webview')).toBe(true);
  });

  it('prints a page in a hidden window, and then forgets both', async () => {
    const { seen, open } = await launch();
    const printPdf = open.mock.calls[0][0];
    const printed = JSON.parse(String(await printPdf('<h1>Société</h1>')));
    expect(printed).toMatchObject({ page: '<h1>Société</h1>', options: { preferCSSPageSize: true } });
    const { options, state } = seen.windows[1];
    expect([options.show, options.webPreferences.sandbox, state.destroyed]).toEqual([false, true, true]);
    expect((await seen.serve(new Request(state.url))).status).toBe(404);
  });

  it('offers to save a download under its own name, and says when saving fails', async () => {
    const { seen, session } = await launch();
    const download = Object.assign(new EventEmitter(), {
      getFilename: () => 'book.xlsx',
      setSaveDialogOptions: vi.fn(),
    });
    session.defaultSession.emit('will-download', {}, download);
    expect(download.setSaveDialogOptions).toHaveBeenCalledWith({
      defaultPath: join('/home/analyst/downloads', 'book.xlsx'),
      filters: [{ name: 'XLSX', extensions: ['xlsx'] }],
    });
    download.emit('done', {}, 'interrupted');
    expect(seen.errors[0]).toContain('book.xlsx was not saved');
  });

  it('asks before discarding unsaved changes', async () => {
    const { seen } = await launch();
    const { webContents } = seen.windows[0];
    expect(isPrevented(webContents, 'will-prevent-unload')).toBe(true);
    seen.chosenButton = 1;
    expect(isPrevented(webContents, 'will-prevent-unload')).toBe(false);
  });

  it('offers to open a crashed window again', async () => {
    const { seen } = await launch();
    const [{ webContents, state }] = seen.windows;
    webContents.emit('render-process-gone', {}, { reason: 'oom' });
    expect(state).toMatchObject({ reloads: 1, destroyed: false });
    seen.chosenButton = 1;
    webContents.emit('render-process-gone', {}, { reason: 'crashed' });
    expect(state).toMatchObject({ reloads: 1, destroyed: true });
  });

  it('leaves the store alone in a second instance, and raises the first', async () => {
    const second = await launch({ isFirstInstance: false });
    expect([second.seen.quits, second.seen.windows.length, second.open.mock.calls.length]).toEqual([1, 0, 0]);

    const { app, seen } = await launch();
    Object.assign(seen.windows[0].state, { minimized: true, focused: false });
    app.emit('second-instance');
    expect(seen.windows.map(({ state }) => state)).toMatchObject([{ minimized: false, focused: true }]);
  });

  it.each([true, false])('quits with its last window, except on macOS (macOS: %s)', async (isMac) => {
    const { app, seen } = await launch({ isMac });
    seen.windows[0].destroy();
    app.emit('window-all-closed');
    expect(seen.quits).toBe(isMac ? 0 : 1);
    expect(seen.menu[0].role).toBe(isMac ? 'appMenu' : 'fileMenu');
  });

  it('opens a window again from the Dock', async () => {
    const { app, seen } = await launch({ isMac: true });
    seen.windows[0].destroy();
    app.emit('activate');
    expect(seen.windows.map(({ state }) => state.destroyed)).toEqual([true, false]);
  });

  it('closes the store before it exits', async () => {
    const { app, seen, closing } = await launch();
    expect(isPrevented(app, 'will-quit')).toBe(true);
    await new Promise(setImmediate);
    expect(seen.exitCode).toBeUndefined();
    closing.resolve();
    await vi.waitFor(() => expect(seen.exitCode).toBe(0));
  });

  it('says why when the store cannot be opened', async () => {
    const { seen } = await launch({ failure: new Refusal('The store is from a newer Loanbook.') });
    expect(seen.errors).toEqual(['Loanbook has to stop: The store is from a newer Loanbook.']);
    expect([seen.exitCode, seen.windows.length]).toEqual([1, 0]);
  });
});
