import { describeFailure, type Failure } from './failure.ts';
import type { Store } from './store/store.ts';

/** What a task has besides its input. */
export interface TaskContext {
  /** The thread's own connection, opened on first use. */
  openStore(): Promise<Store>;
  /** Shown as the progress of the job that the task was run with. */
  progress(done: number, total: number): void;
  /** Returns a part of the output, marked to be moved to the caller and not copied. It must own its whole buffer. */
  handOver<View extends ArrayBufferView<ArrayBuffer>>(view: View): View;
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

/** The buffers that the task hands over are put in `moved`. */
export async function performTask(
  call: TaskCall,
  openStore: TaskContext['openStore'],
  moved: ArrayBuffer[] = [],
): Promise<TaskOutcome> {
  try {
    // The bundler turns this pattern into a table of every feature's tasks.
    const tasks = (await import(`./${call.feature}/tasks.ts`)) as Record<string, Task>;
    const progress = (done: number, total: number): void => call.counts?.set([done, total]);
    const handOver: TaskContext['handOver'] = (view) => {
      moved.push(view.buffer);
      return view;
    };
    return { output: await tasks[call.name](call.input as never, { openStore, progress, handOver }) };
  } catch (error) {
    return { failure: describeFailure(error), stack: error instanceof Error ? error.stack : undefined };
  }
}
