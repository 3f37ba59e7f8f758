import { setImmediate } from 'node:timers/promises';
import { Refusal } from '../../src-engine/refusal.ts';
import { errorFrom } from '../failure.ts';
import type { Job } from '../jobs/job.ts';
import type { Store } from '../store/store.ts';
import { performTask, type Task, type TaskCall, type TaskOutcome } from '../tasks.ts';
import { Lane } from './lane.ts';
import type { WorkerSetup } from './worker.ts';

/** A task's thread ended before the task did. */
export class WorkerDied extends Refusal {}

export interface PoolOptions {
  threads: number;
  workerFile: string;
  setup: WorkerSetup;
  /** Given this, tasks run on the calling thread, with the store that it returns. */
  inProcess?: () => Store;
}

/** Cancelling `job` stops the task at once. Leave it out for a last step that must not be cut short. */
type RunTask<Tasks> = <Name extends keyof Tasks & string>(
  name: Name,
  input: Tasks[Name] extends Task ? Parameters<Tasks[Name]>[0] : never,
  job?: Pick<Job, 'signal'> & Partial<Pick<Job, 'counts'>>,
) => Promise<Tasks[Name] extends Task ? Awaited<ReturnType<Tasks[Name]>> : never>;

const QUESTION_THREADS = 2;
/** Far more than a chunk of loans needs. The lower a heap's limit, the less garbage V8 lets it hold. */
const CHUNK_HEAP_MEGABYTES = 512;

/**
 * Worker threads. Tasks that belong to no job have threads of their own, so the window's questions wait for no run. So
 * have a run's chunks, which need small heaps, where reading a workbook may need gigabytes.
 */
export class Pool {
  readonly threads: number;
  private readonly options: PoolOptions;
  private readonly chunkLane: Lane;
  private readonly jobLane: Lane;
  private readonly questionLane: Lane;

  constructor(options: PoolOptions) {
    this.threads = options.threads;
    this.options = options;
    this.chunkLane = new Lane(options.workerFile, options.threads, CHUNK_HEAP_MEGABYTES);
    this.jobLane = new Lane(options.workerFile, options.threads);
    this.questionLane = new Lane(options.workerFile, QUESTION_THREADS);
  }

  /** The functions that `src-main/<feature>/tasks.ts` exports, to be run on a worker. */
  tasks<Tasks>(feature: string): { run: RunTask<Tasks> } {
    return {
      run: async (name, input, job) => {
        const outcome = await this.perform({ feature, name, input, counts: job?.counts }, job?.signal);
        if ('output' in outcome) return outcome.output as never;
        throw Object.assign(errorFrom(outcome.failure), { stack: outcome.stack });
      },
    };
  }

  /** Starts the threads ahead of work that is sure to come. It resolves once they are launched, before they are ready. */
  async warmUp(): Promise<void> {
    const { signal } = new AbortController();
    for (let thread = 0; thread < this.threads; thread++)
      this.perform({ feature: 'runs', name: 'wake', input: null }, signal).catch(() => {});
    await setImmediate();
  }

  async close(): Promise<void> {
    await Promise.all([this.chunkLane, this.jobLane, this.questionLane].map((lane) => lane.close()));
  }

  private async perform(call: TaskCall, signal?: AbortSignal): Promise<TaskOutcome> {
    const { inProcess } = this.options;
    if (inProcess) {
      await setImmediate();
      signal?.throwIfAborted();
      return performTask(call, async () => inProcess());
    }
    const lane = !signal ? this.questionLane : call.feature === 'runs' ? this.chunkLane : this.jobLane;
    try {
      return (await lane.run({ ...call, ...this.options.setup }, signal)) as TaskOutcome;
    } catch (error) {
      signal?.throwIfAborted();
      if (!(error instanceof Error) || error.name === 'DataCloneError') throw error;
      throw new WorkerDied(`A worker thread stopped (${error.message}).`);
    }
  }
}
