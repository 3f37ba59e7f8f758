import { existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import { Refusal } from '../../../../src-engine/refusal.ts';
import { withServices } from '../../../services.ts';
import { listBackups, restoreStore } from '../../../store/backups.ts';
import { copyStore } from '../../../store/migrate.ts';
import { example, print, printJson, printTable } from '../output.ts';

const BYTES_A_MEGABYTE = 2 ** 20;

function backUp(path: string, { json }: { json?: boolean }): Promise<void> {
  const file = resolve(path);
  if (existsSync(file))
    throw new Refusal(`${path} is already there, and a backup replaces nothing. Choose another name.`);
  if (!existsSync(dirname(file))) throw new Refusal(`There is no folder ${dirname(file)}.`);
  return withServices({}, async (services) => {
    if (!existsSync(services.storeFile)) throw new Refusal(`There is no store at ${services.storeFile} to back up.`);
    copyStore(services.store.connection.database, file);
    if (json) await printJson({ file, bytes: statSync(file).size });
    else print(`Saved a backup of the whole store as ${file}.`);
  });
}

function listKept({ json }: { json?: boolean }): Promise<void> {
  return withServices({}, async ({ storeFile }) => {
    const backups = listBackups(storeFile);
    if (json) return printJson({ storeFile, backups });
    print(`The store is ${storeFile}.`);
    if (backups.length === 0) return print('No copy has been kept yet. One is made before each migration and restore.');
    printTable(backups, [
      { heading: 'Copies kept', cell: ({ file }) => file },
      { heading: 'MB', cell: ({ bytes }) => bytes / BYTES_A_MEGABYTE, decimals: 1 },
    ]);
  });
}

function restore(path: string, { json }: { json?: boolean }): Promise<void> {
  return withServices({ threads: 1 }, async (services) => {
    const restored = await restoreStore(services, resolve(path), path);
    if (json) return printJson(restored);
    print(`Restored the store from ${path}.`);
    if (restored.earlierStore) print(`The store that it replaced is kept as ${restored.earlierStore}.`);
  });
}

export function addStoreCommands(program: Command): void {
  program
    .command('backup')
    .description('copy the whole store to a file; with no file, show where the store and its kept copies are')
    .argument('[file]', 'a new file')
    .option('--json', 'print one JSON document')
    .addHelpText('after', example('loanbook backup june.sqlite', 'loanbook backup'))
    .action((path: string | undefined, options) => (path === undefined ? listKept(options) : backUp(path, options)));
  program
    .command('restore')
    .description('replace the whole store with a backup, keeping a copy of what it replaces')
    .argument('<file>', 'a backup')
    .option('--json', 'print one JSON document')
    .addHelpText('after', example('loanbook restore june.sqlite'))
    .action(restore);
}
