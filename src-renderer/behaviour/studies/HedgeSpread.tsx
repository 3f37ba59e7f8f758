import type { HedgeRisk, Spread } from '../../../src-main/behaviour/hedge-risk.ts';
import { BarChart } from '../../charts/BarChart.tsx';
import { type Column, FigureTable } from '../../components/FigureTable.tsx';
import { formatAmount, formatChange, formatCompact, formatPercent } from '../../components/format.ts';
import { Section } from '../../components/Page.tsx';

type Row = Spread & { label: string };

const POSITIONS = [
  { position: 'unhedged', label: 'Unhedged', color: 'orange' },
  { position: 'hedged', label: 'Hedged', color: 'blue' },
] as const;

const ABOUT_BINS = 35;

/** 1, 2 or 5 times a power of ten. */
function binWidth(range: number): number {
  const rough = range / ABOUT_BINS || 1;
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * ([1, 2, 5].find((step) => step * power >= rough) ?? 10);
}

function Histogram({ outcomes, currency }: HedgeRisk) {
  const gains = outcomes.flatMap(({ unhedged, hedged }) => [unhedged, hedged]);
  const [least, most] = [Math.min(...gains), Math.max(...gains)];
  const width = binWidth(most - least);
  const binOf = (gain: number): number => Math.round(gain / width);
  const bins = Array.from({ length: binOf(most) - binOf(least) + 1 }, (_, index) => binOf(least) + index);
  return (
    <BarChart
      label="The spread of gains, unhedged and hedged"
      height={210}
      categories={bins.map((bin) => formatCompact(bin * width))}
      categoryTitle={`Gain (${currency}), to the nearest ${formatCompact(width)}`}
      y={{ title: '% of trials', format: (share) => formatPercent(share, 1) }}
      series={POSITIONS.map(({ position, ...look }) => ({
        ...look,
        values: bins.map(
          (bin) => (100 * outcomes.filter((outcome) => binOf(outcome[position]) === bin).length) / outcomes.length,
        ),
      }))}
    />
  );
}

export function HedgeSpread(risk: HedgeRisk) {
  const { currency, balance, unhedged, hedged } = risk;
  const gain = (heading: string, figure: 'mean' | 'percentile5' | 'median' | 'percentile95'): Column<Row> => ({
    heading,
    cell: (row) => `${formatChange(row[figure])} ± ${formatAmount(row[`${figure}Error`])}`,
  });
  const left = unhedged.deviation > 0 ? (100 * hedged.deviation) / unhedged.deviation : undefined;
  return (
    <Section
      title={`The hedge leaves ${formatPercent(left, 1)} of the spread`}
      description={`Gains in ${currency} against today’s value, on a balance of ${formatAmount(balance)}. The figure after ± is a standard error.`}
    >
      <Histogram {...risk} />
      <FigureTable<Row>
        label="Gains, unhedged and hedged"
        rows={POSITIONS.map(({ position, label }) => ({ label, ...risk[position] }))}
        columns={[
          { heading: 'Position', text: true, cell: ({ label }) => label },
          gain('Mean', 'mean'),
          {
            heading: 'Standard deviation',
            explanation: 'The spread of the trials’ gains.',
            cell: ({ deviation, deviationError }) => `${formatAmount(deviation)} ± ${formatAmount(deviationError)}`,
          },
          { heading: 'Worst', cell: ({ worst }) => formatChange(worst) },
          gain('5th percentile', 'percentile5'),
          gain('Median', 'median'),
          gain('95th percentile', 'percentile95'),
        ]}
      />
    </Section>
  );
}
