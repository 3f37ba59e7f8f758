import { Refusal } from '../../src-engine/refusal.ts';
import type { SwaptionVolsRecord } from '../book/swaption-vols-record.ts';
import { swaptionVolsOf } from '../imports/markets.ts';
import type { Store } from '../store/store.ts';

/** The portfolio's grid in `currency`, or its only grid. */
export function savedVols(store: Store, portfolioId: number, currency?: string): SwaptionVolsRecord {
  const all = swaptionVolsOf(store, portfolioId);
  const grids = all.filter((grid) => currency === undefined || grid.currency === currency);
  if (grids.length === 1) return grids[0];
  if (grids.length > 1)
    throw new Refusal(
      `There are volatilities in ${all.map((grid) => grid.currency).join(', ')}. Choose one with --currency.`,
    );
  throw new Refusal(
    `The portfolio has no ${currency ? `${currency} ` : ''}swaption volatilities. Import some with "loanbook import vols FILE".`,
  );
}
