// Installs Loanbook in an empty folder, from `npm pack`'s tarball or from this clone's git URL, and uses it as an
// analyst would. Run it with the system's Node: node scripts/check-install.js tarball|git
import assert from 'node:assert/strict';
import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';

const source = process.argv[2];
assert(['tarball', 'git'].includes(source), 'Say "tarball" or "git".');

const root = join(import.meta.dirname, '..');
const folder = mkdtempSync(join(tmpdir(), 'loanbook-install-'));
const env = { ...process.env, LOANBOOK_HOME: join(folder, 'home') };
const examples = 'node_modules/loanbook/examples';

/** @type {(command: string, cwd?: string) => string} */
const run = (command, cwd = folder) => execSync(command, { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 28 });

/** @type {(words: string) => string} */
const loanbook = (words) => run(`npx --no -- loanbook ${words}`);

function install() {
  if (source === 'tarball') run(`npm pack --silent --pack-destination "${folder}"`, root);
  const wanted = source === 'git' ? `git+${pathToFileURL(root)}` : `./${readdirSync(folder)[0]}`;
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  run(`npm install --no-audit --no-fund "${wanted}"`);
  const shipped = readdirSync(join(folder, 'node_modules/loanbook'));
  assert(!shipped.some((name) => /^(src-|test|scripts)/.test(name)), `Development files were shipped: ${shipped}`);
}

function valueSampleBook() {
  const [loans, curve, cds] = ['loans', 'curve', 'cds'].map((kind) => `${examples}/sample-${kind}.csv`);
  const date = '--as-of 2026-06-15';
  const fromFiles = JSON.parse(
    loanbook(`value --loans ${loans} --curve ${curve} --cds ${cds} ${date} --threads 2 --json`),
  );
  assert(fromFiles.totals.count > 100 && fromFiles.totals.value > 0, 'The sample book was not valued.');
  for (const file of [`curve ${curve}`, `cds ${cds}`, `loans ${loans}`])
    loanbook(`import ${file} ${date} --portfolio Check`);
  const fromStore = JSON.parse(loanbook('value --portfolio Check --json'));
  assert(Math.abs(fromStore.totals.value - fromFiles.totals.value) < 0.01, 'The store gives another value.');
}

async function serveWindow() {
  const launcher = join(folder, 'node_modules/loanbook/dist/loanbook.js');
  const server = spawn(process.execPath, [launcher, 'serve', '--port', '0'], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(server, 'exit');
  try {
    const { value: line = '' } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
    const address = /http:\/\/127\.0\.0\.1\S+/.exec(line)?.[0];
    assert(address, 'The server printed no address.');
    const script = /<script[^>]+src="([^"]+)"/.exec(await (await fetch(address)).text())?.[1];
    assert(script, 'The window was not served.');
    const answer = await fetch(new URL(script, address));
    assert(answer.ok && (await answer.text()).length > 0, "The window's script was not served.");
  } finally {
    server.kill();
    await ended;
  }
}

try {
  install();
  valueSampleBook();
  await serveWindow();
  console.log(
    `Installed from ${source} on Node ${process.versions.node}: valued the sample, opened the store, served the window.`,
  );
} finally {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
