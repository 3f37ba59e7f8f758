import { useQuery } from '@tanstack/react-query';
import type { behaviourRoutes } from '../../src-main/api/behaviour.ts';
import type { PrepaymentRecord, RuleRecord } from '../../src-main/book/prepayment-settings.ts';
import { clientFor, json } from '../api/client.ts';
import { usePortfolio, useSavePortfolio } from '../api/portfolio.ts';

export const behaviour = clientFor<typeof behaviourRoutes>('behaviour');
export const ofPortfolio = behaviour.portfolios[':portfolioId'];

/** For long work, whose key holds all that it depends on: no other change to the store starts it again. */
export const LONG_WORK = { staleTime: 'static', gcTime: 30 * 60_000 } as const;

export function useSegments() {
  const portfolioId = String(usePortfolio().id);
  return useQuery({
    queryKey: ['prepayment segments', portfolioId],
    queryFn: () => json(ofPortfolio.segments.$get({ param: { portfolioId } })),
  });
}

export type Segments = NonNullable<ReturnType<typeof useSegments>['data']>;

/** The open portfolio's prepayment settings. A null segment stands for every loan with no rule of its own. */
export function usePrepayment() {
  const { settings } = usePortfolio();
  const { prepayment } = settings;
  const { bySegment } = prepayment;
  const saving = useSavePortfolio();
  const save = (changes: Partial<PrepaymentRecord>) =>
    saving.mutateAsync({ settings: { ...settings, prepayment: { ...prepayment, ...changes } } });
  return {
    prepayment,
    saving,
    save,
    ruleOf: (segment: string | null | undefined): RuleRecord =>
      segment != null && Object.hasOwn(bySegment, segment) ? bySegment[segment] : prepayment.rule,
    assign: (segment: string | null, rule: RuleRecord) =>
      save(segment === null ? { rule } : { bySegment: { ...bySegment, [segment]: rule } }),
    unassign: (segment: string) =>
      save({ bySegment: Object.fromEntries(Object.entries(bySegment).filter(([name]) => name !== segment)) }),
  };
}
