import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { listBackups } from '../../../src-main/store/backups.ts';
import { Store } from '../../../src-main/store/store.ts';
import { runCommand } from '../../support/command-line.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { inStore, loanIds, migrationsWith, savedBook, windowOn } from '../../support/stores.ts';

const scratch = scratchFolder();

test('the command line restores a backup, and keeps the store that it replaces', async () => {
  const file = savedBook(scratch.folder(), 3);
  const backup = join(scratch.folder(), "june's.sqlite");
  const run = (...words: string[]) => runCommand(dirname(file), words);
  expect((await run('backup', backup)).code).toBe(0);
  expect((await run('backup', backup)).stderr).toContain('already there');
  inStore(file, (store) => store.loans.delete(1, 'L2'));
  const bytes = readFileSync(backup);

  const { earlierStore } = JSON.parse((await run('restore', backup, '--json')).stdout);
  expect((await run('backup')).stdout).toContain(earlierStore);
  expect(inStore(file, loanIds)).toEqual(['L1', 'L2', 'L3']);
  expect(inStore(earlierStore, loanIds)).toEqual(['L1', 'L3']);
  expect(readFileSync(backup).equals(bytes)).toBe(true);
});

test('the window downloads a backup, restores it, and can undo the restore', async () => {
  const api = windowOn(savedBook(scratch.folder(), 3));
  const { runId } = await api.job('/runs', { portfolioId: 1 });
  const valued = await api.get(`/runs/${runId}`);
  const backup = await (await api.send('GET', '/backup/download')).bytes();
  await api.delete('/portfolios/1');

  await api.post('/backup/restore', backup);
  expect(await api.get(`/runs/${runId}`)).toEqual(valued);
  const { backups } = await api.get('/backup');
  await api.post('/backup/restore-kept', { name: backups[0].name });
  expect(await api.get('/portfolios')).toEqual([]);
  expect(await api.failure('POST', '/backup/restore-kept', { name: '../loanbook.sqlite' })).toHaveProperty(
    'status',
    404,
  );
});

test('a restore replaces a damaged store, which is kept as it was', async () => {
  const file = savedBook(scratch.folder(), 3);
  const sound = readFileSync(file);
  const damaged = Buffer.from(sound).fill(0x5a, 100_000, 150_000);
  writeFileSync(file, damaged);
  const api = windowOn(file);
  expect((await api.failure('GET', '/portfolios')).message).toContain('damaged');

  const { earlierStore } = await api.post('/backup/restore', sound);
  expect(await api.get('/portfolios')).toMatchObject([{ name: 'Book', loanCount: 3 }]);
  expect(readFileSync(earlierStore).equals(damaged)).toBe(true);
});

test('what is not a sound backup of a known format is not restored', async () => {
  const file = savedBook(scratch.folder(), 3);
  const newer = savedBook(scratch.folder(), 1);
  new Store(newer, { migrationsFolder: migrationsWith(scratch.folder(), 'SELECT 1') }).close();
  const faulty: [Uint8Array, RegExp][] = [
    [Buffer.from('id,balance\nA,100\n'), /june.sqlite is damaged, or is not a Loanbook backup/],
    [Buffer.alloc(0), /not a Loanbook backup/],
    [readFileSync(file).subarray(0, 100_000), /damaged/],
    [readFileSync(newer), /june.sqlite was saved by a newer Loanbook/],
  ];
  const api = windowOn(file);
  for (const [bytes, message] of faulty)
    expect((await api.failure('POST', '/backup/restore?name=june.sqlite', bytes)).message).toMatch(message);
  expect([loanIds(api.services.store), listBackups(file)]).toEqual([['L1', 'L2', 'L3'], []]);
});

test('an open window sees what the command line restores', async () => {
  const api = windowOn(savedBook(scratch.folder(), 3));
  await api.delete('/loans/1?id=L1');
  await runCommand(dirname(api.services.storeFile), ['restore', savedBook(scratch.folder(), 5)]);
  expect(await api.get('/portfolios')).toMatchObject([{ loanCount: 5 }]);
});
