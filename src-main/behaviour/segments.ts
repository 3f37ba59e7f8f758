import type { Store } from '../store/store.ts';

export interface SegmentRow {
  /** Null stands for every loan whose segment has no rule of its own. */
  segment: string | null;
  count: number;
  hasOwnRule: boolean;
}

const MOST_SEGMENTS = 500;

/** The book's largest segments, and any other that has a rule. */
export function segmentsOf(store: Store, portfolioId: number): SegmentRow[] {
  const { revision, loanCount, settings } = store.portfolios.get(portfolioId);
  const { groups } = store.groups.list(
    { portfolioId, revision },
    { groupBy: 'segment', detail: 'headline', sort: { column: 'count', descending: true } },
  );
  const counts = new Map<string, number>();
  for (const { key, count } of groups)
    if (key !== null) counts.set(String(key), (counts.get(String(key)) ?? 0) + count);
  const ruled = Object.keys(settings.prepayment.bySegment);
  const names = new Set([...[...counts.keys()].slice(0, MOST_SEGMENTS), ...ruled]);
  const rowOf = (segment: string | null, count: number): SegmentRow => ({
    segment,
    count,
    hasOwnRule: segment === null || ruled.includes(segment),
  });
  const others = ruled.reduce((left, name) => left - (counts.get(name) ?? 0), loanCount);
  return [rowOf(null, others), ...[...names].map((name) => rowOf(name, counts.get(name) ?? 0))];
}
