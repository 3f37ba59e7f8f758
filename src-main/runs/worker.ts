import { move, transferableSymbol, valueSymbol } from 'piscina';
import type { Store, StoreOptions } from '../store/store.ts';
import { performTask, type TaskCall } from '../tasks.ts';

export interface WorkerSetup extends StoreOptions {
  storeFile: string;
}

/** The store is closed after each task, so that an idle worker holds neither a file nor a page cache. */
export default async function work(call: TaskCall & WorkerSetup): Promise<unknown> {
  let store: Store | undefined;
  async function openStore(): Promise<Store> {
    const { Store } = await import('../store/store.ts');
    return (store ??= new Store(call.storeFile, call));
  }
  try {
    const moved: ArrayBuffer[] = [];
    const outcome = await performTask(call, openStore, moved);
    return move({ [valueSymbol]: outcome, [transferableSymbol]: moved } as never);
  } finally {
    store?.close();
  }
}
