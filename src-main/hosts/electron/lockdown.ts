import type { Session, WebContents, WebPreferences } from 'electron';

export const SCHEME = 'app';
export const WINDOW_URL = `${SCHEME}://loanbook/`;

export const ISOLATED: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  // On Windows and Linux the spell checker downloads its dictionaries.
  spellcheck: false,
};

const LOCAL_SCHEMES = [SCHEME, 'blob', 'data', 'devtools'];

/** Denies every permission, and every request that could leave the application. */
export function lockDownSession(session: Session): void {
  session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.setPermissionCheckHandler(() => false);
  session.setSpellCheckerEnabled(false);
  session.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !LOCAL_SCHEMES.some((scheme) => url.startsWith(`${scheme}:`)) }),
  );
}

/** Denies new windows, and all navigation but a reload and the report's preview frame. */
export function lockDownContents(contents: WebContents): void {
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.on('will-frame-navigate', (event) => {
    const allowed = event.isMainFrame ? WINDOW_URL : 'about:srcdoc';
    if (event.url.split('#')[0] !== allowed) event.preventDefault();
  });
}
