// Builds dist/. `npm run build -- main` or `npm run build -- renderer` builds that part alone.
import react from '@vitejs/plugin-react';
import { execFileSync } from 'node:child_process';
import { chmodSync, globSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build, type InlineConfig } from 'vite';

const root = join(import.meta.dirname, '..');
const dist = join(root, 'dist');
const shared: InlineConfig = { configFile: false, envDir: false, publicDir: false, logLevel: 'warn' };

/** These find files of their own at run time. Every other library is bundled. */
const UNBUNDLED = ['better-sqlite3', 'piscina', 'electron'];

async function bundleForNode(entries: Record<string, string>, extension: string, licenses?: string): Promise<void> {
  const input = Object.fromEntries(Object.entries(entries).map(([name, source]) => [name, join(root, source)]));
  await build({
    ...shared,
    root,
    ssr: { noExternal: true, external: UNBUNDLED },
    build: {
      ssr: true,
      target: 'node20',
      outDir: dist,
      emptyOutDir: false,
      license: licenses !== undefined && { fileName: licenses },
      rolldownOptions: {
        input,
        checks: { pluginTimings: false },
        output: {
          entryFileNames: `[name].${extension}`,
          chunkFileNames: `chunk-[name]-[hash].${extension}`,
        },
      },
    },
  });
}

async function buildMain(): Promise<void> {
  execFileSync(process.execPath, ['scripts/build-kernel.ts'], { cwd: root, stdio: 'inherit' });
  for (const old of globSync('*.{js,mjs}', { cwd: dist })) rmSync(join(dist, old));
  const hosts = {
    loanbook: 'src-main/hosts/launcher.ts',
    cli: 'src-main/hosts/cli/main.ts',
    electron: 'src-main/hosts/electron/main.ts',
  };
  await Promise.all([
    bundleForNode(hosts, 'js', 'licenses.md'),
    // These files need no package.json beside them, since the desktop package keeps them outside its archive.
    bundleForNode({ worker: 'src-main/runs/worker.ts' }, 'mjs'),
  ]);
  chmodSync(join(dist, 'loanbook.js'), 0o755);
}

async function buildRenderer(): Promise<void> {
  await build({
    ...shared,
    root: join(root, 'src-renderer'),
    base: './',
    plugins: [react()],
    build: {
      outDir: join(dist, 'renderer'),
      emptyOutDir: true,
      license: { fileName: 'licenses.md' },
      // Everything is read from the local disk, and the content security policy refuses inlined fonts.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: Infinity,
      reportCompressedSize: false,
      rolldownOptions: { checks: { pluginTimings: false } },
    },
  });
}

const PARTS = new Map([
  ['main', buildMain],
  ['renderer', buildRenderer],
]);

// A test runner's NODE_ENV would otherwise bundle React's development build.
process.env.NODE_ENV = 'production';
const wanted = process.argv.length > 2 ? process.argv.slice(2) : [...PARTS.keys()];
for (const name of wanted) {
  const buildPart = PARTS.get(name);
  if (!buildPart) throw new Error(`There is no part "${name}". The parts are ${[...PARTS.keys()].join(' and ')}.`);
  await buildPart();
}
