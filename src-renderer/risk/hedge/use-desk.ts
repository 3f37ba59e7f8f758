import type { Proposal } from '../../../src-main/risk/hedges.ts';
import type { Hedge, SavedHedge } from '../../../src-main/risk/saved.ts';
import { useDraft } from '../../components/use-draft.ts';

/** The choice of the trades that are not saved. No saved hedge has this name. */
export const UNSAVED = '';

interface Desk {
  chosen?: string;
  /** `from` is the saved hedge that they began as. */
  unsaved?: Hedge & Partial<Proposal> & { from?: string };
}

/** The hedge on screen: a saved one, or unsaved trades, which are kept while the user looks elsewhere. */
export function useDesk(hedges: readonly SavedHedge[], portfolioId: number) {
  const { draft, change } = useDraft<Desk>(`hedge ${portfolioId}`, {});
  const stored = hedges.find(({ name }) => name === draft.chosen) ?? hedges.at(0);
  const unsaved = draft.chosen === UNSAVED || !stored ? draft.unsaved : undefined;
  const { target, trades }: Hedge = unsaved ?? stored ?? { target: 'book', trades: [] };
  const name = unsaved ? unsaved.from : stored?.name;
  return {
    hedge: { target, trades },
    name,
    unsaved,
    isEmpty: !unsaved && !stored,
    hasUnsaved: draft.unsaved !== undefined,
    choose: (chosen: string) => change({ chosen }),
    edit: (patch: Partial<Hedge>) => change({ chosen: UNSAVED, unsaved: { target, trades, ...patch, from: name } }),
    propose: (proposal: Proposal) => change({ chosen: UNSAVED, unsaved: proposal }),
    /** Forgets the unsaved trades, and shows a saved hedge. */
    settle: (chosen: string | undefined) => change({ chosen, unsaved: undefined }),
  };
}
