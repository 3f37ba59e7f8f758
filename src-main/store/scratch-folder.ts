import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export function isProcessAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** A killed process cannot tidy up, and what it leaves may hold a loan book. */
function sweepAbandoned(): void {
  for (const name of readdirSync(tmpdir())) {
    const owner = /^loanbook-scratch-(\d+)-\w{6}$/.exec(name)?.[1];
    if (owner === undefined || isProcessAlive(Number(owner))) continue;
    try {
      rmSync(join(tmpdir(), name), { recursive: true });
    } catch {
      // It is another user's, or another process got there first.
    }
  }
}

/** A temporary folder that only this user can read, made on first use. */
export class ScratchFolder {
  private made?: string;

  get path(): string {
    if (this.made === undefined) {
      sweepAbandoned();
      this.made = mkdtempSync(join(tmpdir(), `loanbook-scratch-${process.pid}-`));
    }
    return this.made;
  }

  remove(): void {
    if (this.made !== undefined) rmSync(this.made, { recursive: true, force: true, maxRetries: 3 });
    this.made = undefined;
  }
}
