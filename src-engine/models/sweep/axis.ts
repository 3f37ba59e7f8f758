import { DAYS_A_YEAR } from '../../time/day.ts';
import type { Timeline } from '../timeline.ts';
import type { Address } from './heap.ts';
import { type FactorGrid, levelFor } from './operator.ts';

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
const COARSE_DAYS = 100;

/**
 * `volatility` is the short rate's, before any bump, so that a bump keeps the same levels. `leastDays` widens the early
 * slices to that day's width, to find a boundary that today's paths cannot reach.
 */
export function layAxis(grid: FactorGrid, timeline: Timeline, volatility: number, leastDays: number): Axis {
  const { factor } = grid;
  const last = timeline.length - 1;
  const lastDay = timeline[last].day;
  const leastWidth = factor.outlook(leastDays).width;
  const axis: Slice[] = [{ level: 0, first: 0, count: 1, rows: 0, taps: 0, rowLength: 0, orderBytes: 0, fit: NaN }];
  let discountBefore = 1;
  for (let i = 1; i <= last; i++) {
    const { day } = timeline[i];
    const days = day - timeline[i - 1].day;
    // The grid must resolve the step that leads here, and the curvature that the next step leaves. Early on, the state
    // prices are a narrow bell, which the correction at the boundary needs several nodes across.
    const daysAfter = i === last ? days : timeline[i + 1].day - day;
    const { duration } = factor.outlook(lastDay - day);
    let resolved = Math.min(days, daysAfter + (daysAfter >> 2), (day >> 2) + 1);
    const strain =
      (volatility * duration * timeline[i].balance) / (COARSE_PRICE_VOLATILITY * Math.sqrt(day / DAYS_A_YEAR));
    if (strain > 1) resolved = Math.min(resolved, Math.ceil(COARSE_DAYS / Math.sqrt(strain)));
    const level = levelFor(resolved);
    const spacing = grid.spacings[level];
    const { discount, centre, width, pull } = factor.outlook(day);
    const reach = GRID_REACH * Math.max(width, leastWidth);
    const lowest = centre - reach - pull * duration;
    const first = Math.max(Math.floor(lowest / spacing), grid.lowestNode) | 0;
    const count = (Math.ceil((centre + reach) / spacing) - first + 1) | 0;
    axis.push({ level, first, count, rows: 0, taps: 0, rowLength: 0, orderBytes: 0, fit: NaN });

    const before = axis[i - 1];
    const operator = grid.operator(days, before.level, level);
    before.rows = operator.rows(before.first, before.first + before.count - 1);
    before.taps = operator.taps;
    before.rowLength = operator.rowLength;
    before.orderBytes = operator.orderBytes;
    before.fit = discountBefore / discount;
    discountBefore = discount;
  }
  return axis;
}
