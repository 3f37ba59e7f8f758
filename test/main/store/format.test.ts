import { chmodSync, cpSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { describeFailure } from '../../../src-main/failure.ts';
import { paths, storeFolder } from '../../../src-main/paths.ts';
import { listBackups } from '../../../src-main/store/backups.ts';
import { formatOf } from '../../../src-main/store/migrate.ts';
import { Store } from '../../../src-main/store/store.ts';
import { runCommand } from '../../support/command-line.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { plainLoan } from '../../support/small-book.ts';
import { inStore, loanIds, migrationsWith, savedBook } from '../../support/stores.ts';

const scratch = scratchFolder();
const NOBODY = 65_534;

const newStore = (loanCount = 3) => savedBook(scratch.folder(), loanCount);
const formatAt = (file: string) => inStore(file, (store) => formatOf(store.connection.database));
const CURRENT = formatAt(newStore());

function faultOf(work: () => unknown) {
  try {
    work();
  } catch (error) {
    return describeFailure(error);
  }
  throw new Error('It did not fail.');
}

function withSqlite<Result>(file: string, work: (database: Database.Database) => Result): Result {
  const database = new Database(file);
  try {
    return work(database);
  } finally {
    database.close();
  }
}

test('a new store is private, logs ahead, waits for the disk and enforces its keys', () => {
  const file = newStore();
  const settings = inStore(file, ({ connection }) =>
    ['journal_mode', 'synchronous', 'foreign_keys'].map((name) => connection.database.pragma(name, { simple: true })),
  );
  expect(settings).toEqual(['wal', 2, 1]);
  expect(listBackups(file)).toEqual([]);
  if (process.platform !== 'win32') expect(statSync(file).mode & 0o777).toBe(0o600);
});

test.skipIf(process.platform === 'win32')("the store's folder follows the system, unless it is named", () => {
  expect(storeFolder({ XDG_DATA_HOME: '/data' }, 'linux')).toBe('/data/loanbook');
  expect(storeFolder({}, 'darwin')).toMatch(/Library\/Application Support\/Loanbook$/);
  expect(storeFolder({ LOANBOOK_HOME: '/books', XDG_DATA_HOME: '/data' }, 'linux')).toBe('/books');
});

describe('a migration', () => {
  const migrateWith = (file: string, sql: string) =>
    new Store(file, { migrationsFolder: migrationsWith(scratch.folder(), sql) });

  test('comes after a backup in the earlier format, and keeps the book', () => {
    const file = newStore();
    const store = migrateWith(file, 'ALTER TABLE portfolios ADD COLUMN desk TEXT');
    expect(formatOf(store.connection.database)).toBe(CURRENT + 1);
    expect(loanIds(store)).toEqual(['L1', 'L2', 'L3']);
    store.close();
    const [backup, ...others] = listBackups(file);
    expect([backup.name.endsWith(`-format-${CURRENT}.sqlite`), others]).toEqual([true, []]);
    expect(inStore(backup.file, loanIds)).toEqual(['L1', 'L2', 'L3']);
  });

  test('may rebuild a table without losing the rows that refer to it', () => {
    const store = migrateWith(
      newStore(),
      `CREATE TABLE rebuilt (id INTEGER PRIMARY KEY, name, as_of, settings, made_up, revision, loan_count, other_columns);
       INSERT INTO rebuilt SELECT * FROM portfolios; DROP TABLE portfolios; ALTER TABLE rebuilt RENAME TO portfolios`,
    );
    expect(loanIds(store)).toHaveLength(3);
    store.close();
  });

  test.each(['DELETE FROM loans; SELECT nothing FROM nowhere', 'DELETE FROM portfolios'])(
    'that fails changes nothing: %s',
    (sql) => {
      const file = newStore();
      expect(() => migrateWith(file, sql)).toThrow();
      expect([formatAt(file), inStore(file, loanIds).length]).toEqual([CURRENT, 3]);
    },
  );
});

describe('a store that cannot be used is refused, and left byte for byte', () => {
  const overwrite = (file: string, from: number, to: number) =>
    writeFileSync(file, readFileSync(file).fill(0x5a, from, to));
  const SPOILERS: [string, (file: string) => unknown, RegExp][] = [
    [
      'newer',
      (file) => withSqlite(file, (it) => it.pragma('user_version = 99')),
      /newer Loanbook \(format 99.*Upgrade/,
    ],
    ["another program's", (file) => withSqlite(file, (it) => it.pragma('application_id = 7')), /not a Loanbook store/],
    ['with a spoilt header', (file) => overwrite(file, 0, 100), /damaged.*Restore a backup/],
    ['with spoilt pages', (file) => overwrite(file, 100_000, 150_000), /damaged.*Restore a backup/],
    ['cut short', (file) => writeFileSync(file, readFileSync(file).subarray(0, 100_000)), /damaged/],
  ];
  test.each(SPOILERS)('%s', async (_name, spoil, message) => {
    const file = newStore();
    spoil(file);
    const before = readFileSync(file);
    const { code, stderr } = await runCommand(dirname(file), ['portfolio', 'create', 'Retail']);
    expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(readFileSync(file).equals(before)).toBe(true);
  });

  test.skipIf(process.platform === 'win32').each([0o555, 0o777])('read-only, in a folder of mode %d', (folderMode) => {
    const file = newStore();
    const migrationsFolder = join(dirname(file), 'migrations');
    cpSync(paths.migrations, migrationsFolder, { recursive: true });
    const before = readFileSync(file);
    chmodSync(scratch.path, 0o755);
    chmodSync(file, 0o444);
    chmodSync(dirname(file), folderMode);
    // Permissions do not bind the superuser.
    const isSuperuser = process.geteuid!() === 0;
    if (isSuperuser) process.seteuid!(NOBODY);
    try {
      const failure = faultOf(() => inStore(file, (store) => store.loans.delete(1, 'L1'), { migrationsFolder }));
      expect(failure).toMatchObject({ kind: 'refusal', message: expect.stringContaining('read-only') });
    } finally {
      if (isSuperuser) process.seteuid!(0);
      chmodSync(dirname(file), 0o755);
    }
    expect(readFileSync(file).equals(before)).toBe(true);
  });

  test('full', () => {
    const file = newStore();
    const before = readFileSync(file);
    inStore(file, (store) => {
      store.connection.database.pragma('max_page_count = 1');
      const many = Array.from({ length: 2000 }, (_, at) => plainLoan(`M${at}`));
      expect(faultOf(() => store.loans.add(1, many)).message).toMatch(/disk is full, so nothing was saved/);
      expect([loanIds(store), store.portfolios.get(1).loanCount]).toEqual([['L1', 'L2', 'L3'], 3]);
    });
    expect(readFileSync(file).equals(before)).toBe(true);
  });
});
