// Installs and builds whatever is missing or stale. It runs before anything is installed, so it is JavaScript for Node 20.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

const SOURCE_FOLDERS = ['src-engine', 'src-main', 'src-renderer', 'scripts'];
const OUTPUTS = ['dist/loanbook.js', 'dist/worker.mjs', 'dist/renderer/index.html'];
const INSTALLED = 'node_modules/.package-lock.json';

/** @type {(lockFile: string) => Record<string, { version: string, optional?: boolean } | undefined>} */
const packagesIn = (lockFile) => JSON.parse(readFileSync(lockFile, 'utf8')).packages;

/** @type {(path: string) => number} */
const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function isInstalled() {
  if (!existsSync(INSTALLED)) return false;
  const installed = packagesIn(INSTALLED);
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, locked]) => path === '' || locked?.optional || installed[path]?.version === locked?.version,
  );
}

function isBuilt() {
  const builtAt = Math.min(...OUTPUTS.map(changedAt));
  const sources = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) => join(folder, path)),
  );
  return [...sources, 'package.json', 'package-lock.json'].every((path) => changedAt(path) <= builtAt);
}

/** @type {(doing: string, command: string) => void} */
function run(doing, command) {
  console.error(`${doing}: ${command}`);
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', process.stderr, process.stderr] });
  if (status !== 0) process.exit(status ?? 1);
}

if (!isInstalled()) {
  // `npm ci` empties node_modules, and Windows cannot delete the Node in it while that runs this script.
  const install = process.execPath.includes('node_modules') ? 'install' : 'ci';
  // On Node 20 npm warns of each package that needs a newer one, though those run on the Node that it installs.
  run('Installing', `npm ${install} --include=dev --include=optional --no-audit --no-fund --loglevel=error`);
}
if (!isBuilt()) run('Building', 'npm run --silent build');
