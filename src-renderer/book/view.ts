import type { GridQuery } from '../../src-main/store/grid-query.ts';
import { usePortfolio } from '../api/portfolio.ts';
import { useDraft } from '../components/use-draft.ts';

export type Filter = NonNullable<GridQuery['filters']>[number];

/** How the user is looking at the book. It is kept while they visit other screens. */
export interface BookView {
  search: string;
  filters: Filter[];
  sort?: GridQuery['sort'];
  groupBy?: string;
  /** Undefined until the user chooses. */
  columns?: string[];
  /** Whose totals and charts are shown. Undefined: the whole book's, else the first currency's. */
  currency?: string;
  chartsHidden?: boolean;
}

export interface ViewProps {
  view: BookView;
  onChange(patch: Partial<BookView>): void;
}

export function useBookView(name: string): ViewProps {
  const { draft, change } = useDraft<BookView>(`${name} ${usePortfolio().id}`, { search: '', filters: [] });
  return { view: draft, onChange: change };
}

/** Each replaces any filter on the same column. */
export const withFilters = (filters: readonly Filter[], ...added: Filter[]): Filter[] => [
  ...filters.filter(({ column }) => !added.some((filter) => filter.column === column)),
  ...added,
];

/** Figures start with the largest and words with the first. A third press goes back to the tape's order. */
export function nextSort(sort: BookView['sort'], column: string, largestFirst: boolean): BookView['sort'] {
  if (sort?.column !== column) return { column, descending: largestFirst };
  return Boolean(sort.descending) === largestFirst ? { column, descending: !largestFirst } : undefined;
}
