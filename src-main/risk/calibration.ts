import { z } from 'zod';
import { calibrateHullWhite, MEAN_REVERSION_RANGE } from '../../src-engine/hedging/calibration.ts';
import { Refusal } from '../../src-engine/refusal.ts';
import { tenorYears } from '../../src-engine/time/tenor.ts';
import { fromPercent, toBp } from '../../src-engine/units.ts';
import { numberBetween } from '../book/fields.ts';
import { buildMarkets, type MarketInputs } from '../book/markets.ts';
import type { SwaptionVolsRecord } from '../book/swaption-vols-record.ts';

/** Beyond this share of the mean volatility, one factor and two parameters do not describe the grid. */
const POOR_FIT = 0.1;

const years = z.number('A number is needed').positive('Must be above zero').optional();

export const calibrationRequest = z.object({
  /** Given this, only the volatility is fitted. */
  heldMeanReversion: numberBetween(...MEAN_REVERSION_RANGE).optional(),
  longestExpiryYears: years,
  longestTermYears: years,
});
export type CalibrationRequest = z.infer<typeof calibrationRequest>;

/** Normal volatilities, whatever was quoted. `errorBp` is the model's less the market's. */
export interface FitRow {
  expiry: string;
  term: string;
  marketBp: number;
  modelBp: number;
  errorBp: number;
}

export interface CalibrationReport {
  currency: string;
  asOf: string;
  meanReversion: number;
  volBp: number;
  rmsErrorBp: number;
  worst: FitRow;
  fit: FitRow[];
  assumptions: string[];
  warnings: string[];
}

const mean = (figures: number[]): number => figures.reduce((sum, figure) => sum + figure, 0) / figures.length;

export function calibrate(input: {
  inputs: MarketInputs;
  vols: SwaptionVolsRecord;
  request: CalibrationRequest;
}): CalibrationReport {
  const { inputs, vols, request } = input;
  const { heldMeanReversion, longestExpiryYears = Infinity, longestTermYears = Infinity } = request;
  const quotes = vols.quotes
    .filter(({ expiry, term }) => tenorYears(expiry) <= longestExpiryYears && tenorYears(term) <= longestTermYears)
    .map(({ expiry, term, vol }) => ({ expiry, term, volatility: fromPercent(vol) }));
  if (quotes.length === 0) throw new Refusal('No swaption is within the longest expiry and term. Raise them.');
  const { market } = buildMarkets(inputs)(vols.currency);
  const fitted = calibrateHullWhite(quotes, vols.type, market, heldMeanReversion);
  const fit = fitted.fit.map(({ expiry, term, market, model }) => ({
    expiry,
    term,
    marketBp: toBp(market),
    modelBp: toBp(model),
    errorBp: toBp(model - market),
  }));
  const rmsErrorBp = Math.sqrt(mean(fit.map(({ errorBp }) => errorBp ** 2)));
  const isAtLimit =
    heldMeanReversion === undefined && MEAN_REVERSION_RANGE.some((limit) => limit === fitted.meanReversion);
  const warnings = [
    isAtLimit &&
      `The mean reversion stopped at its limit of ${fitted.meanReversion}: the grid has a shape that Hull-White cannot follow.`,
    rmsErrorBp > POOR_FIT * mean(fit.map(({ marketBp }) => marketBp)) &&
      'The fit is poor: its error is more than a tenth of the mean volatility. Fit only the expiries and terms that matter to the book.',
    fitted.unpriced.length > 0 &&
      `${fitted.unpriced.length} of the quotes are left out: a volatility must be above zero, and a Black one needs a forward rate above zero.`,
    vols.asOf !== inputs.asOf && `The volatilities are dated ${vols.asOf}, and are read as of ${inputs.asOf}.`,
  ];
  return {
    currency: vols.currency,
    asOf: inputs.asOf,
    meanReversion: heldMeanReversion ?? Number(fitted.meanReversion.toFixed(5)),
    volBp: Number(toBp(fitted.volatility).toFixed(2)),
    rmsErrorBp,
    worst: fit.reduce((worst, row) => (Math.abs(row.errorBp) > Math.abs(worst.errorBp) ? row : worst)),
    fit,
    assumptions: [
      'Each swaption is European and at the money, on a swap that pays yearly, ACT/360. All have the same weight.',
      ...(vols.type === 'black' ? ['Black volatilities are shown as the normal ones that give the same prices.'] : []),
    ],
    warnings: warnings.filter((warning) => warning !== false),
  };
}
