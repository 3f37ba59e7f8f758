import { Job } from '../jobs/job.ts';
import type { Services } from '../services.ts';
import { countLoans, type LoanChunk, loanChunks, type LoanSelection } from '../store/selection.ts';
import { inOrder } from './in-order.ts';
import { WorkerDied } from './pool.ts';

export const LARGEST_CHUNK = 500;

/** Small books get small chunks, so that slow models still use every core and show progress. */
export const chunkSize = (loanCount: number): number => Math.min(Math.max(Math.ceil(loanCount / 40), 4), LARGEST_CHUNK);

export interface ChunkWork<Result> {
  /** Sends a chunk to a worker. It must pass `stop` on as the task's job. */
  run(chunk: LoanChunk, stop: Pick<Job, 'signal'>): Promise<Result>;
  /** Given each result in the chunks' order. The next waits for it. */
  take(result: Result, chunk: LoanChunk): unknown;
  /** The result for a single loan that stops its worker. Without it, that ends the work. */
  lost?(chunk: LoanChunk, cause: string): Result;
}

function halves({ versions, records }: LoanChunk): LoanChunk[] {
  const loans = JSON.parse(records) as unknown[];
  const middle = versions.length >> 1;
  const part = (from: number, to?: number) => ({
    versions: versions.slice(from, to),
    records: JSON.stringify(loans.slice(from, to)),
  });
  return [part(0, middle), part(middle)];
}

/** A chunk whose worker dies is tried once more, and then by halves until the loan that does it stands alone. */
async function survive<Result>(
  work: ChunkWork<Result>,
  chunk: LoanChunk,
  stop: Pick<Job, 'signal'>,
  tries = 2,
): Promise<[Result, LoanChunk][]> {
  try {
    return [[await work.run(chunk, stop), chunk]];
  } catch (error) {
    if (!(error instanceof WorkerDied)) throw error;
    if (tries > 1) return survive(work, chunk, stop, tries - 1);
    if (!work.lost) throw error;
    if (chunk.versions.length === 1) return [[work.lost(chunk, error.message), chunk]];
    const [first, second] = halves(chunk);
    return [...(await survive(work, first, stop, 1)), ...(await survive(work, second, stop, 1))];
  }
}

/**
 * Takes a book through the workers, reporting progress in loans. The chunks depend on the book alone and are taken in
 * order, so sums have the same bits on any number of threads. Only a few chunks are in memory at once.
 */
export async function forEachChunk<Result>(
  { store, pool }: Services,
  loans: LoanSelection,
  work: ChunkWork<Result>,
  job = new Job(),
): Promise<void> {
  const total = countLoans(store.connection, loans);
  const stop = new Job();
  const cancel = (): void => stop.cancel();
  let done = 0;
  job.progress(0, total);
  job.signal.addEventListener('abort', cancel);
  try {
    const chunks = loanChunks(store.connection, loans, chunkSize(total));
    for await (const parts of inOrder(chunks, pool.threads, (chunk) => survive(work, chunk, stop))) {
      for (const [result, chunk] of parts) {
        await work.take(result, chunk);
        job.progress((done += chunk.versions.length), total);
      }
    }
  } finally {
    job.signal.removeEventListener('abort', cancel);
    cancel();
  }
}
