import { keepPreviousData, queryOptions, useQuery } from '@tanstack/react-query';
import type { gridRoutes } from '../../src-main/api/grid.ts';
import type { GridQuery } from '../../src-main/store/grid-query.ts';
import type { GroupQuery } from '../../src-main/store/groups.ts';
import { clientFor, downloadFrom, json } from './client.ts';

const grid = clientFor<typeof gridRoutes>('grid');

/** Without `runId`: today's loans beside the latest run's results. With it: that run's own loans. */
export interface GridSource {
  portfolioId: number;
  runId?: number;
}

export type GridRequest = GridSource & GridQuery;

export const PAGE_ROWS = 100;

export const pageQuery = (request: GridRequest, page: number) =>
  queryOptions({
    queryKey: ['grid page', request, page],
    queryFn: () => json(grid.page.$post({ json: { ...request, offset: page * PAGE_ROWS, limit: PAGE_ROWS } })),
    // The window holds little more than what is in view.
    gcTime: 10_000,
  });

/** The last answer stays until the next is in. */
export const useGroups = (request: GridSource & GroupQuery) =>
  useQuery({
    queryKey: ['grid groups', request],
    queryFn: () => json(grid.groups.$post({ json: request })),
    placeholderData: keepPreviousData,
  });

export const exportGrid = (request: GridRequest & { groupBy?: string }, format: 'csv' | 'xlsx', fileName: string) =>
  downloadFrom(grid.export.$post({ json: { ...request, format } }), fileName);
