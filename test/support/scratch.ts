import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { paths } from '../../src-main/paths.ts';

export const example = (name: string): string => join(paths.examples, name);

/** A folder that goes when the test file ends. Call it outside any test. */
export function scratchFolder() {
  const path = mkdtempSync(join(tmpdir(), 'loanbook-test-'));
  afterAll(() => rmSync(path, { recursive: true, force: true, maxRetries: 5 }));
  return {
    path,
    /** Writes a file, and returns its path. */
    file(name: string, content: string | Uint8Array): string {
      writeFileSync(join(path, name), content);
      return join(path, name);
    },
    /** A new, empty folder inside it. */
    folder: (): string => mkdtempSync(join(path, 'folder-')),
  };
}
