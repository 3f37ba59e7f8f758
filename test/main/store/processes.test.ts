// Real processes on one store: killed in the middle of a write, out of space, and several at once.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { paths } from '../../../src-main/paths.ts';
import { listBackups } from '../../../src-main/store/backups.ts';
import { Store } from '../../../src-main/store/store.ts';
import { runCommand } from '../../support/command-line.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { plainLoan } from '../../support/small-book.ts';
import { inStore, loanIds, migrationsWith, savedBook, windowOn } from '../../support/stores.ts';

const scratch = scratchFolder();
const COMMAND_LINE = join(paths.root, 'src-main/hosts/cli/main.ts');
const STORE_MODULE = pathToFileURL(join(paths.root, 'src-main/store/store.ts')).href;

/** Takes many minutes, so a process that reaches it is sure to be killed there. */
const STALL = `SELECT (WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 3e9) SELECT max(i) FROM n);`;
/** More than the page cache holds, so that pages of the open transaction reach the disk. */
const OVERFLOW = `INSERT INTO documents VALUES (NULL, NULL, 'ballast', '', hex(zeroblob(55e6)));`;

const tapeOf = (count: number): string =>
  scratch.file(
    `tape-${count}.csv`,
    `id,balance,rate,maturity\n${Array.from({ length: count }, (_, at) => `N${at + 1},1000,5%,2031-06-15\n`).join('')}`,
  );

function start(file: string, words: string[], program = process.execPath, temporary = scratch.path) {
  const env = { ...process.env, LOANBOOK_HOME: dirname(file), TMPDIR: temporary, TEMP: temporary };
  const child = spawn(program, words, { env, stdio: ['ignore', 'ignore', 'pipe'] });
  onTestFinished(() => void child.kill('SIGKILL'));
  return child;
}

async function outcomeOf(child: ChildProcess) {
  const [stderr, [code]] = await Promise.all([text(child.stderr!), once(child, 'exit')]);
  return { code, stderr };
}

async function killWhen(child: ChildProcess, isThere: () => boolean): Promise<void> {
  const outcome = outcomeOf(child);
  await vi.waitUntil(() => child.exitCode !== null || isThere(), { timeout: 100_000, interval: 20 });
  child.kill('SIGKILL');
  await outcome;
  expect(child.signalCode, (await outcome).stderr).toBe('SIGKILL');
}

const hasWritten = (file: string) => () => (statSync(`${file}-wal`, { throwIfNoEntry: false })?.size ?? 0) > 1e6;
const execute = (file: string, sql: string) => inStore(file, ({ connection }) => void connection.database.exec(sql));

/** Every row of every table, after a full check. */
const contentsOf = (file: string) =>
  inStore(file, ({ connection }) => {
    expect(connection.database.pragma('integrity_check', { simple: true })).toBe('ok');
    const tables = connection.column<string>(`SELECT name FROM sqlite_schema WHERE type = 'table'`);
    return Object.fromEntries(tables.map((table) => [table, connection.rows(`SELECT * FROM ${table}`)]));
  });

test('an import that is killed saves nothing, and the next clears away its scratch files', async () => {
  const file = savedBook(scratch.folder(), 50);
  const temporary = scratch.folder();
  const startImport = () => start(file, [COMMAND_LINE, 'import', 'loans', tapeOf(200)], process.execPath, temporary);
  const scratchFolders = () => readdirSync(temporary).filter((name) => name.startsWith('loanbook-'));
  execute(file, `CREATE TRIGGER stall AFTER INSERT ON loans WHEN new.id = 'N150' BEGIN ${OVERFLOW} ${STALL} END`);
  const before = contentsOf(file);
  await killWhen(startImport(), hasWritten(file));
  expect(contentsOf(file)).toEqual(before);
  expect(scratchFolders()).toHaveLength(1);

  execute(file, 'DROP TRIGGER stall');
  expect(await outcomeOf(startImport())).toMatchObject({ code: 0 });
  expect(inStore(file, loanIds)).toHaveLength(200);
  expect(scratchFolders()).toEqual([]);
});

