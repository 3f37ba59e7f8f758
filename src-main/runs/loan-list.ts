import type { Job } from '../jobs/job.ts';
import type { Services } from '../services.ts';
import type { GridRow, GridSource } from '../store/grid.ts';
import type { TaskContext } from '../tasks.ts';
import { inOrder } from './in-order.ts';
import type * as runTasks from './tasks.ts';

const LOANS_A_PIECE = 1000;

/** Each valued loan as the command line gives it. */
export function* valuedLoans(rows: Iterable<GridRow>) {
  for (const { loan, result } of rows) if (result) yield { id: loan.id, currency: loan.currency, ...result };
}

export async function writeLoans(
  { source, versions }: { source: GridSource; versions: number[] },
  { openStore }: TaskContext,
): Promise<string> {
  const rows = (await openStore()).grid.rowsOf(source, versions);
  return Array.from(valuedLoans(rows), (loan) => JSON.stringify(loan)).join(',\n    ');
}

/** The items of a JSON list, in pieces. Writing numbers costs a good part of what valuing does, so workers share it. */
export function loansAsJson(
  { store, pool }: Services,
  { portfolioId, revision, resultSet, measures }: GridSource,
  job: Job,
): AsyncIterable<string> {
  const source = { portfolioId, revision, resultSet, measures };
  const all = store.grid.versions(source);
  const tasks = pool.tasks<typeof runTasks>('runs');
  const starts = Array.from({ length: Math.ceil(all.length / LOANS_A_PIECE) }, (_, piece) => piece * LOANS_A_PIECE);
  return inOrder(starts, pool.threads, (start) =>
    tasks.run('writeLoans', { source, versions: all.slice(start, start + LOANS_A_PIECE) }, { signal: job.signal }),
  );
}
