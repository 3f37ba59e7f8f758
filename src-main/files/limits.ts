import { Refusal } from '../../src-engine/refusal.ts';

const MEGABYTE = 2 ** 20;

export const LIMITS = {
  fileBytes: 1024 * MEGABYTE,
  unpackedWorkbookBytes: 500 * MEGABYTE,
  workbookCells: 50_000_000,
  rows: 5_000_000,
  columns: 16_384,
  rowCharacters: 4 * MEGABYTE,
};

export const inMegabytes = (bytes: number): string => `${Math.ceil(bytes / MEGABYTE).toLocaleString('en')} MB`;

export function checkFileSize(name: string, bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw new Refusal(
    `${name} holds ${inMegabytes(bytes)}, over the limit of ${inMegabytes(LIMITS.fileBytes)}. Split it, or leave out the columns that you do not need.`,
  );
}
