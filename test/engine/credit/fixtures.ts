import { bootstrapYieldCurve } from '../../../src-engine/curves/bootstrap.ts';
import { parseDay } from '../../../src-engine/time/day.ts';

export const asOf = parseDay('2026-06-15');

export const zeroCurve = (zeros: Record<string, number>) =>
  bootstrapYieldCurve(asOf, {
    kind: 'zero',
    compounding: 'continuous',
    quotes: Object.entries(zeros).map(([tenor, zero]) => ({ tenor, quote: zero / 100 })),
  }).curve;

export const yieldCurve = zeroCurve({
  '3M': 3.9,
  '6M': 3.8,
  '1Y': 3.7,
  '2Y': 3.6,
  '3Y': 3.65,
  '5Y': 3.8,
  '7Y': 4,
  '10Y': 4.2,
  '20Y': 4.7,
  '30Y': 4.6,
});
