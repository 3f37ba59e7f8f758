import type { CurrencySummary, RunSummary } from '../../src-main/runs/summary.ts';
import { FigureTable, measureColumn } from '../components/FigureTable.tsx';
import { formatAmount, formatBp, formatCount, formatNumber } from '../components/format.ts';
import { figureOf, formatFor } from '../components/measures.ts';
import { Section } from '../components/Page.tsx';
import { MeasureStat, StatRow } from '../components/Stat.tsx';

function Headline({ part: { currency, statistics, totals } }: { part: CurrencySummary }) {
  const figure = (measure: Parameters<typeof figureOf>[1]) => figureOf(statistics, measure);
  const stat = (measure: Parameters<typeof figureOf>[1], note?: string) => (
    <MeasureStat measure={measure} value={figure(measure)} currency={currency} note={note} />
  );
  const error = statistics.standardErrors?.value;
  return (
    <StatRow>
      {stat('balance', formatCount(totals.count, 'loan'))}
      {stat(
        'value',
        error ? `± ${formatAmount(error)} standard error` : `${formatNumber(figure('cleanPrice'), 3)} clean`,
      )}
      {stat('optionValue', `${formatBp(figure('optionBp'))} of balance`)}
      {stat('creditLoss', `${formatBp((1e4 * statistics.creditLoss) / statistics.balance)} of balance`)}
      {stat('dv01')}
      {stat('duration')}
      {stat('convexity')}
      {stat('expectedLife')}
    </StatRow>
  );
}

const TABLE_MEASURES = [
  'balance',
  'value',
  'optionValue',
  'optionBp',
  'creditLoss',
  'dv01',
  'duration',
  'convexity',
] as const;

interface BookTotalsProps {
  summary: RunSummary;
  /** The part that the charts show. */
  chosen: CurrencySummary;
  /** Undefined is the whole book. */
  onChoose(currency: string | undefined): void;
}

export function BookTotals({ summary: { currencies, total }, chosen, onChoose }: BookTotalsProps) {
  const apart = currencies.length > 1 || (total !== undefined && total.currency !== currencies[0].currency);
  const smallestBalance = Math.min(...currencies.map(({ statistics }) => statistics.balance));
  return (
    <Section aria-label="Totals" py={apart ? 4 : 'xs'}>
      {apart ? (
        <FigureTable<CurrencySummary>
          label="Totals by currency"
          rows={total ? [total, ...currencies] : currencies}
          maxHeight={172}
          isSelected={(part) => part === chosen}
          onRowClick={(part) => onChoose(part === total ? undefined : part.currency)}
          columns={[
            {
              heading: 'Currency',
              text: true,
              cell: (part) => (part === total ? <b>All, in {part.currency}</b> : part.currency),
            },
            { heading: 'Loans', cell: ({ totals }) => formatAmount(totals.count) },
            ...TABLE_MEASURES.map((name) => {
              const figure = ({ statistics }: CurrencySummary) => figureOf(statistics, name);
              const format = formatFor(name, smallestBalance);
              return { ...measureColumn(name, figure), cell: (part: CurrencySummary) => format(figure(part)) };
            }),
          ]}
        />
      ) : (
        <Headline part={chosen} />
      )}
    </Section>
  );
}
