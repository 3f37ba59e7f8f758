import { type Figure, formatNumber } from '../components/format.ts';

/** One number of decimals for a whole table of sensitivities, so that the digits line up. */
export function formatLike(...figures: Figure[]): (figure: Figure) => string {
  const decimals = figures.some((figure) => Math.abs(figure ?? 0) >= 1000) ? 0 : 2;
  return (figure) => formatNumber(figure, decimals);
}
