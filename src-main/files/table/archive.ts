import { inflateRawSync } from 'node:zlib';
import { Refusal } from '../../../src-engine/refusal.ts';
import { inMegabytes, LIMITS } from '../limits.ts';

const DIRECTORY_END = Buffer.from('PK\x05\x06', 'latin1');
const STORED = 0;

/** Throws where a part outgrows its declared size too, since that size may be false. */
export function checkUnpackedSize(name: string, archive: Buffer): void {
  const tooLarge = new Refusal(
    `${name} unpacks to more than the limit of ${inMegabytes(LIMITS.unpackedWorkbookBytes)}. Save the sheet as CSV.`,
  );
  const end = archive.lastIndexOf(DIRECTORY_END);
  let entry = archive.readUInt32LE(end + 16);
  const parts: { packed: Buffer; method: number; declared: number }[] = [];
  for (let count = archive.readUInt16LE(end + 10); count > 0; count--) {
    const header = archive.readUInt32LE(entry + 42);
    const start = header + 30 + archive.readUInt16LE(header + 26) + archive.readUInt16LE(header + 28);
    parts.push({
      packed: archive.subarray(start, start + archive.readUInt32LE(entry + 20)),
      method: archive.readUInt16LE(entry + 10),
      declared: archive.readUInt32LE(entry + 24),
    });
    entry +=
      46 + archive.readUInt16LE(entry + 28) + archive.readUInt16LE(entry + 30) + archive.readUInt16LE(entry + 32);
  }
  if (parts.reduce((sum, { declared }) => sum + declared, 0) > LIMITS.unpackedWorkbookBytes) throw tooLarge;
  for (const { packed, method, declared } of parts) {
    if (method !== STORED && packed.length > 0) inflateRawSync(packed, { maxOutputLength: Math.max(declared, 1) });
  }
}
