import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';

const AS_NODE_20 = `data:text/javascript,Object.defineProperty(process.versions, 'node', { value: '20.0.0' })`;

let folder;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'loanbook-launcher-'));
  copyFileSync('dist/loanbook.js', join(folder, 'loanbook.js'));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
});
afterEach(() => rmSync(folder, { recursive: true }));

/** Starts the built launcher, as if on Node 20, over a made-up command line. */
function launch(commandLine, { hasOwnNode = true } = {}) {
  writeFileSync(join(folder, 'cli.js'), commandLine);
  if (hasOwnNode) {
    mkdirSync(join(folder, 'node_modules/node/bin'), { recursive: true });
    writeFileSync(join(folder, 'node_modules/node/package.json'), '{}');
    symlinkSync(process.execPath, join(folder, 'node_modules/node/bin/node'));
  }
  const words = ['--import', AS_NODE_20, join(folder, 'loanbook.js'), 'value', 'two words'];
  return spawn(process.execPath, words, { env: { ...process.env, NODE_PATH: '' } });
}

describe.skipIf(process.platform === 'win32')('the launcher on Node 20', () => {
  it('starts again under its own Node, with the arguments, pipes and exit code intact', async () => {
    const launcher = launch(`
      console.error(process.versions.node, process.argv.slice(2).join('|'));
      process.stdin.pipe(process.stdout);
      process.exitCode = 3;`);
    launcher.stdin.end('a tape');
    const ended = await Promise.all([text(launcher.stdout), text(launcher.stderr), once(launcher, 'exit')]);
    expect(ended).toEqual(['a tape', `${process.versions.node} value|two words\n`, [3, null]]);
  });

  it.each([
    ['lets the command handle a signal', `process.on('SIGTERM', () => process.exit(0));`, [0, null]],
    ['dies of the signal that the command dies of', '', ['SIGTERM']],
  ])('%s', async (_name, handler, ending) => {
    const launcher = launch(`${handler} setTimeout(() => {}, 60_000); console.log('ready');`);
    await once(launcher.stdout, 'data');
    launcher.kill('SIGTERM');
    expect(await once(launcher, 'exit')).toEqual(expect.arrayContaining(ending));
  });

  it('refuses, with the way out, when its own Node is missing', async () => {
    const launcher = launch('', { hasOwnNode: false });
    const [said, [code]] = await Promise.all([text(launcher.stderr), once(launcher, 'exit')]);
    expect(said).toMatch(/needs Node 22 or later.*Install a newer Node/);
    expect(code).toBe(2);
  });
});
