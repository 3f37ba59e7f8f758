import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A firewall that drops packets gives no error, so a download that brings nothing for this long is given up. */
const STALL_MS = 5000;

/** Electron's executable, if it has been downloaded. Importing the package would start a download with no time limit. */
export function installedRuntime(electronPackage: string): string | undefined {
  const pathFile = join(electronPackage, 'path.txt');
  if (!existsSync(pathFile)) return undefined;
  const executable = join(electronPackage, 'dist', readFileSync(pathFile, 'utf8'));
  return existsSync(executable) ? executable : undefined;
}

function bytesIn(folder: string): number {
  try {
    const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    return files.reduce((bytes, file) => bytes + statSync(join(file.parentPath, file.name)).size, 0);
  } catch {
    // The installer has not made the folder yet, or is moving its files.
    return 0;
  }
}

/** Runs Electron's own installer for as long as it makes progress. Gives the executable, if there is one afterwards. */
export async function fetchRuntime(
  electronPackage: string,
  onProgress: () => void,
  stallMs = STALL_MS,
): Promise<string | undefined> {
  const downloads = mkdtempSync(join(tmpdir(), 'loanbook-electron-'));
  const installer = spawn(process.execPath, [join(electronPackage, 'install.js')], {
    stdio: 'ignore',
    env: { ...process.env, TMPDIR: downloads, TEMP: downloads, TMP: downloads },
  });
  let received = 0;
  const watch = setInterval(() => {
    const bytes = bytesIn(downloads) + bytesIn(join(electronPackage, 'dist'));
    if (bytes === received) installer.kill();
    else if (received === 0) onProgress();
    received = bytes;
  }, stallMs);
  await new Promise((resolve) => installer.on('exit', resolve).on('error', resolve));
  clearInterval(watch);
  rmSync(downloads, { recursive: true, force: true, maxRetries: 3 });
  return installedRuntime(electronPackage);
}
