import { parseDay, yearsBetween } from '../../src-engine/time/day.ts';
import { toPercent } from '../../src-engine/units.ts';
import { buildYieldCurve, type YieldCurveRecord } from '../book/yield-curve-record.ts';

const PATH_STEPS = 120;

/** Rates are continuous, in percent. A pillar's forward rate holds since the pillar before. */
export function viewYieldCurve(record: YieldCurveRecord) {
  const { curve, pillars } = buildYieldCurve(record);
  const times = pillars.map(({ date }) => yearsBetween(parseDay(record.asOf), parseDay(date)));
  const steps = Array.from({ length: PATH_STEPS }, (_, step) => (step * times[times.length - 1]) / PATH_STEPS);
  return {
    pillars: pillars.map((pillar, i) => ({
      ...pillar,
      years: times[i],
      forward: toPercent(curve.forward(times[i - 1] ?? 0, times[i])),
    })),
    path: [...steps, ...times].sort((a, b) => a - b).map((years) => ({ years, zero: toPercent(curve.zero(years)) })),
  };
}

export type YieldCurveView = ReturnType<typeof viewYieldCurve>;
