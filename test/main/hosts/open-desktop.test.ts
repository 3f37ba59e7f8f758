import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { openDesktop } from '../../../src-main/hosts/electron/open.ts';

const STALL_MS = 3000;

let root;
let said;
beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), 'loanbook-open-'));
  said = [];
  vi.spyOn(console, 'error').mockImplementation((line) => said.push(line));
  vi.stubEnv('DISPLAY', ':made-up');
});
afterEach(() => {
  rmSync(root, { recursive: true });
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

/** A made-up `electron` package. Its installer may call `unpack` with the shell script that stands for the runtime. */
function addElectron(installer: string): void {
  const folder = join(root, 'node_modules/electron');
  mkdirSync(join(folder, 'dist'), { recursive: true });
  writeFileSync(
    join(folder, 'install.js'),
    `const fs = require('node:fs');
     function unpack(script) {
       fs.writeFileSync(__dirname + '/dist/electron', '#!/bin/sh\\n' + script, { mode: 0o755 });
       fs.writeFileSync(__dirname + '/path.txt', 'electron');
     }
     ${installer}`,
  );
}

describe.skipIf(process.platform === 'win32')('opening the desktop application', () => {
  it('fetches the runtime, and starts it on the project as Electron rather than as Node', async () => {
    vi.stubEnv('ELECTRON_RUN_AS_NODE', '1');
    addElectron(`unpack('echo "as node: $ELECTRON_RUN_AS_NODE." > "$1/started"')`);
    expect(await openDesktop(root)).toBe(true);
    expect(readFileSync(join(root, 'started'), 'utf8')).toBe('as node: .\n');
  });

  it('waits for a slow download for as long as it makes progress', async () => {
    addElectron(`
      const download = setInterval(() => fs.appendFileSync(process.env.TMPDIR + '/zip', 'more'), 100);
      setTimeout(() => (clearInterval(download), unpack('exit 0')), ${STALL_MS * 1.5});`);
    expect(await openDesktop(root, STALL_MS)).toBe(true);
    expect(said).toEqual(["Downloading Electron's runtime, once."]);
  });

  it.each([
    ['the download is refused', 'process.exit(1)', 'could not be downloaded'],
    ['the download hangs', 'setInterval(() => {}, 1000)', 'could not be downloaded'],
    ['the runtime fails as it starts', `unpack('exit 127')`, 'Electron did not start'],
    ['there is no electron package', undefined, 'not part of this installation'],
  ])('hands over to the browser in one line when %s', async (_name, installer, cause) => {
    if (installer) addElectron(installer);
    expect(await openDesktop(root, STALL_MS)).toBe(false);
    expect(said).toEqual([expect.stringMatching(`${cause}, so Loanbook runs in a browser instead`)]);
  });

  it.runIf(process.platform === 'linux')('downloads nothing where there is no display', async () => {
    vi.stubEnv('DISPLAY', '').stubEnv('WAYLAND_DISPLAY', '');
    addElectron(`unpack('exit 0')`);
    expect(await openDesktop(root)).toBe(false);
    expect(said).toEqual([expect.stringContaining('no display')]);
  });
});
