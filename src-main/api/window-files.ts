import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { getMimeType } from 'hono/utils/mime';

/** The build writes only these. No name that fits can lead out of the folder. */
const BUILT_FILE = /^\/(index\.html|assets\/[\w-]+(\.[\w-]+)+)$/;

/** One of the built window's own files, or nothing. */
export async function windowFile(folder: string, path: string): Promise<Response | undefined> {
  const name = path === '/' ? '/index.html' : path;
  if (!BUILT_FILE.test(name)) return undefined;
  const bytes = await readFile(join(folder, name)).catch(() => undefined);
  return bytes && new Response(bytes, { headers: { 'Content-Type': getMimeType(name) ?? 'application/octet-stream' } });
}
