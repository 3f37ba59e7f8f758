import type { Scale } from 'chart.js';
import { formatMonth } from '../components/format.ts';

const MONTH_STEPS = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600];
const YEAR_LABEL_WIDTH = 52;
const MONTH_LABEL_WIDTH = 84;

const monthsOf = (time: number): number => 12 * new Date(time).getUTCFullYear() + new Date(time).getUTCMonth();

/** The first instants of round months or years between two times, as many as have room for a label. */
export function dateTicks(from: number, to: number, width: number): number[] {
  const [first, last] = [monthsOf(from - 1) + 1, monthsOf(to)];
  const fits = (step: number) =>
    ((last - first + 1) / step) * (step < 12 ? MONTH_LABEL_WIDTH : YEAR_LABEL_WIDTH) <= width;
  const step = MONTH_STEPS.find(fits) ?? 1200;
  const ticks: number[] = [];
  for (let month = step * Math.ceil(first / step); month <= last; month += step)
    ticks.push(Date.UTC(Math.floor(month / 12), month % 12));
  return ticks;
}

/** Turns a linear axis of milliseconds into one of dates. */
export const dateScale = <Ticks extends object>(ticks: Ticks) => ({
  afterBuildTicks(scale: Scale) {
    scale.ticks = dateTicks(scale.min, scale.max, scale.chart.width - YEAR_LABEL_WIDTH).map((value) => ({ value }));
  },
  ticks: {
    ...ticks,
    maxTicksLimit: undefined,
    callback(time: number | string, _: number, all: { value: number }[]) {
      const iso = new Date(time).toISOString();
      return all.every(({ value }) => monthsOf(value) % 12 === 0) ? iso.slice(0, 4) : formatMonth(iso);
    },
  },
});
