export { revalueChunk } from './revalue-chunk.ts';
export { valueChunk } from './value-chunk.ts';
