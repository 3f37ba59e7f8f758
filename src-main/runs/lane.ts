import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { Piscina } from 'piscina';
import { paths } from '../paths.ts';

/** For the short-lived objects of all a lane's threads. Left alone, V8 lets each thread take 192 MB for them. */
const YOUNG_MEGABYTES = 384;
/** With less, so many of them outlive a collection that a thread takes more memory in all. */
const LEAST_YOUNG_MEGABYTES = 24;
const MOST_DOUBLINGS = 3;

/** V8 rounds a size up to the least times a power of two, so this rounds down to one. */
function youngMegabytes(threads: number): number {
  const doublings = Math.floor(Math.log2(YOUNG_MEGABYTES / LEAST_YOUNG_MEGABYTES / threads));
  return LEAST_YOUNG_MEGABYTES * 2 ** Math.min(Math.max(doublings, 0), MOST_DOUBLINGS);
}

/**
 * Some worker threads, started when first needed. Tasks wait their turn here and not inside Piscina, which leaves its
 * queue waiting for ever when its last thread is cancelled or dies.
 */
export class Lane {
  private readonly workerFile: string;
  private readonly threads: number;
  private readonly heapMegabytes?: number;
  private readonly waiting: (() => void)[] = [];
  private busy = 0;
  private isClosed = false;
  private piscina?: Piscina;

  constructor(workerFile: string, threads: number, heapMegabytes?: number) {
    this.workerFile = workerFile;
    this.heapMegabytes = heapMegabytes;
    this.threads = threads;
  }

  async run(call: object, signal?: AbortSignal): Promise<unknown> {
    await this.turn(signal);
    try {
      if (this.isClosed) throw new Error('Loanbook is closing');
      return await (this.piscina ??= this.start()).run(call, { signal });
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.busy--;
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.piscina?.destroy();
  }

  private async turn(signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    if (this.busy < this.threads) return void this.busy++;
    await new Promise<void>((resolve, reject) => {
      const go = (): void => {
        signal?.removeEventListener('abort', leave);
        resolve();
      };
      const leave = (): void => {
        this.waiting.splice(this.waiting.indexOf(go), 1);
        reject(signal?.reason);
      };
      this.waiting.push(go);
      signal?.addEventListener('abort', leave, { once: true });
    });
  }

  private start(): Piscina {
    // Found from the worker's folder, so that in the desktop package its own script is outside the archive too.
    const { Piscina: Threads } = createRequire(paths.worker)('piscina') as { Piscina: typeof Piscina };
    const filename = pathToFileURL(this.workerFile).href;
    const piscina = new Threads({
      filename,
      minThreads: 0,
      maxThreads: this.threads,
      idleTimeout: Infinity,
      resourceLimits: {
        maxYoungGenerationSizeMb: youngMegabytes(this.threads),
        maxOldGenerationSizeMb: this.heapMegabytes,
      },
    });
    // A worker that fails between tasks is replaced, and no task is lost.
    return piscina.on('error', () => {});
  }
}
