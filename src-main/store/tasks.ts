// Work on the store that can take seconds in a large book, and so is kept off the thread that answers the window.
import { writeCsv, writeXlsx } from '../files/write.ts';
import type { TaskContext } from '../tasks.ts';
import { groupSheet, loanSheet } from './grid-export.ts';
import type { GroupQuery } from './grid.ts';
import { copyStore } from './migrate.ts';

export { replaceStore as restore } from './backups.ts';

export async function backUp(file: string, { openStore }: TaskContext): Promise<void> {
  copyStore((await openStore()).connection.database, file);
}

export async function deletePortfolio(id: number, { openStore }: TaskContext): Promise<void> {
  (await openStore()).portfolios.delete(id);
}

export async function deleteRun(id: number, { openStore }: TaskContext): Promise<void> {
  (await openStore()).runs.delete(id);
}

export async function exportGrid(
  query: GroupQuery & { portfolioId: number; runId?: number; format: 'csv' | 'xlsx' },
  { openStore }: TaskContext,
): Promise<Uint8Array<ArrayBuffer>> {
  const store = await openStore();
  const source = store.gridSource(query);
  const sheet =
    query.groupBy === undefined
      ? loanSheet(store.grid.rows(source, query), store.portfolios.get(source.portfolioId).otherColumns)
      : groupSheet(store.grid.groups(source, query).groups, query.groupBy);
  return query.format === 'csv' ? new TextEncoder().encode(writeCsv(sheet)) : writeXlsx([sheet]);
}
