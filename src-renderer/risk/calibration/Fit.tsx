import { SegmentedControl, SimpleGrid } from '@mantine/core';
import { useState } from 'react';
import type { CalibrationReport, FitRow } from '../../../src-main/risk/calibration.ts';
import type { ChartColor } from '../../charts/chart-style.ts';
import { LineChart } from '../../charts/LineChart.tsx';
import { FigureTable } from '../../components/FigureTable.tsx';
import { formatChange, formatNumber } from '../../components/format.ts';
import { Section } from '../../components/Page.tsx';
import { tenorInYears, tenorOrder } from '../tenor-order.ts';

const COLORS: ChartColor[] = ['blue', 'orange', 'teal'];

const FIGURES = {
  Error: (row?: FitRow) => formatChange(row?.errorBp, 1),
  Market: (row?: FitRow) => formatNumber(row?.marketBp, 1),
  Model: (row?: FitRow) => formatNumber(row?.modelBp, 1),
};
type Shown = keyof typeof FIGURES;

export function Fit({ fit }: Pick<CalibrationReport, 'fit'>) {
  const [shown, setShown] = useState<Shown>('Error');
  const terms = [...new Set(fit.map(({ term }) => term))].sort(tenorOrder);
  const expiries = [...Map.groupBy(fit, ({ expiry }) => expiry)].sort(([one], [other]) => tenorOrder(one, other));
  const charted = new Set([terms[0], terms[terms.length >> 1], terms[terms.length - 1]]);
  const series = [...charted].flatMap((term, index) => {
    const rows = expiries.flatMap(([, quotes]) => quotes.filter((row) => row.term === term));
    const points = (figure: 'marketBp' | 'modelBp') =>
      rows.map((row) => ({ x: tenorInYears(row.expiry), y: row[figure], name: `${row.expiry} × ${term}` }));
    return [
      {
        label: `${term} swap, market`,
        color: COLORS[index],
        points: points('marketBp'),
        markers: 'only' as const,
        unlisted: true,
      },
      { label: `${term} swap`, color: COLORS[index], points: points('modelBp') },
    ];
  });
  return (
    <SimpleGrid cols={2} spacing="sm">
      <Section title="Market and model" description="Points are quotes, and lines are the model.">
        <LineChart
          label="Market and model volatilities by expiry"
          height={300}
          series={series}
          x={{ title: 'Expiry (years)' }}
          y={{ title: 'Normal volatility (bp)' }}
        />
      </Section>
      <Section
        title="Every quote (bp)"
        description="Expiries down, terms across. Error: model less market."
        actions={
          <SegmentedControl<Shown>
            aria-label="Figures shown"
            data={Object.keys(FIGURES) as Shown[]}
            value={shown}
            onChange={setShown}
          />
        }
      >
        <FigureTable<[string, FitRow[]]>
          label="Fit to each quote"
          maxHeight={300}
          rows={expiries}
          columns={[
            { heading: 'Expiry', text: true, cell: ([expiry]) => expiry },
            ...terms.map((term) => ({
              heading: term,
              cell: ([, quotes]: [string, FitRow[]]) => FIGURES[shown](quotes.find((row) => row.term === term)),
            })),
          ]}
        />
      </Section>
    </SimpleGrid>
  );
}
