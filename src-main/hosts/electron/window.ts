import { app, BrowserWindow, dialog, type DownloadItem, Menu, type MenuItemConstructorOptions } from 'electron';
import { extname, join } from 'node:path';
import { ISOLATED, WINDOW_URL } from './lockdown.ts';

export function applicationMenu(isMac: boolean): Menu {
  const separator = { type: 'separator' } as const;
  const view: MenuItemConstructorOptions[] = [
    { role: 'reload' },
    ...(app.isPackaged ? [] : [{ role: 'toggleDevTools' } as const]),
    separator,
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    separator,
    { role: 'togglefullscreen' },
  ];
  const shared: MenuItemConstructorOptions[] = [
    { role: 'fileMenu' },
    { role: 'editMenu' },
    { label: '&View', submenu: view },
    { role: 'windowMenu' },
  ];
  return Menu.buildFromTemplate(
    isMac ? [{ role: 'appMenu' }, ...shared] : [...shared, { role: 'help', submenu: [{ role: 'about' }] }],
  );
}

export function openWindow(): BrowserWindow {
  const window = new BrowserWindow({
    name: 'main',
    windowStatePersistence: true,
    title: app.name,
    width: 1440,
    height: 900,
    minWidth: 1024,
    minHeight: 640,
    webPreferences: { ...ISOLATED, devTools: !app.isPackaged },
  });
  // Unlike a browser, Electron asks nothing when a page objects to closing: the window would just stay open.
  window.webContents.on('will-prevent-unload', (event) => {
    const question = { message: 'Discard the changes that are not saved?', buttons: ['Discard', 'Stay'], cancelId: 1 };
    if (dialog.showMessageBoxSync(window, { ...question, type: 'question', defaultId: 1 }) === 0)
      event.preventDefault();
  });
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit') return;
    const question = {
      message: 'The window has stopped. What was saved is safe.',
      buttons: ['Open it again', 'Close'],
    };
    if (dialog.showMessageBoxSync(window, { ...question, type: 'error', cancelId: 1 }) === 0) window.reload();
    else window.destroy();
  });
  window.loadURL(WINDOW_URL).catch((error: Error) => console.error(error.message));
  return window;
}

/** Electron shows a save dialog for each download. Without a filter, Windows drops the extension from a typed name. */
export function offerToSave(download: DownloadItem): void {
  const name = download.getFilename();
  const extension = extname(name).slice(1);
  download.setSaveDialogOptions({
    defaultPath: join(app.getPath('downloads'), name),
    filters: extension ? [{ name: extension.toUpperCase(), extensions: [extension] }] : [],
  });
  download.once('done', (_event, state) => {
    if (state === 'interrupted')
      dialog.showErrorBox(`${name} was not saved`, 'Check that the folder can be written to and has free space.');
  });
}
