import { useQueries } from '@tanstack/react-query';
import { type CreditListing, readCreditCurve, usePortfolioParam, viewCreditCurve } from '../api.ts';
import type { DrawnCurve } from '../CreditCharts.tsx';

export const MOST_OVERLAID = 4;

/** The portfolio's curves that can be drawn beside another. */
export const overlayable = (curves: readonly CreditListing[]): string[] =>
  curves.filter(({ fault }) => !fault).map(({ name }) => name);

/** Each named curve as it is used on the as-of date. */
export function useOverlays(names: readonly string[], curves: readonly CreditListing[]): DrawnCurve[] {
  const param = usePortfolioParam();
  const chosen = names.flatMap((name) => curves.find((curve) => curve.name === name) ?? []);
  const results = useQueries({
    queries: chosen.map(({ name, inForce, dates }) => ({
      queryKey: ['credit-overlay', param, name, inForce],
      queryFn: async () =>
        viewCreditCurve(param, await readCreditCurve(param, name, inForce ?? dates[dates.length - 1])),
    })),
  });
  return results.flatMap(({ data }, i) => (data && 'pillars' in data ? [{ label: chosen[i].name, ...data }] : []));
}
