import { addChanges, type ChangeTally, tallyOf } from './change-tally.ts';
import { changesOf } from './loan-change.ts';
import type { LoanPair } from './loan-pairs.ts';
import type { Stages } from './stages.ts';

export interface ExplainedChunk {
  /** Loans that some stage could not value. */
  gaps: number;
  tallies: ChangeTally[];
}

export function explainChunk({ pairs, stages }: { pairs: string; stages: Stages }): ExplainedChunk {
  const chunk: ExplainedChunk = { gaps: 0, tallies: [] };
  for (const pair of JSON.parse(pairs) as LoanPair[]) {
    let hasGap = false;
    for (const change of changesOf(pair, stages, () => (hasGap = true))) addChanges(chunk.tallies, tallyOf(change));
    if (hasGap) chunk.gaps++;
  }
  return chunk;
}
