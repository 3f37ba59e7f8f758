export { revalueChunk } from './revalue-chunk.ts';
export { valueChunk } from './value-chunk.ts';
export { writeLoans } from './loan-list.ts';

/** Loading this module is all that it does. */
export const wake = (): void => {};
