// Work on the store that can take seconds in a large book, and so is kept off the thread that answers the window.
import { writeFile } from 'node:fs/promises';
import { Refusal } from '../../src-engine/refusal.ts';
import { csvPieces, writeXlsx } from '../files/write.ts';
import type { TaskContext } from '../tasks.ts';
import { groupSheet, loanSheet } from './grid-export.ts';
import type { GroupQuery } from './groups.ts';
import { copyStore } from './migrate.ts';

export { replaceStore as restore } from './backups.ts';

/** A workbook is built in memory, at some 40 kB a row. */
const MOST_WORKBOOK_ROWS = 50_000;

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
  query: GroupQuery & { portfolioId: number; runId?: number; format: 'csv' | 'xlsx'; file: string },
  { openStore }: TaskContext,
): Promise<void> {
  const store = await openStore();
  const { groupBy, format, file } = query;
  const source = store.gridSource(query);
  const groups = groupBy === undefined ? undefined : store.groups.list(source, query).groups;
  if (format === 'xlsx' && (groups?.length ?? store.grid.count(source, query)) > MOST_WORKBOOK_ROWS) {
    const most = MOST_WORKBOOK_ROWS.toLocaleString('en');
    throw new Refusal(`A workbook is limited to ${most} rows. Export a CSV file, or filter the book first.`);
  }
  const sheet =
    groups && groupBy !== undefined
      ? groupSheet(groups, groupBy)
      : loanSheet(store.grid.rows(source, query), store.portfolios.get(source.portfolioId).otherColumns);
  await writeFile(file, format === 'csv' ? csvPieces(sheet) : await writeXlsx([sheet]));
}
