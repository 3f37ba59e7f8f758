import { Refusal } from '../../refusal.ts';
import { DAYS_A_YEAR } from '../../time/day.ts';
import type { Timeline } from '../timeline.ts';
import { type Address, FARTHEST_NODE, GRID_TOO_LARGE } from './heap.ts';
import { type FactorGrid, LEVEL_DAYS, levelFor, OUTLOOK } from './operator.ts';

/** One factor's nodes at one stop, with the operator that links them to the next stop's. */
export interface Slice {
  level: number;
  first: number;
  count: number;
  rows: Address;
  taps: number;
  /** In doubles. */
  rowLength: number;
  orderBytes: number;
  /** Scales the operator so that the curve is repriced. */
  fit: number;
}

/** One slice for each stop. */
export type Axis = readonly Slice[];

/** Nodes are kept to this many standard deviations from the mean. */
const GRID_REACH = 4.1;

/**
 * The grid's error grows with the fourth power of its spacing and with the loan's price volatility, and falls with the
 * root of time as the paths spread. The coarsest grid serves up to this price volatility after one year.
 */
const COARSE_PRICE_VOLATILITY = 0.05;
const COARSENESS = LEVEL_DAYS.map((days) => (days / 100) ** 4);

/**
 * `volatility` is the short rate's, before any bump, so that a bump keeps the same levels. `leastDays` widens the early
 * slices to that day's width, to find a boundary that today's paths cannot reach.
 */
export function layAxis(grid: FactorGrid, timeline: Timeline, volatility: number, leastDays: number): Axis {
  const last = timeline.length - 1;
  const lastDay = timeline[last].day;
  const outlooks = grid.outlooksUpTo(lastDay);
  const leastWidth = leastDays === 0 ? 0 : grid.factor.outlook(leastDays).width;
  const coarseVariance = COARSE_PRICE_VOLATILITY ** 2 / DAYS_A_YEAR;
  const axis: Slice[] = [];
  let level = 0;
  let first = 0;
  let count = 1;
  let discount = 1;
  for (let i = 1; i <= last; i++) {
    const { day, balance } = timeline[i];
    const here = day * OUTLOOK.columns;
    const rest = (lastDay - day) * OUTLOOK.columns;
    if (outlooks[here] === 0) grid.fillOutlook(day);
    if (outlooks[rest] === 0) grid.fillOutlook(lastDay - day);
    const duration = outlooks[rest + OUTLOOK.duration];

    // The grid must resolve the step that leads here, and the curvature that the next step leaves. Early on, the state
    // prices are a narrow bell, which the correction at the boundary needs several nodes across.
    const days = day - timeline[i - 1].day;
    const daysAfter = i === last ? days : timeline[i + 1].day - day;
    let nextLevel = levelFor(Math.min(days, daysAfter + (daysAfter >> 2), (day >> 2) + 1));
    const variance = (volatility * duration * balance) ** 2;
    while (nextLevel > 1 && variance * COARSENESS[nextLevel] > coarseVariance * day) nextLevel--;

    const operator = grid.operator(days, level, nextLevel);
    const rows = operator.rows(first, first + count - 1);
    const { taps, rowLength, orderBytes } = operator;
    axis.push({
      level,
      first,
      count,
      rows,
      taps,
      rowLength,
      orderBytes,
      fit: discount / outlooks[here + OUTLOOK.discount],
    });

    level = nextLevel;
    discount = outlooks[here + OUTLOOK.discount];
    const density = 1 / grid.spacings[level];
    const centre = outlooks[here + OUTLOOK.centre];
    const reach = GRID_REACH * Math.max(outlooks[here + OUTLOOK.width], leastWidth);
    const lowest = Math.floor((centre - reach - outlooks[here + OUTLOOK.pull] * duration) * density);
    const highest = Math.ceil((centre + reach) * density);
    if (!(lowest > -FARTHEST_NODE && highest - lowest < FARTHEST_NODE)) throw new Refusal(GRID_TOO_LARGE);
    first = Math.max(lowest, grid.lowestNode) | 0;
    count = (highest - first + 1) | 0;
  }
  axis.push({ level, first, count, rows: 0, taps: 0, rowLength: 0, orderBytes: 0, fit: NaN });
  return axis;
}
