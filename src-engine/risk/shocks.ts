import { type CreditCurve, withSpreadsMoved } from '../credit/credit-curve.ts';
import type { YieldCurve } from '../curves/yield-curve.ts';
import type { Market } from '../market.ts';
import type { IntensityParameters, ModelSettings } from '../models/settings.ts';
import { Refusal } from '../refusal.ts';
import { byTenor, type Tenor, tenorYears } from '../time/tenor.ts';
import { BASIS_POINT } from '../units.ts';

export const BASEL_SHAPES = [
  'parallel-up',
  'parallel-down',
  'steepener',
  'flattener',
  'short-up',
  'short-down',
] as const;
export type BaselShape = (typeof BASEL_SHAPES)[number];

export interface BaselSizes {
  parallel: number;
  short: number;
  long: number;
}

/** The lowest that a shock may take a zero rate. A negative floor may rise with maturity, as far as zero. */
export interface RateFloor {
  rate: number;
  risePerYear?: number;
}

/** A move of the market, as plain data that can be sent to a worker. Rates are decimals, and the parts add up. */
export interface Shock {
  /** Added to every continuous zero rate. */
  parallel?: number;
  /** Added to continuous zero rates: straight lines between the tenors, flat beyond the ends. */
  curve?: readonly { tenor: Tenor; shift: number }[];
  basel?: { shape: BaselShape; sizes: Readonly<Record<string, BaselSizes>> };
  floor?: RateFloor;
  /** Added to every quote of every credit curve. */
  creditSpread?: number;
  /** Added to the normal volatility of rates. */
  rateVolatility?: number;
  /** Added to the volatility of every default intensity. */
  creditVolatility?: number;
  /** Added to the lender's funding cost for every loan, in every liquidity regime. */
  fundingCost?: number;
}

/** The weights of the parallel, short and long shocks in each shape, and what it does to fixed prepayment speeds. */
const BASEL_WEIGHTS: Record<BaselShape, BaselSizes & { speed: number }> = {
  'parallel-up': { parallel: 1, short: 0, long: 0, speed: 0.8 },
  'parallel-down': { parallel: -1, short: 0, long: 0, speed: 1.2 },
  steepener: { parallel: 0, short: -0.65, long: 0.9, speed: 0.8 },
  flattener: { parallel: 0, short: 0.8, long: -0.6, speed: 1.2 },
  'short-up': { parallel: 0, short: 1, long: 0, speed: 0.8 },
  'short-down': { parallel: 0, short: -1, long: 0, speed: 1.2 },
};
const BASEL_DECAY_YEARS = 4;

type Shift = (years: number) => number;

function baselShift({ shape, sizes }: NonNullable<Shock['basel']>, currency: string): Shift {
  if (!Object.hasOwn(sizes, currency)) {
    throw new Refusal(`There are no Basel shock sizes for ${currency}. Give its parallel, short and long sizes.`);
  }
  const { parallel, short, long } = sizes[currency];
  const weights = BASEL_WEIGHTS[shape];
  return (years) => {
    const decay = Math.exp(-years / BASEL_DECAY_YEARS);
    return weights.parallel * parallel + weights.short * short * decay + weights.long * long * (1 - decay);
  };
}

function shiftByTenor(points: NonNullable<Shock['curve']>): Shift {
  const sorted = points.toSorted(byTenor);
  const times = sorted.map(({ tenor }) => tenorYears(tenor));
  return (years) => {
    const upper = times.findIndex((time) => time > years);
    if (upper <= 0) return sorted[upper === 0 ? 0 : sorted.length - 1].shift;
    const share = (years - times[upper - 1]) / (times[upper] - times[upper - 1]);
    return sorted[upper - 1].shift * (1 - share) + sorted[upper].shift * share;
  };
}

function shockedCurve(curve: YieldCurve, shock: Shock, currency: string): YieldCurve {
  const { parallel, floor } = shock;
  const shifts: Shift[] = [];
  if (parallel) shifts.push(() => parallel);
  if (shock.curve?.length) shifts.push(shiftByTenor(shock.curve));
  if (shock.basel) shifts.push(baselShift(shock.basel, currency));
  if (shifts.length === 0) return curve;
  const total: Shift = (years) => shifts.reduce((sum, shift) => sum + shift(years), 0);
  if (!floor) return curve.shifted(total);
  return curve.shifted((years) => {
    const lowest = Math.min(floor.rate + (floor.risePerYear ?? 0) * years, Math.max(floor.rate, 0));
    // A rate that is already below the floor falls no further, but is not lifted to it.
    return Math.max(total(years), Math.min(lowest - curve.zero(years), 0));
  });
}

function withWiderSpreads(market: Market, shift: number): Market['creditCurveOf'] {
  const moved = new WeakMap<CreditCurve, CreditCurve>();
  return (terms) => {
    const curve = market.creditCurveOf(terms);
    if (curve && !moved.has(curve))
      moved.set(
        curve,
        withSpreadsMoved(curve, () => shift / BASIS_POINT),
      );
    return curve && moved.get(curve);
  };
}

function shockedSettings(settings: ModelSettings, shock: Shock): ModelSettings {
  const { rateVolatility = 0, creditVolatility = 0, basel } = shock;
  const moved = (intensity: IntensityParameters): IntensityParameters =>
    creditVolatility === 0
      ? intensity
      : { ...intensity, volatility: Math.max(intensity.volatility + creditVolatility, 0) };
  return {
    ...settings,
    volatilityShift: settings.volatilityShift + rateVolatility,
    fixedSpeedScale: settings.fixedSpeedScale * (basel ? BASEL_WEIGHTS[basel.shape].speed : 1),
    intensity: moved(settings.intensity),
    intensityByCurve: Object.fromEntries(
      Object.entries(settings.intensityByCurve).map(([name, intensity]) => [name, moved(intensity)]),
    ),
  };
}

/** Hazard rates are held when only rates move. Keep the result for all of a currency's loans, so they share its tables. */
export function applyShock(
  market: Market,
  settings: ModelSettings,
  shock: Shock,
  currency: string,
): { market: Market; settings: ModelSettings } {
  return {
    market: {
      ...market,
      baseCurve: market.baseCurve ?? market.yieldCurve,
      fundingShift: (market.fundingShift ?? 0) + (shock.fundingCost ?? 0),
      yieldCurve: shockedCurve(market.yieldCurve, shock, currency),
      creditCurveOf: shock.creditSpread
        ? withWiderSpreads(market, shock.creditSpread)
        : (terms) => market.creditCurveOf(terms),
    },
    settings: shockedSettings(settings, shock),
  };
}
