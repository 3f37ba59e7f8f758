import { useComputedColorScheme } from '@mantine/core';
import {
  BarElement,
  CategoryScale,
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
} from 'chart.js';
import { type Figure, formatCompact } from '../components/format.ts';

Chart.register(BarElement, LineElement, PointElement, CategoryScale, LinearScale, LogarithmicScale);
Chart.register(Filler, Legend, Tooltip);
Chart.defaults.font.family = "'Inter Variable', system-ui, sans-serif";
Chart.defaults.font.size = 11;
Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;

const COLOR_NAMES = ['blue', 'orange', 'teal', 'purple', 'red', 'gold', 'cyan', 'gray'] as const;
export type ChartColor = (typeof COLOR_NAMES)[number];

const PALETTES = {
  light: {
    series: ['#356dc9', '#dd7a22', '#1c9784', '#8459c4', '#cc4444', '#a8900f', '#2ba3d1', '#8b95a5'],
    text: '#5d6879',
    strongText: '#1a2230',
    grid: '#eceef2',
    axis: '#c5cbd5',
  },
  dark: {
    series: ['#6a9ce8', '#f0a057', '#42bfab', '#ac8ce0', '#ef7b7b', '#d4bd4a', '#62c6ec', '#8b95a5'],
    text: '#a0a9b8',
    strongText: '#e2e6ed',
    grid: '#272d37',
    axis: '#4a5362',
  },
};

export interface Axis {
  /** With the unit. */
  title?: string;
  /** For figures in tooltips. */
  format?(figure: Figure): string;
  min?: number;
  max?: number;
  logarithmic?: boolean;
}

export interface ChartProps {
  /** What the chart shows, for screen readers. */
  label: string;
  /** `fill` takes what is left of a flex column. */
  height?: number | 'fill';
}

/** Colours and option fragments that follow the light or dark theme. */
export function useChartStyle() {
  const palette = PALETTES[useComputedColorScheme('light', { getInitialValueInEffect: false })];
  const title = (text?: string) => ({ display: Boolean(text), text, color: palette.text, padding: 2 });
  return {
    palette,
    color: (name: ChartColor | undefined, index = 0): string =>
      palette.series[name ? COLOR_NAMES.indexOf(name) : index % COLOR_NAMES.length],
    legend: (seriesCount: number) => ({
      display: seriesCount > 1,
      align: 'end' as const,
      labels: { color: palette.text, boxWidth: 9, boxHeight: 9, padding: 8 },
    }),
    categoryScale: (text?: string) => ({
      title: title(text),
      grid: { display: false },
      border: { color: palette.axis },
      ticks: { color: palette.text, maxRotation: 0, autoSkipPadding: 10 },
    }),
    figureScale: (axis: Axis = {}, tick: (figure: number) => string = formatCompact) => ({
      type: axis.logarithmic ? ('logarithmic' as const) : ('linear' as const),
      min: axis.min,
      max: axis.max,
      title: title(axis.title),
      border: { display: false },
      grid: { color: ({ tick }: { tick?: { value: number } }) => (tick?.value === 0 ? palette.axis : palette.grid) },
      ticks: {
        color: palette.text,
        maxRotation: 0,
        maxTicksLimit: 9,
        callback: (figure: number | string) => tick(Number(figure)),
      },
    }),
  };
}
