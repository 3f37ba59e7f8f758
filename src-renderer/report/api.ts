import { useQuery } from '@tanstack/react-query';
import type { ReportQuery, reportRoutes } from '../../src-main/api/reports.ts';
import type { riskRoutes } from '../../src-main/api/risk.ts';
import type { FileType } from '../../src-main/report/document.ts';
import { clientFor, downloadFrom, json } from '../api/client.ts';
import { finishJob } from '../api/jobs.ts';

export const reports = clientFor<typeof reportRoutes>('reports');
const risk = clientFor<typeof riskRoutes>('risk');

/** The last saved comes first. */
export const useHedgeNames = (portfolioId: number) =>
  useQuery({
    queryKey: ['hedge names', portfolioId],
    queryFn: async () => {
      const { hedges } = await json(
        risk.portfolios[':portfolioId'].hedges.$get({ param: { portfolioId: String(portfolioId) } }),
      );
      return hedges.map(({ name }) => name);
    },
  });

export const usePreview = (request: ReportQuery) =>
  useQuery({
    queryKey: ['report', request],
    queryFn: ({ signal }) => finishJob(json(reports.preview.$post({ json: request })), signal),
  });

export const saveReport = (request: ReportQuery, type: FileType, name: string): Promise<void> =>
  downloadFrom(reports.file.$post({ json: { ...request, type } }), `${name}.${type}`);
