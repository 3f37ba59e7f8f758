import { describeFailure, type Failure } from './failure.ts';
import type { Store } from './store/store.ts';

/** What a task has besides its input. */
export interface TaskContext {
  /** The thread's own connection, opened on first use. */
  openStore(): Promise<Store>;
  /** Shown as the progress of the job that the task was run with. */
  progress(done: number, total: number): void;
}

/** A function exported by a `src-main/<feature>/tasks.ts`. Its input and output are plain data. */
export type Task = (input: never, context: TaskContext) => unknown;

export interface TaskCall {
  feature: string;
  name: string;
  input: unknown;
  counts?: Float64Array;
}

export type TaskOutcome = { output: unknown } | { failure: Failure; stack?: string };

export async function performTask(call: TaskCall, openStore: TaskContext['openStore']): Promise<TaskOutcome> {
  try {
    // The bundler turns this pattern into a table of every feature's tasks.
    const tasks = (await import(`./${call.feature}/tasks.ts`)) as Record<string, Task>;
    const progress = (done: number, total: number): void => call.counts?.set([done, total]);
    return { output: await tasks[call.name](call.input as never, { openStore, progress }) };
  } catch (error) {
    return { failure: describeFailure(error), stack: error instanceof Error ? error.stack : undefined };
  }
}
