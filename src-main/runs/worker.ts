import type { Store, StoreOptions } from '../store/store.ts';
import { performTask, type TaskCall, type TaskOutcome } from '../tasks.ts';

export interface WorkerSetup extends StoreOptions {
  storeFile: string;
}

/** The store is closed after each task, so that an idle worker holds neither a file nor a page cache. */
export default async function work(call: TaskCall & WorkerSetup): Promise<TaskOutcome> {
  let store: Store | undefined;
  try {
    return await performTask(call, async () => {
      const { Store } = await import('../store/store.ts');
      return (store ??= new Store(call.storeFile, call));
    });
  } finally {
    store?.close();
  }
}
