import { bootstrapYieldCurve } from '../../../src-engine/curves/bootstrap.ts';
import { type PlainKind, pricerFor } from '../../../src-engine/hedging/instruments.ts';
import { addMonths, parseDay } from '../../../src-engine/time/day.ts';
import { portfolioSettings, toModelSettings } from '../../../src-main/book/settings.ts';

export const asOf = parseDay('2026-06-15');
export const inYears = (years: number) => addMonths(asOf, 12 * years);

const zeros = { '1Y': 0.037, '2Y': 0.036, '5Y': 0.038, '10Y': 0.042, '30Y': 0.046 };
export const { curve } = bootstrapYieldCurve(asOf, {
  kind: 'zero',
  compounding: 'continuous',
  quotes: Object.entries(zeros).map(([tenor, quote]) => ({ tenor, quote })),
});
export const market = { asOf, yieldCurve: curve, creditCurveOf: () => undefined };

export const settingsWith = (changes = {}) => toModelSettings(portfolioSettings.parse(changes));
export const settings = settingsWith();

export const plainPricer = (kind: PlainKind, start: number, end: number, rate: number, more = {}) =>
  pricerFor({ kind, start: inYears(start), end: inYears(end), rate, ...more }, market);
