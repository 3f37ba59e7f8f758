import { Bar } from 'react-chartjs-2';
import { formatAmount } from '../components/format.ts';
import { type Axis, type ChartColor, type ChartProps, useChartStyle } from './chart-style.ts';
import { ChartFrame } from './ChartFrame.tsx';

export interface BarSeries {
  label: string;
  /** One for each category. */
  values: readonly (number | null)[];
  color?: ChartColor;
}

interface BarChartProps extends ChartProps {
  categories: readonly string[];
  series: readonly BarSeries[];
  categoryTitle?: string;
  /** The axis of the figures, whichever way the bars run. */
  y?: Axis;
  stacked?: boolean;
  horizontal?: boolean;
  onBarClick?(category: number): void;
}

const LONGEST_NAME = 24;
const shorten = (name: string): string => (name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name);

export function BarChart(props: BarChartProps) {
  const { label, height, categories, series, categoryTitle, y = {}, stacked, horizontal, onBarClick } = props;
  const style = useChartStyle();
  const names = style.categoryScale(categoryTitle);
  const categoryScale = { ...names, stacked, ticks: { ...names.ticks, autoSkip: !horizontal } };
  const figureScale = { ...style.figureScale(y), stacked };
  const datasets = series.map((bars, index) => ({
    label: bars.label,
    data: [...bars.values],
    backgroundColor: style.color(bars.color, index),
    maxBarThickness: 44,
  }));
  return (
    <ChartFrame height={height}>
      <Bar
        aria-label={label}
        data={{ labels: categories.map(shorten), datasets }}
        options={{
          indexAxis: horizontal ? 'y' : 'x',
          interaction: { mode: 'index', axis: horizontal ? 'y' : 'x', intersect: false },
          scales: horizontal ? { x: figureScale, y: categoryScale } : { x: categoryScale, y: figureScale },
          onClick: (_, [bar]) => bar && onBarClick?.(bar.index),
          plugins: {
            legend: style.legend(series.length),
            tooltip: {
              callbacks: {
                title: ([item]) => categories[item.dataIndex],
                label: ({ datasetIndex, dataIndex }) =>
                  `${series[datasetIndex].label}: ${(y.format ?? formatAmount)(series[datasetIndex].values[dataIndex])}`,
              },
            },
          },
        }}
      />
    </ChartFrame>
  );
}
