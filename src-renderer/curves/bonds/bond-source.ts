import type { FileAnswers } from '../../../src-main/files/answers.ts';
import { Refused } from '../../api/refusal.ts';

const MOST_MEGABYTES = 20;

/** A file of bonds, and what has been said about it. It is sent whole with each request. */
export interface BondSource {
  file: { name: string; base64: string };
  /** Stands for the content in a query's key. */
  serial: number;
  answers: FileAnswers;
}

let lastSerial = 0;

export const sourceOf = (file: BondSource['file']): BondSource => ({ file, serial: ++lastSerial, answers: {} });

export async function readBondSource(file: File): Promise<BondSource> {
  const { name, size } = file;
  if (size > MOST_MEGABYTES * 2 ** 20) {
    const message = `${name} is over the limit of ${MOST_MEGABYTES} MB for a bond file. Keep one day's prices.`;
    throw new Refused({ kind: 'refusal', message });
  }
  const characters = Array.from(new Uint8Array(await file.arrayBuffer()), (byte) => String.fromCharCode(byte));
  return sourceOf({ name, base64: btoa(characters.join('')) });
}

export const keyOf = (request: BondSource | undefined) => request && { ...request, file: request.file.name };
