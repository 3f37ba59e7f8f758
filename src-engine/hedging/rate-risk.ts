import { emptyKeyRates, KEY_TENORS, keyRateTent } from '../curves/key-rates.ts';
import type { YieldCurve } from '../curves/yield-curve.ts';
import type { ModelSettings } from '../models/settings.ts';
import type { Risk } from '../risk/measures.ts';
import { BASIS_POINT } from '../units.ts';
import type { Pricer } from './instruments.ts';

/** The part of a loan's risk that rate instruments can offset, in the same units. */
export type RateRisk = Pick<Risk, 'dv01' | 'keyRateDv01' | 'curvature' | 'vega'>;

/** As for loans, so that the two convexities can be added. */
const CURVATURE_BUMP = 10 * BASIS_POINT;

export function rateRisk(price: Pricer, curve: YieldCurve, settings: ModelSettings): RateRisk {
  const parallel = (shift: number): number => price(curve.parallel(shift), settings);
  const tent = (key: number, shift: number): number =>
    price(
      curve.kept(`tent ${key} ${shift}`, () => curve.shifted((years) => shift * keyRateTent(key, years))),
      settings,
    );
  const volatility = (shift: number): number =>
    price(curve, { ...settings, volatilityShift: settings.volatilityShift + shift });
  // Volatility cannot go below zero, so near it the difference is one-sided.
  const fall = Math.min(BASIS_POINT, Math.max(settings.hullWhite.volatility + settings.volatilityShift, 0));
  return {
    dv01: (parallel(-BASIS_POINT) - parallel(BASIS_POINT)) / 2,
    keyRateDv01: KEY_TENORS.map((_, key) => (tent(key, -BASIS_POINT) - tent(key, BASIS_POINT)) / 2),
    curvature:
      (parallel(CURVATURE_BUMP) - 2 * price(curve, settings) + parallel(-CURVATURE_BUMP)) / CURVATURE_BUMP ** 2,
    vega: ((volatility(BASIS_POINT) - volatility(-fall)) * BASIS_POINT) / (BASIS_POINT + fall),
  };
}

/** The risk of holding `weights[i]` of each of `risks`. */
export function combinedRisk(risks: readonly RateRisk[], weights: readonly number[]): RateRisk {
  const total = (part: (risk: RateRisk) => number): number =>
    risks.reduce((sum, risk, i) => sum + weights[i] * part(risk), 0);
  return {
    dv01: total((risk) => risk.dv01),
    keyRateDv01: emptyKeyRates().map((_, key) => total((risk) => risk.keyRateDv01[key])),
    curvature: total((risk) => risk.curvature),
    vega: total((risk) => risk.vega),
  };
}

/** What convexity adds to the value when rates move 100 bp either way. */
export const convexityGain = ({ curvature }: Pick<RateRisk, 'curvature'>): number =>
  0.5 * curvature * (100 * BASIS_POINT) ** 2;
