import type { Job } from '../jobs/job.ts';
import type { Services } from '../services.ts';
import type { GridSource } from '../store/grid-select.ts';
import type { TaskContext } from '../tasks.ts';
import { AHEAD_PER_THREAD, inOrder } from './in-order.ts';
import type * as runTasks from './tasks.ts';

const LOANS_A_PIECE = 2000;
/** More would only hold memory while they wait to be printed. */
const MOST_PIECES_UNDER_WAY = 6;

const BYTES_A_LOAN = 1600;

/** Each valued loan's id, currency and result. Writing straight into bytes takes half the time of joining strings. */
export async function writeLoans(
  { source, versions }: { source: GridSource; versions: number[] },
  { openStore, handOver }: TaskContext,
): Promise<Uint8Array> {
  const rows = (await openStore()).grid.rowsInTurn(source, versions);
  let bytes = Buffer.alloc(BYTES_A_LOAN * versions.length);
  let length = 0;
  for (const { loan, result } of rows) {
    if (!result) continue;
    const start = `${length > 0 ? ',\n    ' : ''}{"id":${JSON.stringify(loan.id)},"currency":"${loan.currency}"`;
    const figures = JSON.stringify(result);
    const room = length + 3 * (start.length + figures.length);
    if (room > bytes.length) {
      // Not Buffer.concat: it may give a slice of Node's shared pool, which cannot be handed over.
      const larger = Buffer.alloc(2 * room);
      bytes.copy(larger, 0, 0, length);
      bytes = larger;
    }
    length += bytes.write(start, length);
    const brace = length;
    length += bytes.write(figures, length);
    bytes.write(',', brace);
  }
  return handOver(bytes.subarray(0, length));
}

/** The items of a JSON list, in pieces. Writing numbers costs a good part of what valuing does, so workers share it. */
export function loansAsJson(
  { store, pool }: Services,
  { portfolioId, revision, resultSet, measures }: GridSource,
  job: Job,
): AsyncIterable<Uint8Array> {
  const source = { portfolioId, revision, resultSet, measures };
  const all = store.grid.versions(source);
  const tasks = pool.tasks<typeof runTasks>('runs');
  const starts = Array.from({ length: Math.ceil(all.length / LOANS_A_PIECE) }, (_, piece) => piece * LOANS_A_PIECE);
  return inOrder(starts, Math.min(pool.threads, MOST_PIECES_UNDER_WAY / AHEAD_PER_THREAD), (start) =>
    tasks.run('writeLoans', { source, versions: all.slice(start, start + LOANS_A_PIECE) }, { signal: job.signal }),
  );
}
