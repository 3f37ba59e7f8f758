import type { Chart, LegendItem } from 'chart.js';
import { Line } from 'react-chartjs-2';
import { formatDate, formatNumber } from '../components/format.ts';
import { type Axis, type ChartColor, type ChartProps, useChartStyle } from './chart-style.ts';
import { ChartFrame } from './ChartFrame.tsx';
import { dateScale } from './date-scale.ts';

export interface Point {
  /** A figure, or an ISO date. */
  x: number | string;
  /** Null leaves a gap. */
  y: number | null;
  /** Heads the point's tooltip. */
  name?: string;
}

export interface LineSeries {
  label: string;
  points: readonly Point[];
  color?: ChartColor;
  dashed?: boolean;
  /** `before`: each level holds up to its point, as forward and hazard rates do. `after`: from its point on. */
  stepped?: 'before' | 'after';
  /** `only` draws the points with no line, as a scatter. */
  markers?: boolean | 'only';
  /** Shades the area under the line. */
  filled?: boolean;
  /** Shades the band between this line and the series of that index. */
  fillTo?: number;
  thin?: boolean;
  /** Left out of the legend. */
  unlisted?: boolean;
}

interface LineChartProps extends ChartProps {
  series: readonly LineSeries[];
  x?: Axis;
  y?: Axis;
  /** False hides it. It is otherwise shown for two lines or more. */
  legend?: boolean;
}

const position = (x: Point['x']): number => (typeof x === 'number' ? x : Date.parse(x));

/** Chart.js names a step by the point that it leaves, not the one that it reaches. */
const STEPS = { before: 'after', after: 'before' } as const;

export function LineChart({ label, height, series, x = {}, y = {}, legend = true }: LineChartProps) {
  const style = useChartStyle();
  const dated = series.some(({ points }) => typeof points[0]?.x === 'string');
  const scattered = series.some(({ markers }) => markers === 'only');
  const datasets = series.map((line, index) => {
    const color = style.color(line.color, index);
    const shade = `${color}22`;
    return {
      label: line.label,
      data: line.points.map((point) => ({ x: position(point.x), y: point.y })),
      borderColor: color,
      backgroundColor: color,
      borderWidth: line.markers === 'only' ? 0 : line.thin ? 0.75 : 1.75,
      borderDash: line.dashed ? [5, 4] : undefined,
      stepped: line.stepped ? STEPS[line.stepped] : (false as const),
      showLine: line.markers !== 'only',
      pointRadius: line.markers || line.points.length === 1 ? 2.75 : 0,
      fill:
        line.filled || line.fillTo !== undefined
          ? { target: line.fillTo ?? 'start', above: shade, below: shade }
          : false,
    };
  });
  const key = style.legend(legend ? series.length : 0);
  // Each key is drawn as its series is, so that a dashed line can be told from a solid one of the same colour.
  const generateLabels = (chart: Chart): LegendItem[] =>
    series
      .map((line, index) => ({
        text: line.label,
        datasetIndex: index,
        hidden: !chart.isDatasetVisible(index),
        fontColor: style.palette.text,
        fillStyle: style.color(line.color, index),
        strokeStyle: style.color(line.color, index),
        pointStyle: line.markers === 'only' ? ('circle' as const) : ('line' as const),
        lineWidth: line.markers === 'only' ? 0 : 2.5,
        lineDash: line.dashed ? [3, 2] : [],
      }))
      .filter((_, index) => !series[index].unlisted);
  const xScale = style.figureScale(x);
  const describe = ({ x: place, name }: Point): string =>
    name ?? (typeof place === 'string' ? formatDate(place) : `${x.title ?? ''} ${(x.format ?? formatNumber)(place)}`);
  return (
    <ChartFrame height={height}>
      <Line
        aria-label={label}
        data={{ datasets }}
        options={{
          interaction: { mode: 'nearest', axis: scattered ? 'xy' : 'x', intersect: false },
          scales: {
            x: { ...xScale, ...(dated && dateScale(xScale.ticks)), bounds: scattered ? 'ticks' : 'data' },
            y: style.figureScale(y),
          },
          plugins: {
            legend: {
              ...key,
              labels: { ...key.labels, usePointStyle: true, generateLabels },
            },
            tooltip: {
              callbacks: {
                title: ([item]) => describe(series[item.datasetIndex].points[item.dataIndex]),
                label: (item) => `${item.dataset.label}: ${(y.format ?? formatNumber)(item.parsed.y)}`,
              },
            },
          },
        }}
      />
    </ChartFrame>
  );
}
