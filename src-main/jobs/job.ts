import { setMaxListeners } from 'node:events';
import { Cancelled } from '../failure.ts';

/** The handle that long work is given: it reports progress on it, and stops when it is cancelled. */
export class Job {
  /** What is going on now. */
  label: string;
  /** Done and total, in memory that a worker can write to. */
  readonly counts = new Float64Array(new SharedArrayBuffer(2 * Float64Array.BYTES_PER_ELEMENT));
  private readonly controller = new AbortController();
  readonly signal = this.controller.signal;

  constructor(label = '') {
    this.label = label;
    // Each task in flight listens for the cancel.
    setMaxListeners(0, this.signal);
  }

  /** Throws if the job was cancelled, so each report is also a place to stop. */
  progress(done: number, total: number, label = this.label): void {
    this.signal.throwIfAborted();
    this.counts.set([done, total]);
    this.label = label;
  }

  cancel(): void {
    this.controller.abort(new Cancelled());
  }
}