test('a run that is killed is never shown, and the next clears away its results', async () => {
  const file = savedBook(scratch.folder(), 50);
  const value = async (...flags: string[]) =>
    JSON.parse((await runCommand(dirname(file), ['value', '--threads', '1', '--json', ...flags])).stdout);
  const earlier = await value('--vol-bp', '80');
  const resultCount = () => inStore(file, ({ connection }) => connection.number('SELECT count(*) FROM results'));
  execute(file, `CREATE TRIGGER stall AFTER INSERT ON results WHEN new.id & 0xffffffff = 30 BEGIN ${STALL} END`);
  await killWhen(start(file, [COMMAND_LINE, 'value', '--threads', '1']), () => resultCount() > 50);
  expect(contentsOf(file).runs).toHaveLength(1);
  expect(await value('--run', '1')).toEqual(earlier);

  execute(file, 'DROP TRIGGER stall');
  expect((await value()).totals.count).toBe(50);
  expect(resultCount()).toBe(100);
});

test('a migration that is killed leaves the earlier format, and its backup', async () => {
  const file = savedBook(scratch.folder(), 50);
  const before = contentsOf(file);
  const migrationsFolder = migrationsWith(scratch.folder(), `DROP TABLE loans; ${OVERFLOW} ${STALL}`);
  const opening = `import { Store } from '${STORE_MODULE}'; new Store(...${JSON.stringify([file, { migrationsFolder }])});`;
  await killWhen(start(file, [scratch.file('migrate.mjs', opening)]), hasWritten(file));
  expect(contentsOf(file)).toEqual(before);
  expect(contentsOf(listBackups(file)[0].file)).toEqual(before);
});

test.skipIf(process.platform === 'win32')('an import that outgrows the space allowed saves nothing', async () => {
  const file = savedBook(scratch.folder(), 50);
  execute(file, `CREATE TRIGGER grow AFTER INSERT ON loans WHEN new.id = 'N5' BEGIN ${OVERFLOW} END`);
  const before = contentsOf(file);
  const limited = ['-c', 'ulimit -f 4000; exec "$@"', 'sh', process.execPath];
  const outcome = await outcomeOf(start(file, [...limited, COMMAND_LINE, 'import', 'loans', tapeOf(10)], 'sh'));
  expect(outcome).toEqual({ code: 2, stderr: expect.stringMatching(/nothing was saved.*free space/) });
  expect(contentsOf(file)).toEqual(before);
});

test('the window and two commands start on a new store at once, and none loses a change', async () => {
  const file = join(scratch.folder(), 'loanbook.sqlite');
  const tape = tapeOf(300);
  const commands = ['One', 'Two'].map((name) =>
    start(file, [COMMAND_LINE, 'import', 'loans', tape, '--portfolio', name]),
  );
  const outcomes = Promise.all(commands.map(outcomeOf));
  await vi.waitUntil(() => statSync(file, { throwIfNoEntry: false }), { timeout: 100_000, interval: 1 });
  const api = windowOn(file);
  const { id } = await api.post('/portfolios', { name: 'Window' });
  let added = 0;
  do await api.post(`/loans/${id}`, plainLoan(`W${++added}`));
  while (await new Promise((next) => setTimeout(() => next(commands.some(({ exitCode }) => exitCode === null)), 5)));

  expect(await outcomes).toMatchObject([{ code: 0 }, { code: 0 }]);
  expect(await api.get('/portfolios')).toMatchObject([{ loanCount: 300 }, { loanCount: 300 }, { loanCount: added }]);
});

test('while another is saving, the window still answers, and its edits and runs wait their turn', async () => {
  const api = windowOn(savedBook(scratch.folder(), 3), { inProcess: true });
  const other = new Store(api.services.storeFile);
  other.connection.database.exec('BEGIN IMMEDIATE');
  other.loans.delete(1, 'L1');
  const waiting = Promise.all([api.delete('/loans/1?id=L2'), api.job('/runs', { portfolioId: 1 })]);
  await vi.waitUntil(async () => (await api.get('/jobs')).length === 1);
  expect(await api.post('/grid/page', { portfolioId: 1 })).toMatchObject({ count: 3 });

  other.connection.database.exec('COMMIT');
  other.close();
  await waiting;
  expect(loanIds(api.services.store)).toEqual(['L3']);
  expect(await api.get('/runs/latest?portfolioId=1')).toMatchObject({ stale: true, run: { summary: { count: 3 } } });
});
