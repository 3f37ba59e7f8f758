import { type MarketInputs, marketsKey } from '../book/markets.ts';
import type { Job } from '../jobs/job.ts';
import type { Services } from '../services.ts';
import { type LoanChunk, loanChunks } from '../store/selection.ts';
import { LARGEST_CHUNK } from './chunks.ts';
import type { Measures } from './figures.ts';
import { AHEAD_PER_THREAD } from './in-order.ts';
import type * as runTasks from './tasks.ts';
import type { ChunkRequest, ChunkResult } from './value-chunk.ts';

/** Their loans and results take about 80 MB while they wait. */
const MOST_CHUNKS = 160;

export interface LikelyRun {
  portfolioId: number;
  inputs: MarketInputs;
  measures: Measures;
}

/**
 * Values a large book's first chunks while the rest is still being read. A run takes a result only for the very request
 * that it would have sent, so inputs that turn out wrong cost time and change no figure.
 */
export class HeadStart {
  private readonly services: Services;
  private readonly job: Job;
  private readonly plan: Omit<ChunkRequest, 'records'>;
  private readonly chunks: Generator<LoanChunk>;
  /** By each chunk's first version. */
  private readonly started = new Map<number, { records: string; result: Promise<ChunkResult> }>();
  private underWay = 0;

  constructor(services: Services, { portfolioId, inputs, measures }: LikelyRun, job: Job) {
    this.services = services;
    this.job = job;
    this.plan = { markets: marketsKey(inputs), measures };
    this.chunks = loanChunks(
      services.store.connection,
      { portfolioId, revision: Number.MAX_SAFE_INTEGER },
      LARGEST_CHUNK,
    );
  }

  /** Keeps the workers busy with whole chunks of the `loanCount` loans saved so far. */
  advance(loanCount: number): void {
    const { pool } = this.services;
    const ready = Math.min(Math.floor(loanCount / LARGEST_CHUNK), MOST_CHUNKS);
    const ended = (): unknown => this.underWay--;
    while (this.started.size < ready && this.underWay < AHEAD_PER_THREAD * pool.threads) {
      const { versions, records } = this.chunks.next().value as LoanChunk;
      const request = { ...this.plan, records };
      const result = pool.tasks<typeof runTasks>('runs').run('valueChunk', request, { signal: this.job.signal });
      this.started.set(versions[0], { records, result });
      this.underWay++;
      // A failure is met by the run that takes it.
      result.then(ended, ended);
    }
  }

  /** Gives each result once, so a chunk whose worker died is tried afresh. */
  take(firstVersion: number, { records, markets, measures }: ChunkRequest): Promise<ChunkResult> | undefined {
    const early = this.started.get(firstVersion);
    this.started.delete(firstVersion);
    const isSame = early?.records === records && markets === this.plan.markets && measures === this.plan.measures;
    return isSame ? early.result : undefined;
  }
}
