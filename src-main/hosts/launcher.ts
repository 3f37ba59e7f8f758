#!/usr/bin/env node
// The `loanbook` command. It must run on Node 20, where the SQLite binary crashes, so it imports nothing of the project.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import nodeModule from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const OLDEST_NODE = 22;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The Node that the optional dependency installs. */
function ownNode(): string | undefined {
  try {
    const require = nodeModule.createRequire(import.meta.url);
    const folder = dirname(require.resolve('node/package.json'));
    const binary = join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
    return existsSync(binary) && binary !== process.execPath ? binary : undefined;
  } catch {
    return undefined;
  }
}

function refuse(cause: string): void {
  console.error(
    `Loanbook needs Node ${OLDEST_NODE} or later, and this is Node ${process.versions.node}. ${cause} ` +
      'Install a newer Node, or install Loanbook again with optional dependencies and the install script of "node" allowed.',
  );
  process.exitCode = 2;
}

/** Hands over the arguments, streams and signals, and ends as the new process ends. */
function startAgain(node: string): void {
  const child = spawn(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], { stdio: 'inherit' });
  for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
  child.on('error', (error) => refuse(`Its own copy of Node did not start (${error.message}).`));
  child.on('exit', (code, signal) => {
    process.exitCode = code ?? 1;
    if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
  });
}

if (parseInt(process.versions.node) >= OLDEST_NODE) {
  nodeModule.enableCompileCache?.();
  await import(new URL('cli.js', import.meta.url).href);
} else {
  const node = ownNode();
  if (node) startAgain(node);
  else refuse('Its own copy of Node is not installed.');
}
