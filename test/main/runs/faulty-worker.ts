// The real worker, but for loans whose borrower tells it to die or to hang.
import { existsSync, writeFileSync } from 'node:fs';
import work from '../../../src-main/runs/worker.ts';

/** Leaves a file beside the store, since the next thread knows nothing of this one. */
function isFirstTime(marker: string): boolean {
  if (existsSync(marker)) return false;
  writeFileSync(marker, '');
  return true;
}

export default function faultyWork(call: Parameters<typeof work>[0]) {
  const says = (order: string) => JSON.stringify(call.input).includes(order);
  if (says('Dies always') || (says('Dies once') && isFirstTime(`${call.storeFile}.died`))) process.exit(1);
  if (says('Hangs once') && isFirstTime(`${call.storeFile}.hung`)) for (;;);
  return work(call);
}
