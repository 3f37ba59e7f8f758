import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { Refusal } from '../../src-engine/refusal.ts';
import { checkFileSize } from './limits.ts';

/** A file, or pasted text, as it came. */
export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

/** Why a row was rejected or skipped. `row` counts as a spreadsheet does, and `column` is a field's name. */
export interface RowNote {
  row: number;
  column: string;
  reason: string;
}

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file. Check the path.',
  ENOTDIR: 'There is no such file. Check the path.',
  EISDIR: 'This is a folder. Name a file in it.',
  EACCES: 'You have no permission to read this file.',
  EBUSY: 'Another program has locked this file. Close it there.',
};

export async function loadFile(path: string): Promise<InputFile> {
  const name = basename(path);
  try {
    checkFileSize(name, (await stat(path)).size);
    return { name, bytes: await readFile(path) };
  } catch (error) {
    if (!(error instanceof Error && 'code' in error)) throw error;
    throw new Refusal(`${path}: ${CAUSES[String(error.code)] ?? `The file cannot be read (${error.code}).`}`);
  }
}
