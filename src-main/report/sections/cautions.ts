import type { Facts } from '../facts.ts';
import type { Formats } from '../formats.ts';

/** The first page has room for this many printed lines of cautions, of about this many characters. */
const [MOST_LINES, LINE_LENGTH] = [6, 105];

/** What limits how far the figures can be trusted. */
export function cautions(
  { portfolio, isStale, exclusions, warnings, scenarios, hedge }: Facts,
  { number, money }: Formats,
): string[] {
  const { count } = exclusions.rejected;
  const unvalued = exclusions.unvaluedBalances.map(({ balance, currency }) => money(balance, currency));
  const lines = [
    portfolio.madeUp && 'This is a sample book. Its loans and curves are made up.',
    isStale && 'The portfolio’s loans, curves, date or settings differ from those of this run.',
    unvalued.length > 0 && `A balance of ${unvalued.join(' and ')} could not be valued, and is in none of the figures.`,
    count > 0 &&
      `${number(count)} imported ${count === 1 ? 'row was' : 'rows were'} rejected, and left out of every figure.`,
    ...warnings,
    ...scenarios.warnings,
    ...(hedge?.warnings ?? []),
  ];
  return [...new Set(lines.filter((line) => line !== false))];
}

/** Those that fit on the first page. */
export function leadingCautions(all: readonly string[]): string[] {
  let lines = 0;
  return all.filter((caution) => (lines += Math.ceil(caution.length / LINE_LENGTH)) <= MOST_LINES);
}
