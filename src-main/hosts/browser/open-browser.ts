import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer.exe' };

/**
 * Opens the address in the user's browser, where there is a display. It goes by way of a private page that forwards
 * to it, since other users of the machine can read a command's arguments.
 */
export function openBrowser(address: string, pageFile: string): void {
  const opener = OPENERS[process.platform];
  if (!opener && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return;
  writeFileSync(pageFile, `<!doctype html><meta http-equiv="refresh" content="0; url=${address}">`, { mode: 0o600 });
  // With no opener installed, the printed address serves.
  spawn(opener ?? 'xdg-open', [pageFile], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}
