// Compiles the sweep's kernel to WebAssembly, and writes it as a module that needs no file access to load.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import asc from 'assemblyscript/asc';

const folder = join(import.meta.dirname, '../src-engine/models/sweep');
const scratch = mkdtempSync(join(tmpdir(), 'loanbook-kernel-'));
try {
  const binary = join(scratch, 'kernel.wasm');
  const { error, stderr } = await asc.main([
    ...['kernel.as.ts', '--baseDir', folder, '--outFile', binary],
    ...['--optimizeLevel', '3', '--enable', 'simd', '--runtime', 'stub', '--importMemory', '--noAssert'],
  ]);
  if (error) throw new Error(`${error.message}\n${stderr.toString()}`);
  const bytes = readFileSync(binary).join(',');
  writeFileSync(join(folder, 'kernel.generated.ts'), `export const KERNEL_BYTES = new Uint8Array([${bytes}]);\n`);
} finally {
  rmSync(scratch, { recursive: true });
}
