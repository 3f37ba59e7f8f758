import { createReadStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { Readable } from 'node:stream';

/** Sends a scratch file without holding it in memory, and then removes it. */
export function download(file: string, type: string): Response {
  const bytes = createReadStream(file).on('close', () => void rm(file, { force: true }));
  return new Response(Readable.toWeb(bytes) as ReadableStream, { headers: { 'Content-Type': type } });
}
