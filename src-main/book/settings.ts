import { z } from 'zod';
import { RATE_MODELS } from '../../src-engine/loans/terms.ts';
import { EXERCISE_DRIVERS, type IntensityParameters, type ModelSettings } from '../../src-engine/models/settings.ts';
import { fromBp, fromPercent } from '../../src-engine/units.ts';
import { creditAssignment } from './credit-curve-record.ts';
import { currencyCode, numberBetween } from './fields.ts';
import { prepaymentSettings, toPrepaymentSettings } from './prepayment-settings.ts';
import { transitionRateFaults } from './transition-rates.ts';

const intensity = z.object({
  meanReversion: numberBetween(0.01, 5).default(0.5),
  volatility: numberBetween(0, 1).default(0.05),
  /** Unless given, the curve's mean hazard over five years. */
  longRunBp: numberBetween(0, 50_000, ' bp').optional(),
  /** Unless given, the long-run level. */
  initialBp: numberBetween(0, 50_000, ' bp').optional(),
});

const liquidity = z
  .object({
    costsBp: z
      .array(numberBetween(-500, 5000, ' bp'))
      .min(1)
      .max(8),
    transitionRates: z.array(z.array(numberBetween(-100, 100))),
    /** Today's regime, counted from 1. */
    currentRegime: z.int().min(1).default(1),
  })
  .superRefine(({ costsBp, transitionRates, currentRegime }, context) => {
    const fault = (field: string, message: string): void =>
      context.addIssue({ code: 'custom', path: [field], message });
    const regimes = costsBp.length;
    if (currentRegime > regimes) fault('currentRegime', `There are only ${regimes} regimes`);
    for (const message of transitionRateFaults(transitionRates, regimes)) fault('transitionRates', message);
  });

/** A portfolio's models and parameters, as the store, the API and the form hold them. Every field has a default. */
export const portfolioSettings = z.object({
  model: z.enum(EXERCISE_DRIVERS).default('auto'),
  rateModel: z.enum(RATE_MODELS).default('hull-white'),
  meanReversion: numberBetween(0, 2).default(0.03),
  volBp: numberBetween(0, 500, ' bp').default(100),
  lattice: z
    .object({
      stepsPerYear: z.int().min(1).max(365).default(12),
      lognormalVol: numberBetween(0, 200, '%').default(20),
      shift: numberBetween(0, 20, '%').default(0),
    })
    .prefault({}),
  intensity: intensity.prefault({}),
  intensityByCurve: z.record(z.string(), intensity).default({}),
  correlation: numberBetween(-0.95, 0.95).default(0),
  liquidity: liquidity.optional(),
  prepayment: prepaymentSettings.prefault({}),
  creditAssignments: z.array(creditAssignment).default([]),
  /** Without it, each currency is totalled apart. */
  reportingCurrency: currencyCode.optional(),
  /** Units of the reporting currency for one unit of each other currency. */
  fx: z.record(currencyCode, z.number().positive('An exchange rate must be above zero')).default({}),
});
export type PortfolioSettings = z.infer<typeof portfolioSettings>;

export const defaultSettings = (): PortfolioSettings => portfolioSettings.parse({});

const toIntensity = ({ longRunBp, initialBp, ...rest }: z.infer<typeof intensity>): IntensityParameters => ({
  ...rest,
  longRun: longRunBp === undefined ? undefined : fromBp(longRunBp),
  initial: initialBp === undefined ? undefined : fromBp(initialBp),
});

export function toModelSettings(settings: PortfolioSettings): ModelSettings {
  const { lattice, liquidity } = settings;
  return {
    driver: settings.model,
    rateModel: settings.rateModel,
    hullWhite: { meanReversion: settings.meanReversion, volatility: fromBp(settings.volBp) },
    lattice: {
      stepsPerYear: lattice.stepsPerYear,
      lognormalVolatility: fromPercent(lattice.lognormalVol),
      shift: fromPercent(lattice.shift),
    },
    intensity: toIntensity(settings.intensity),
    intensityByCurve: Object.fromEntries(
      Object.entries(settings.intensityByCurve).map(([name, own]) => [name, toIntensity(own)]),
    ),
    correlation: settings.correlation,
    liquidity: liquidity && {
      costs: liquidity.costsBp.map(fromBp),
      transitionRates: liquidity.transitionRates,
      current: liquidity.currentRegime - 1,
    },
    prepayment: toPrepaymentSettings(settings.prepayment),
    volatilityShift: 0,
    fixedSpeedScale: 1,
  };
}
