import { app, type BrowserWindow, dialog, Menu, protocol, session } from 'electron';
import { mkdirSync } from 'node:fs';
import { describeFailure } from '../../failure.ts';
import { lockDownContents, lockDownSession, SCHEME, WINDOW_URL } from './lockdown.ts';
import { Printer } from './printer.ts';
import { applicationMenu, offerToSave, openWindow } from './window.ts';

interface Application {
  respond(request: Request): Response | Promise<Response>;
  close(): Promise<void>;
}

export interface DesktopOptions {
  /** For Chromium's own files and the single-instance lock, so that each store has one window. */
  profileFolder: string;
  isMac: boolean;
  open(printPdf: (html: string) => Promise<Uint8Array>): Application;
}

function serve({ open }: DesktopOptions): void {
  const printer = new Printer();
  const application = open((html) => printer.print(html));
  protocol.handle(SCHEME, (request) =>
    request.url.startsWith(WINDOW_URL)
      ? application.respond(request)
      : (printer.respond(request) ?? new Response(null, { status: 404 })),
  );
  // The windows have closed by now. Quitting waits for the workers to stop and the store to close.
  app.once('will-quit', (event) => {
    event.preventDefault();
    application.close().then(() => app.exit(), giveUp);
  });
}

function keepOneWindow({ isMac }: DesktopOptions): void {
  let window: BrowserWindow | undefined;
  const show = (): void => {
    if (!window || window.isDestroyed()) window = openWindow();
    if (window.isMinimized()) window.restore();
    window.focus();
  };
  app.on('second-instance', show);
  app.on('activate', show);
  app.on('window-all-closed', () => {
    if (!isMac) app.quit();
  });
  show();
}

function giveUp(error: unknown): void {
  dialog.showErrorBox('Loanbook has to stop', describeFailure(error).message);
  app.exit(1);
}

/** Call it as the entry module loads, and do not await readiness there: Electron is ready only after that module ends. */
export function startDesktop(options: DesktopOptions): void {
  try {
    // This also makes the store's folder, which only its user may read.
    mkdirSync(options.profileFolder, { recursive: true, mode: 0o700 });
    app.setPath('userData', options.profileFolder);
  } catch (error) {
    return giveUp(error);
  }
  if (!app.requestSingleInstanceLock()) return app.quit();
  app.enableSandbox();
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, codeCache: true } },
  ]);
  app.on('web-contents-created', (_event, contents) => lockDownContents(contents));
  app
    .whenReady()
    .then(() => {
      lockDownSession(session.defaultSession);
      session.defaultSession.on('will-download', (_event, download) => offerToSave(download));
      // On Linux the panel is blank unless it is told what to say.
      app.setAboutPanelOptions({ applicationName: app.name, applicationVersion: app.getVersion() });
      Menu.setApplicationMenu(applicationMenu(options.isMac));
      serve(options);
      keepOneWindow(options);
    })
    .catch(giveUp);
}
