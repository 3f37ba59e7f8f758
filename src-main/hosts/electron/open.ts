import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fetchRuntime, installedRuntime } from './runtime.ts';

/** Electron that fails this soon never showed a window: a library is missing, or its sandbox is not allowed. */
const START_UP_MS = 10_000;

export const hasDisplay = (): boolean =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Whether it started. Resolves when it ends. */
async function runElectron(executable: string, root: string): Promise<boolean> {
  // Editors built on Electron set this in their terminals, and it would start Electron as a plain Node.
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const startedAt = Date.now();
  const electron = spawn(executable, [root], { stdio: 'inherit', env });
  const stop = (): void => void electron.kill();
  process.on('SIGINT', stop).on('SIGTERM', stop);
  const [code] = await once(electron, 'exit').catch(() => [1]);
  process.off('SIGINT', stop).off('SIGTERM', stop);
  if (code === 0 || electron.killed) return true;
  if (Date.now() - startedAt < START_UP_MS) return false;
  process.exitCode = code ?? 1;
  return true;
}

async function obstacleToDesktop(root: string, stallMs?: number): Promise<string | undefined> {
  const electronPackage = join(root, 'node_modules/electron');
  if (!hasDisplay()) return 'There is no display for a desktop window';
  if (!existsSync(electronPackage)) return 'Electron is not part of this installation';
  const executable =
    installedRuntime(electronPackage) ??
    (await fetchRuntime(electronPackage, () => console.error("Downloading Electron's runtime, once."), stallMs));
  if (!executable) return "Electron's runtime is missing and could not be downloaded";
  return (await runElectron(executable, root)) ? undefined : 'Electron did not start';
}

/**
 * Runs the desktop application in `root` until it quits. Where it cannot, says why in one line and gives false, so
 * that the browser host takes over.
 */
export async function openDesktop(root: string, stallMs?: number): Promise<boolean> {
  const obstacle = await obstacleToDesktop(root, stallMs);
  if (obstacle) console.error(`${obstacle}, so Loanbook runs in a browser instead.`);
  return obstacle === undefined;
}
