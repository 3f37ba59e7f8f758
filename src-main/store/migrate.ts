import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Database } from 'better-sqlite3';
import { Refusal } from '../../src-engine/refusal.ts';
import { defineFormat1Figures } from './format-1.ts';
import { isProcessAlive } from './scratch-folder.ts';

/** "LOAN": marks a SQLite file as a store. */
const APPLICATION_ID = 0x4c4f414e;

export const formatOf = (database: Database): number => database.pragma('user_version', { simple: true }) as number;

/** The migration to format N is the Nth file. */
const migrationsIn = (folder: string): string[] =>
  readdirSync(folder)
    .filter((file) => /^\d+.*\.sql$/.test(file))
    .sort()
    .map((file) => join(folder, file));

/** Refuses, without writing, a file that is not a store or that a later version made. */
export function checkFormat(database: Database, migrationsFolder: string, name = database.name): void {
  const { marker, format, tables } = database
    .prepare(
      `SELECT application_id AS marker, user_version AS format, (SELECT count(*) FROM sqlite_schema) AS tables
       FROM pragma_application_id, pragma_user_version`,
    )
    .get() as { marker: number; format: number; tables: number };
  if (tables > 0 && marker !== APPLICATION_ID)
    throw new Refusal(`${name} is not a Loanbook store. It was left as it is.`);
  const known = migrationsIn(migrationsFolder).length;
  if (format > known) {
    throw new Refusal(
      `${name} was saved by a newer Loanbook (format ${format}; this one reads up to ${known}). ` +
        'It was left as it is. Upgrade Loanbook to open it.',
    );
  }
}

export const isSound = (database: Database): boolean => database.pragma('quick_check', { simple: true }) === 'ok';

export const backupsFolder = (storeFile: string): string => join(dirname(storeFile), 'backups');

/** A path in the backups folder that no file has yet. Also clears away the half copies of killed processes. */
export function newBackupFile(storeFile: string, reason: string): string {
  mkdirSync(backupsFolder(storeFile), { recursive: true, mode: 0o700 });
  for (const name of readdirSync(backupsFolder(storeFile))) {
    const writer = /\.sqlite\.(\d+)\.partial(-journal)?$/.exec(name)?.[1];
    if (writer && !isProcessAlive(Number(writer))) rmSync(join(backupsFolder(storeFile), name), { force: true });
  }
  const stamp = new Date().toISOString().slice(0, 19).replaceAll(':', '');
  for (let copy = 1; ; copy++) {
    const file = join(backupsFolder(storeFile), `${stamp}Z-${reason}${copy > 1 ? `-${copy}` : ''}.sqlite`);
    if (!existsSync(file)) return file;
  }
}

/** The copy gets its name only once it is whole. */
export function copyStore(database: Database, file: string): void {
  const partial = `${file}.${process.pid}.partial`;
  try {
    writeFileSync(partial, '', { mode: 0o600 });
    database.prepare('VACUUM INTO ?').run(partial);
    renameSync(partial, file);
  } finally {
    rmSync(partial, { force: true });
  }
}

/** Each step is one transaction, which moves the format number too. A new store is made in one. Leaves foreign keys off. */
export function migrate(database: Database, migrationsFolder: string): void {
  // With them on, rebuilding a table would delete every row that refers to it.
  database.pragma('foreign_keys = OFF');
  const files = migrationsIn(migrationsFolder);
  const step = database.transaction((from: number) => {
    // Another process may have got there while this one waited for the lock.
    if (formatOf(database) > from) return;
    if (from === 1) defineFormat1Figures(database);
    database.exec(readFileSync(files[from], 'utf8'));
    if (database.prepare('PRAGMA foreign_key_check').get())
      throw new Error(`${files[from]} leaves rows with no owner.`);
    database.pragma(`application_id = ${APPLICATION_ID}`);
    database.pragma(`user_version = ${from + 1}`);
  });
  if (formatOf(database) === 0) database.transaction(() => files.forEach((_, from) => step(from))).immediate();
  for (let from; (from = formatOf(database)) < files.length;) {
    copyStore(database, newBackupFile(database.name, `format-${from}`));
    step.immediate(from);
  }
}
