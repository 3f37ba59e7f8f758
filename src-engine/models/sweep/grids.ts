import { hullWhiteFactor } from '../factors/hull-white.ts';
import { intensityFactor } from '../factors/intensity.ts';
import type { IntensityParameters } from '../settings.ts';
import { operatorArena } from './heap.ts';
import { FactorGrid } from './operator.ts';

const MOST_MEBIBYTES = 48;
const MOST_GRIDS = 500;

const grids = new Map<string, FactorGrid>();
/** The last few, found without making a key: a loan's bumps go round at most this many. */
const RECENT_GRIDS = 6;
let recent: { parameters: number[]; grid: FactorGrid }[] = [];

/** Forgets every grid once they fill their memory. Call it between sweeps only. */
export function trimGrids(): void {
  if (operatorArena.usedMebibytes < MOST_MEBIBYTES && grids.size < MOST_GRIDS) return;
  grids.clear();
  recent = [];
  operatorArena.free();
}

/** Rate grids and intensity grids have different numbers of parameters. */
function kept(parameters: number[], make: () => FactorGrid): FactorGrid {
  for (const entry of recent) {
    let same = entry.parameters.length === parameters.length;
    for (let i = 0; same && i < parameters.length; i++) same = entry.parameters[i] === parameters[i];
    if (same) return entry.grid;
  }
  const key = parameters.join();
  let grid = grids.get(key);
  if (!grid) grids.set(key, (grid = make()));
  recent = [{ parameters, grid }, ...recent.slice(0, RECENT_GRIDS - 1)];
  return grid;
}

export const rateGrid = (meanReversion: number, volatility: number, orders: number, fineness: number): FactorGrid =>
  kept(
    [meanReversion, volatility, orders, fineness],
    () => new FactorGrid(hullWhiteFactor({ meanReversion, volatility }), orders, fineness),
  );

export function intensityGrid(parameters: Required<IntensityParameters>, orders: number, fineness: number): FactorGrid {
  const { meanReversion, volatility, longRun, initial } = parameters;
  return kept(
    [longRun, initial, meanReversion, volatility, orders, fineness],
    () => new FactorGrid(intensityFactor(parameters), orders, fineness),
  );
}
