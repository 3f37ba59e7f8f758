import { useSyncExternalStore } from 'react';
import type { jobRoutes } from '../../src-main/api/jobs.ts';
import type { JobState } from '../../src-main/jobs/jobs.ts';
import { clientFor, json } from './client.ts';
import { refreshAll } from './query-client.ts';
import { Refused } from './refusal.ts';

const jobs = clientFor<typeof jobRoutes>('jobs');
const paramOf = (id: number) => ({ param: { jobId: String(id) } });

const FIRST_PAUSE_MS = 20;
const LONGEST_PAUSE_MS = 200;
/** Work that ends sooner is never shown as in progress. */
const SHOWN_AFTER_MS = 250;

let running: JobState[] = [];
const listeners = new Set<() => void>();

function show(id: number, state?: JobState): void {
  running = [...running.filter((job) => job.id !== id), ...(state ? [state] : [])].sort((a, b) => a.id - b.id);
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** The oldest first. */
export const useRunningJobs = (): JobState[] => useSyncExternalStore(subscribe, () => running);

export const cancelJob = (id: number) => jobs[':jobId'].cancel.$post(paramOf(id));

/** Follows a job to its end, with progress in the top bar. Aborting `signal` cancels it. Failure is thrown as `Refused`. */
export async function finishJob<Started extends { id: number; result?: unknown }>(
  started: Promise<Started> | Started,
  signal?: AbortSignal,
): Promise<Exclude<Started['result'], undefined>> {
  const { id } = await started;
  const startTime = performance.now();
  try {
    for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(1.5 * pause, LONGEST_PAUSE_MS)) {
      const state = await json(signal?.aborted ? cancelJob(id) : jobs[':jobId'].$get(paramOf(id)));
      if (state.status === 'done') return state.result as never;
      if (state.status !== 'running') throw new Refused(state.error ?? { kind: 'cancelled', message: 'Cancelled.' });
      if (performance.now() - startTime > SHOWN_AFTER_MS) show(id, state);
      await new Promise((wake) => setTimeout(wake, pause));
    }
  } finally {
    show(id);
  }
}

/** After a reload, work that was started before it is shown again. */
export async function rejoinJobs(): Promise<void> {
  await Promise.allSettled((await json(jobs.index.$get())).map((job) => finishJob(job).then(refreshAll)));
}
