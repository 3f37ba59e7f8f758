import { describeFailure, type Failure, NotFound } from '../failure.ts';
import { Job } from './job.ts';

export interface JobState<Result = unknown> {
  id: number;
  label: string;
  status: 'running' | 'done' | 'failed' | 'cancelled';
  done: number;
  /** Zero while it is not known. */
  total: number;
  result?: Result;
  error?: Failure;
}

interface Entry {
  job: Job;
  outcome: Pick<JobState, 'status' | 'result' | 'error'>;
  ended: Promise<void>;
}

const FINISHED_JOBS_KEPT = 50;

/** Long work that the window starts, polls and may cancel. */
export class Jobs {
  private readonly entries = new Map<number, Entry>();
  private lastId = 0;

  /** Work that ends well after a cancel is reported as done, because what it saved stays saved. */
  start<Result>(label: string, work: (job: Job) => Promise<Result>): JobState<Result> {
    const job = new Job(label);
    const ended = Promise.resolve(job)
      .then(work)
      .then(
        (result) => void (entry.outcome = { status: 'done', result }),
        (error: unknown) => {
          const failure = describeFailure(error);
          if (failure.kind === 'bug') console.error(error);
          entry.outcome = failure.kind === 'cancelled' ? { status: 'cancelled' } : { status: 'failed', error: failure };
        },
      );
    const entry: Entry = { job, outcome: { status: 'running' }, ended };
    this.forgetOld();
    this.entries.set(++this.lastId, entry);
    return this.state(this.lastId) as JobState<Result>;
  }

  state(id: number): JobState {
    const { job, outcome } = this.entry(id);
    return { id, label: job.label, done: job.counts[0], total: job.counts[1], ...outcome };
  }

  running(): JobState[] {
    return [...this.entries.keys()].map((id) => this.state(id)).filter(({ status }) => status === 'running');
  }

  /** Resolves once the work has stopped. */
  async cancel(id: number): Promise<JobState> {
    const { job, ended } = this.entry(id);
    job.cancel();
    await ended;
    return this.state(id);
  }

  async cancelAll(): Promise<void> {
    await Promise.all(this.running().map(({ id }) => this.cancel(id)));
  }

  private entry(id: number): Entry {
    const entry = this.entries.get(id);
    if (!entry) throw new NotFound('That work is no longer known. Start it again.');
    return entry;
  }

  private forgetOld(): void {
    const finished = [...this.entries].filter(([, { outcome }]) => outcome.status !== 'running');
    for (const [id] of finished.slice(0, -FINISHED_JOBS_KEPT)) this.entries.delete(id);
  }
}
