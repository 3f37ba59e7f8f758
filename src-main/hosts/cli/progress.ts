import { Job } from '../../jobs/job.ts';
import { showStatus } from './output.ts';

const REDRAW_MS = 250;

/** Gives `work` a job that Ctrl+C cancels, and shows its progress on a terminal. A second Ctrl+C stops at once. */
export async function withProgress<Result>(work: (job: Job) => Promise<Result>): Promise<Result> {
  const job = new Job();
  const cancel = (): void => job.cancel();
  const timer = setInterval(() => {
    if (!process.stderr.isTTY) return;
    const [done, total] = job.counts;
    const amount = total > 0 ? `${Math.floor((100 * done) / total)}%` : done.toLocaleString('en');
    showStatus(done === total ? '' : `${job.label}: ${amount}`);
  }, REDRAW_MS);
  process.once('SIGINT', cancel).once('SIGTERM', cancel);
  try {
    return await work(job);
  } finally {
    clearInterval(timer);
    showStatus('');
    process.off('SIGINT', cancel).off('SIGTERM', cancel);
  }
}
