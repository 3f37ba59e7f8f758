import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** This module is one folder below the root both as source and once built. */
const root = join(import.meta.dirname, '..');
/** The desktop package keeps what workers read beside its archive. */
const unpacked = root.replace(/app\.asar$/, 'app.asar.unpacked');
const isSource = import.meta.filename.endsWith('.ts');

export const paths = {
  root,
  migrations: join(root, 'migrations'),
  examples: join(unpacked, 'examples'),
  renderer: join(root, 'dist', 'renderer'),
  worker: isSource ? join(root, 'src-main', 'runs', 'worker.ts') : join(unpacked, 'dist', 'worker.mjs'),
};

/** LOANBOOK_HOME, else the system's place for a user's application data. Every host uses the same. */
export function storeFolder(env = process.env, platform = process.platform): string {
  if (env.LOANBOOK_HOME) return resolve(env.LOANBOOK_HOME);
  if (platform === 'win32') return join(env.LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'Loanbook');
  if (platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Loanbook');
  return join(env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'loanbook');
}
