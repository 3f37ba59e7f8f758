import type { CreditCurve } from '../../credit/credit-curve.ts';
import type { LoanCase } from '../model.ts';
import type { IntensityParameters, ModelSettings } from '../settings.ts';

/** What is random in a sweep, and so drives the borrower's decision. */
export interface Drivers {
  rates: boolean;
  /** The default intensity, and with it any liquidity regimes. */
  credit: boolean;
  /** Divides the node spacing, and adds terms of correlation. Above 1 it serves to measure the grid's own error. */
  fineness: number;
}

/** Unless it is set, the intensity reverts to the curve's mean hazard over this many years. */
export const LEVEL_YEARS = 5;

export const intensitySetting = (settings: ModelSettings, { name }: CreditCurve): IntensityParameters =>
  Object.hasOwn(settings.intensityByCurve, name) ? settings.intensityByCurve[name] : settings.intensity;

/** Undefined where the intensity has no room to move. */
export function intensityOf({ credit, settings }: LoanCase): Required<IntensityParameters> | undefined {
  if (!credit) return undefined;
  const setting = intensitySetting(settings, credit);
  const longRun = setting.longRun ?? credit.hazard.integral(LEVEL_YEARS) / LEVEL_YEARS;
  if (setting.volatility < 1e-4 || longRun < 1e-6) return undefined;
  const { meanReversion, volatility, initial = longRun } = setting;
  return { meanReversion, volatility, longRun, initial };
}

/** Settings in which this curve's intensity has some parameters replaced. */
export function withIntensity(
  settings: ModelSettings,
  credit: CreditCurve,
  changes: Partial<IntensityParameters>,
): ModelSettings {
  return { ...settings, intensity: { ...intensitySetting(settings, credit), ...changes }, intensityByCurve: {} };
}
