// Packs the application with electron-builder around a stand-in for Electron's executable, which needs no download.
import { extractAll, listPackage } from '@electron/asar';
import { execFile } from 'node:child_process';
import { existsSync, globSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';

/** Marks the fuses in Electron's executable. A version, a count and then one character a fuse follow it. */
const FUSE_MARK = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x08';
const DEFAULT_FUSES = '10110001';

const node = async (words: string[], env = {}) =>
  (await promisify(execFile)(process.execPath, words, { env: { ...process.env, ...env }, maxBuffer: 2 ** 26 })).stdout;

describe.runIf(process.platform === 'linux')('the packed application', () => {
  let scratch: string;
  let packed: string;
  let archived: string[];
  const resource = (path: string) => join(packed, 'resources', path);

  beforeAll(async () => {
    scratch = mkdtempSync(join(tmpdir(), 'loanbook-pack-'));
    const runtime = join(scratch, 'runtime');
    mkdirSync(join(runtime, 'resources'), { recursive: true });
    writeFileSync(join(runtime, 'electron'), FUSE_MARK + DEFAULT_FUSES, { mode: 0o755 });
    const settings = [`-c.electronDist=${runtime}`, `-c.directories.output=${scratch}`];
    await node(['node_modules/electron-builder/cli.js', '--linux', 'dir', ...settings], { NO_UPDATE_NOTIFIER: '1' });
    packed = join(scratch, globSync('linux*-unpacked', { cwd: scratch })[0]);
    archived = listPackage(resource('app.asar'), { isPack: false });
  }, 600_000);
  afterAll(() => rmSync(scratch, { recursive: true, force: true }));

  it('holds no development files, no spare Node and no other system’s SQLite', () => {
    const within = (pattern: RegExp) => archived.flatMap((path) => pattern.exec(path)?.[1] ?? []).sort();
    expect(within(/^\/([^/]+)$/)).toEqual([
      'LICENSE',
      'dist',
      'examples',
      'migrations',
      'node_modules',
      'package.json',
    ]);
    expect(within(/^\/node_modules\/([^/]+)$/)).toEqual(['better-sqlite3', 'piscina']);
    expect(archived.filter((path) => /\.(tsx?|map|cpp|c|h)$|\/dist\/(cli|loanbook)\.js$/.test(path))).toEqual([]);
    expect(within(/better-sqlite3\/prebuilds\/(.+)$/)).toEqual([`linux-${process.arch}.node`]);
  });

  it('keeps what the workers load outside the archive', () => {
    const needed = [
      'dist/worker.mjs',
      'migrations',
      'examples',
      'node_modules/piscina/dist/worker.js',
      `node_modules/better-sqlite3/prebuilds/linux-${process.arch}.node`,
    ];
    expect(needed.filter((path) => !existsSync(resource(`app.asar.unpacked/${path}`)))).toEqual([]);
  });

  it('sets the hardening fuses', () => {
    const fuses = readFileSync(join(packed, 'loanbook'), 'latin1').slice(FUSE_MARK.length);
    const [runAsNode, , nodeOptions, inspect, checkArchive, onlyArchive, , filePrivileges] = fuses;
    expect([runAsNode, nodeOptions, inspect, filePrivileges]).toEqual(['0', '0', '0', '0']);
    expect([checkArchive, onlyArchive]).toEqual(['1', '1']);
  });

  it('migrates a new store, values the sample on its workers, and serves the window', async () => {
    // Electron reads the archive as a folder. For Node it is made one, less the worker, which must come from beside it.
    extractAll(resource('app.asar'), resource('extracted'));
    rmSync(resource('app.asar'));
    renameSync(resource('extracted'), resource('app.asar'));
    for (const file of globSync('*.mjs', { cwd: resource('app.asar/dist') })) rmSync(resource(`app.asar/dist/${file}`));
    const { main } = JSON.parse(readFileSync(resource('app.asar/package.json'), 'utf8'));
    const home = join(scratch, 'home');
    const outcome = JSON.parse(
      await node(['test/package/run-packed.ts', resource(`app.asar/${main}`)], { LOANBOOK_HOME: home }),
    );

    const sample = ['loans', 'curve', 'cds'].flatMap((kind) => [`--${kind}`, `examples/sample-${kind}.csv`]);
    const { totals } = JSON.parse(
      await node(['dist/loanbook.js', 'value', ...sample, '--measures', 'value', '--json']),
    );
    expect(outcome).toMatchObject({ errors: [], exitCode: 0, count: totals.count, failedCount: 0, deletion: 200 });
    expect(outcome.value).toBeCloseTo(totals.value, 2);
    expect(outcome.page).toContain('<title>Loanbook</title>');
    expect(existsSync(join(home, 'loanbook.sqlite'))).toBe(true);
  }, 300_000);
});
