import { randomUUID } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Jobs } from './jobs/jobs.ts';
import { paths, storeFolder } from './paths.ts';
import { Pool } from './runs/pool.ts';
import { ScratchFolder } from './store/scratch-folder.ts';
import { Store } from './store/store.ts';

/** Turns a self-contained page into a PDF. Each host brings its own. */
export type PdfPrinter = (html: string) => Promise<Uint8Array>;

/** What every route and command works through. */
export interface Services {
  /** Opened on first use, so that one that cannot be opened is a refusal that the window can show. */
  readonly store: Store;
  readonly storeFile: string;
  readonly pool: Pool;
  readonly jobs: Jobs;
  readonly printPdf?: PdfPrinter;
  /** A new path in a private folder that goes when the services close. */
  scratchFile(): string;
  /** The next use opens it again. */
  closeStore(): void;
  close(): Promise<void>;
}

export interface ServiceOptions {
  /** The store's folder. The default is LOANBOOK_HOME, else the user's data folder. */
  home?: string;
  /** Use an empty store that goes when the services close. */
  throwAway?: boolean;
  /** The default is every core. */
  threads?: number;
  /** Run tasks on the calling thread: for a command on one thread, which has no window to keep live. */
  inProcess?: boolean;
  printPdf?: PdfPrinter;
  workerFile?: string;
}

export function createServices(options: ServiceOptions = {}): Services {
  const { throwAway, inProcess, printPdf, threads = availableParallelism(), workerFile = paths.worker } = options;
  const scratch = new ScratchFolder();
  const storeFile = join(throwAway ? scratch.path : (options.home ?? storeFolder()), 'loanbook.sqlite');
  let store: Store | undefined;
  const openStore = (): Store => (store ??= new Store(storeFile, { throwAway, check: true }));
  const closeStore = (): void => {
    store?.close();
    store = undefined;
  };
  const jobs = new Jobs();
  const setup = { storeFile, throwAway };
  const pool = new Pool({ threads, workerFile, setup, inProcess: inProcess ? openStore : undefined });
  return {
    get store() {
      return openStore();
    },
    storeFile,
    pool,
    jobs,
    printPdf,
    scratchFile: () => join(scratch.path, randomUUID()),
    closeStore,
    async close() {
      await jobs.cancelAll();
      await pool.close();
      closeStore();
      scratch.remove();
    },
  };
}

/** For a command: opens the services, works, and closes them whatever happens. */
export async function withServices<Result>(
  options: ServiceOptions,
  work: (services: Services) => Result | Promise<Result>,
): Promise<Result> {
  const services = createServices(options);
  try {
    return await work(services);
  } finally {
    await services.close();
  }
}
