import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const COMMANDS = [
  'google-chrome',
  'google-chrome-stable',
  'microsoft-edge',
  'microsoft-edge-stable',
  'chromium',
  'chromium-browser',
  'brave-browser',
];
const MAC_APPLICATIONS = ['Google Chrome', 'Microsoft Edge', 'Chromium', 'Brave Browser'];
const WINDOWS_PROGRAMS = [
  'Google/Chrome/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
  'Chromium/Application/chrome.exe',
  'BraveSoftware/Brave-Browser/Application/brave.exe',
];

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

const within = (folders: (string | undefined)[], files: string[]): string[] =>
  files.flatMap((file) => folders.flatMap((folder) => (folder ? [join(folder, file)] : [])));

function usualPlaces(env: NodeJS.ProcessEnv): string[] {
  if (process.platform === 'win32')
    return within([env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA], WINDOWS_PROGRAMS);
  const onPath = within((env.PATH ?? '').split(delimiter), COMMANDS);
  if (process.platform !== 'darwin') return onPath;
  const bundles = MAC_APPLICATIONS.map((name) => `Applications/${name}.app/Contents/MacOS/${name}`);
  return [...within(['/', env.HOME], bundles), ...onPath];
}

/** An installed Chrome, Edge, Chromium or Brave. `LOANBOOK_BROWSER` names one that is somewhere else. */
export const findBrowser = (env = process.env): string | undefined =>
  (env.LOANBOOK_BROWSER ? [env.LOANBOOK_BROWSER] : usualPlaces(env)).find(isProgram);

/** Keeps a browser that we start from calling home, and from finding any host but this machine. */
export const OFFLINE_BROWSER_FLAGS = [
  '--no-first-run',
  '--no-default-browser-check',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-default-apps',
  '--disable-extensions',
  '--disable-quic',
  '--disable-sync',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];
