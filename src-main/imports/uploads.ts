import { createWriteStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { NotFound } from '../failure.ts';
import { type InputFile, loadFile } from '../files/input.ts';
import { checkFileSize } from '../files/limits.ts';
import type { Services } from '../services.ts';

/** A file that the window has sent, under the name that the analyst knows it by. */
export interface Upload {
  name: string;
  path: string;
}

const UPLOADS_KEPT = 8;

export const readUpload = async ({ name, path }: Upload): Promise<InputFile> => ({ ...(await loadFile(path)), name });

/** Files are sent once and kept in the scratch folder, so that each answer to a question need not send them again. */
export class Uploads {
  private readonly files = new Map<number, Upload>();
  private readonly newPath: () => string;
  private lastId = 0;

  constructor(newPath: () => string) {
    this.newPath = newPath;
  }

  async add(name: string, content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<number> {
    const path = this.newPath();
    async function* withinLimit(): AsyncGenerator<Uint8Array> {
      let size = 0;
      for await (const piece of content) {
        checkFileSize(name, (size += piece.length));
        yield piece;
      }
    }
    try {
      await pipeline(withinLimit, createWriteStream(path));
    } catch (error) {
      await rm(path, { force: true });
      throw error;
    }
    const id = ++this.lastId;
    this.files.set(id, { name, path });
    await this.remove(id - UPLOADS_KEPT);
    return id;
  }

  get(id: number): Upload {
    const upload = this.files.get(id);
    if (!upload) throw new NotFound('That file is no longer at hand. Choose it again.');
    return upload;
  }

  read(id: number): Promise<InputFile> {
    return readUpload(this.get(id));
  }

  async remove(id: number): Promise<void> {
    const upload = this.files.get(id);
    this.files.delete(id);
    if (upload) await rm(upload.path, { force: true });
  }
}

const byServices = new WeakMap<Services, Uploads>();

export function uploadsOf(services: Services): Uploads {
  const uploads = byServices.get(services) ?? new Uploads(services.scratchFile);
  byServices.set(services, uploads);
  return uploads;
}
