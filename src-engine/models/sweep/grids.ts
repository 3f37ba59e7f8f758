import { hullWhiteFactor } from '../factors/hull-white.ts';
import { intensityFactor } from '../factors/intensity.ts';
import type { HullWhiteParameters, IntensityParameters } from '../settings.ts';
import { operatorArena } from './heap.ts';
import { FactorGrid } from './operator.ts';

const MOST_MEBIBYTES = 48;
const MOST_GRIDS = 500;

const grids = new Map<string, FactorGrid>();
/** The last few rate grids, found without making a key: a loan's bumps alternate between two. */
let recent: (HullWhiteParameters & { orders: number; fineness: number; grid: FactorGrid })[] = [];

/** Forgets every grid once they fill their memory. Call it between sweeps only. */
export function trimGrids(): void {
  if (operatorArena.usedMebibytes < MOST_MEBIBYTES && grids.size < MOST_GRIDS) return;
  grids.clear();
  recent = [];
  operatorArena.free();
}

function kept(key: string, make: () => FactorGrid): FactorGrid {
  let grid = grids.get(key);
  if (!grid) grids.set(key, (grid = make()));
  return grid;
}

export function rateGrid(meanReversion: number, volatility: number, orders: number, fineness: number): FactorGrid {
  for (const entry of recent) {
    const sameModel = entry.volatility === volatility && entry.meanReversion === meanReversion;
    if (sameModel && entry.orders === orders && entry.fineness === fineness) return entry.grid;
  }
  const grid = kept(
    ['rate', meanReversion, volatility, orders, fineness].join(),
    () => new FactorGrid(hullWhiteFactor({ meanReversion, volatility }), orders, fineness),
  );
  recent = [{ meanReversion, volatility, orders, fineness, grid }, ...recent.slice(0, 3)];
  return grid;
}

export function intensityGrid(parameters: Required<IntensityParameters>, orders: number, fineness: number): FactorGrid {
  const { meanReversion, volatility, longRun, initial } = parameters;
  return kept(
    ['intensity', meanReversion, volatility, longRun, initial, orders, fineness].join(),
    () => new FactorGrid(intensityFactor(parameters), orders, fineness),
  );
}
