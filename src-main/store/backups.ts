import { chmodSync, copyFileSync, existsSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { Refusal } from '../../src-engine/refusal.ts';
import { paths } from '../paths.ts';
import type { Services } from '../services.ts';
import { backupsFolder, checkFormat, copyStore, formatOf, isSound, newBackupFile } from './migrate.ts';
import { Store } from './store.ts';
import type * as storeTasks from './tasks.ts';

/** A copy that Loanbook made itself, before a migration or a restore. */
export interface KeptBackup {
  name: string;
  file: string;
  bytes: number;
  /** An ISO time in UTC. */
  at: string;
}

export interface Restored {
  /** Where the store that was replaced is kept. Absent where there was none. */
  earlierStore?: string;
}

/** Newest first. */
export function listBackups(storeFile: string): KeptBackup[] {
  const folder = backupsFolder(storeFile);
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.sqlite')) : [];
  return names
    .sort()
    .reverse()
    .map((name) => {
      const file = join(folder, name);
      const { size, mtime } = statSync(file);
      return { name, file, bytes: size, at: mtime.toISOString() };
    });
}

const isDamage = (error: unknown): boolean =>
  error instanceof Database.SqliteError && /^SQLITE_(CORRUPT|NOTADB)/.test(error.code);

function checkBackup(file: string, name: string): void {
  const notAStore = new Refusal(`${name} is damaged, or is not a Loanbook backup. Nothing was restored.`);
  const database = new Database(file);
  try {
    checkFormat(database, paths.migrations, name);
    if (formatOf(database) === 0 || !isSound(database)) throw notAStore;
  } catch (error) {
    throw isDamage(error) ? notAStore : error;
  } finally {
    database.close();
  }
}

/** Copies a sound store into the backups folder. Any other is moved there as it is, since SQLite cannot write over it. */
function keepEarlierStore(storeFile: string): string | undefined {
  if (!existsSync(storeFile)) return undefined;
  const database = new Database(storeFile);
  try {
    checkFormat(database, paths.migrations);
    if (isSound(database)) {
      const copy = newBackupFile(storeFile, 'before-restore');
      copyStore(database, copy);
      return copy;
    }
  } catch (error) {
    if (!isDamage(error) && !(error instanceof Refusal)) throw error;
  } finally {
    database.close();
  }
  const moved = newBackupFile(storeFile, 'unreadable');
  for (const ending of ['-wal', '-shm', '']) {
    if (existsSync(storeFile + ending)) renameSync(storeFile + ending, moved + ending);
  }
  return moved;
}

export interface RestoreRequest {
  storeFile: string;
  backupFile: string;
  /** For messages. */
  name: string;
  /** The backup is checked and migrated here, so that it is never written to itself. */
  scratchFile: string;
}

/** One transaction writes the backup over the store, so a kill leaves the one or the other. */
export async function replaceStore({ storeFile, backupFile, name, scratchFile }: RestoreRequest): Promise<Restored> {
  copyFileSync(backupFile, scratchFile);
  chmodSync(scratchFile, 0o600);
  // A store that was copied by hand while it was open has its latest changes in this file.
  if (existsSync(`${backupFile}-wal`)) copyFileSync(`${backupFile}-wal`, `${scratchFile}-wal`);
  let source: Store | undefined;
  try {
    checkBackup(scratchFile, name);
    source = new Store(scratchFile);
    const earlierStore = keepEarlierStore(storeFile);
    new Store(storeFile).close();
    await source.connection.database.backup(storeFile);
    return { earlierStore };
  } finally {
    source?.close();
    rmSync(scratchFile, { force: true });
  }
}

export async function restoreStore(services: Services, backupFile: string, name: string): Promise<Restored> {
  await services.jobs.cancelAll();
  services.closeStore();
  try {
    const request = { storeFile: services.storeFile, backupFile, name, scratchFile: services.scratchFile() };
    return await services.pool.tasks<typeof storeTasks>('store').run('restore', request);
  } finally {
    services.closeStore();
  }
}
