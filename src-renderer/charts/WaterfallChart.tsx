import type { Plugin } from 'chart.js';
import { Bar } from 'react-chartjs-2';
import { formatAmount, formatChange, formatCompact } from '../components/format.ts';
import { type ChartProps, useChartStyle } from './chart-style.ts';
import { ChartFrame } from './ChartFrame.tsx';

export interface WaterfallStep {
  label: string;
  amount: number;
  /** A level that stands on the axis. Other steps are changes from the level before. */
  total?: boolean;
}

interface WaterfallChartProps extends ChartProps {
  steps: readonly WaterfallStep[];
  /** The axis title: the currency. */
  unit?: string;
}

interface Span {
  x: string;
  y: [from: number, to: number];
  caption: string;
  /** For when the captions would run into each other. */
  shortCaption: string;
}

function spansOf(steps: readonly WaterfallStep[]): Span[] {
  let level = 0;
  return steps.map(({ label, amount, total }) => {
    const from = total ? 0 : level;
    level = from + amount;
    const caption = total ? formatAmount(amount) : formatChange(amount);
    return { x: label, y: [from, level], caption, shortCaption: formatCompact(amount) };
  });
}

/** Writes each step's amount over its bar. */
const captions: Plugin<'bar'> = {
  id: 'captions',
  afterDatasetsDraw({ ctx, data, scales, options }) {
    ctx.save();
    ctx.font = "550 11px 'Inter Variable', system-ui, sans-serif";
    ctx.textAlign = 'center';
    ctx.fillStyle = String(options.color);
    const spans = data.datasets[0].data as unknown as Span[];
    const fit = spans.every(({ caption }) => ctx.measureText(caption).width + 6 < scales.x.width / spans.length);
    for (const [index, { y, caption, shortCaption }] of spans.entries()) {
      const top = scales.y.getPixelForValue(Math.max(...y));
      ctx.fillText(fit ? caption : shortCaption, scales.x.getPixelForValue(index), top - 5);
    }
    ctx.restore();
  },
};

/** Carries each level across to the next bar. */
const connectors: Plugin<'bar'> = {
  id: 'connectors',
  beforeDatasetsDraw({ ctx, data, scales, options }) {
    ctx.save();
    ctx.strokeStyle = String(options.borderColor);
    ctx.beginPath();
    for (const [index, { y }] of (data.datasets[0].data as unknown as Span[]).slice(0, -1).entries()) {
      const level = Math.round(scales.y.getPixelForValue(y[1])) + 0.5;
      ctx.moveTo(scales.x.getPixelForValue(index), level);
      ctx.lineTo(scales.x.getPixelForValue(index + 1), level);
    }
    ctx.stroke();
    ctx.restore();
  },
};

/** Where the changes are small beside the totals, the axis starts above zero, and its title says so. */
export function WaterfallChart({ label, height, steps, unit = '' }: WaterfallChartProps) {
  const style = useChartStyle();
  const spans = spansOf(steps);
  const levels = spans.flatMap(({ y }, index) => (steps[index].total ? [y[1]] : y));
  const lowest = Math.min(...levels);
  const floor = lowest - 0.6 * (Math.max(...levels) - lowest);
  const cut = floor > 0 && floor < lowest;
  const scale = style.figureScale({
    title: cut ? (unit ? `${unit}, not from zero` : 'Not from zero') : unit,
    min: cut ? floor : undefined,
  });
  const names = style.categoryScale();
  const colors = steps.map(({ amount, total }) => style.color(total ? 'blue' : amount < 0 ? 'orange' : 'teal'));
  return (
    <ChartFrame height={height}>
      <Bar
        aria-label={`${label}: ${spans.map(({ x, caption }) => `${x} ${caption}`).join(', ')}`}
        plugins={[connectors, captions]}
        data={{ datasets: [{ data: spans, backgroundColor: colors, maxBarThickness: 64 }] }}
        options={{
          color: style.palette.strongText,
          borderColor: style.palette.axis,
          layout: { padding: { top: 18 } },
          scales: {
            x: { ...names, ticks: { ...names.ticks, autoSkip: false, maxRotation: 40 } },
            y: {
              ...scale,
              max: cut ? Math.max(...levels) : undefined,
              ticks: { ...scale.ticks, includeBounds: false, maxTicksLimit: 6 },
            },
          },
          interaction: { mode: 'index', intersect: false },
          plugins: {
            legend: { display: false },
            tooltip: { displayColors: false, callbacks: { label: ({ dataIndex }) => spans[dataIndex].caption } },
          },
        }}
      />
    </ChartFrame>
  );
}
