import { z } from 'zod';
import { NotFound } from '../failure.ts';
import type { Store } from '../store/store.ts';
import { HEDGE_TARGETS, type HedgeRequest, hedgeRequest } from './hedge-request.ts';
import { type ScenarioSettings, scenarioSettings } from './scenario-settings.ts';
import { trades } from './trade.ts';

const SCENARIOS = 'scenario-settings';
const REQUEST = 'hedge-request';
const HEDGE = 'hedge';

/** Trades, and what they are set against. */
export const hedge = z.object({ target: z.enum(HEDGE_TARGETS).default('book'), trades });
export type Hedge = z.infer<typeof hedge>;

export const namedHedge = hedge.extend({
  name: z.string('A name is needed').trim().min(1, 'A name is needed').max(80, 'Keep the name under 80 characters'),
});

export interface SavedHedge extends Hedge {
  name: string;
  savedAt: string;
}

export const savedScenarioSettings = (store: Store, portfolioId: number): ScenarioSettings =>
  scenarioSettings.parse(store.documents.get({ portfolioId }, SCENARIOS) ?? {});

export function saveScenarioSettings(store: Store, portfolioId: number, settings: ScenarioSettings): void {
  store.documents.put({ portfolioId: store.portfolios.get(portfolioId).id }, SCENARIOS, '', settings);
}

/** What the analyst last asked of a proposal in the window. */
export const lastHedgeRequest = (store: Store, portfolioId: number): HedgeRequest =>
  hedgeRequest.parse(store.documents.get({ portfolioId }, REQUEST) ?? {});

export function rememberHedgeRequest(store: Store, portfolioId: number, request: HedgeRequest): void {
  store.documents.put({ portfolioId }, REQUEST, '', request);
}

/** The last saved comes first. */
export const listHedges = (store: Store, portfolioId: number): SavedHedge[] =>
  store.documents
    .list<SavedHedge>({ portfolioId }, HEDGE)
    .map(({ body }) => body)
    .sort((a, b) => b.savedAt.localeCompare(a.savedAt));

export function savedHedge(store: Store, portfolioId: number, name: string): SavedHedge {
  const all = listHedges(store, portfolioId);
  const found = all.find((each) => each.name === name.trim());
  if (found) return found;
  const names = all.map((each) => `"${each.name}"`).join(', ');
  throw new NotFound(`There is no hedge named "${name}". The portfolio has ${names || 'none saved yet'}.`);
}

/** Replaces any hedge of the same name. */
export function saveHedge(store: Store, portfolioId: number, given: z.input<typeof namedHedge>): SavedHedge {
  const saved = { ...namedHedge.parse(given), savedAt: new Date().toISOString() };
  store.documents.put({ portfolioId: store.portfolios.get(portfolioId).id }, HEDGE, saved.name, saved);
  return saved;
}

export function deleteHedge(store: Store, portfolioId: number, name: string): void {
  store.documents.delete({ portfolioId }, HEDGE, savedHedge(store, portfolioId, name).name);
}
