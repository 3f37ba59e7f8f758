import { z } from 'zod';
import { RATE_MODELS, type RateModelName } from '../../src-engine/loans/terms.ts';
import { loanCase } from '../../src-engine/models/loan-case.ts';
import { modelFor } from '../../src-engine/models/registry.ts';
import { bookReserves } from '../../src-engine/models/reserves/book-loan.ts';
import type { ExerciseDriver, ModelSettings } from '../../src-engine/models/settings.ts';
import { Refusal } from '../../src-engine/refusal.ts';
import { fairRate, penaltyFor } from '../../src-engine/risk/fair-rate.ts';
import { valueLoan } from '../../src-engine/risk/value-loan.ts';
import { formatDay } from '../../src-engine/time/day.ts';
import { fromBp, fromPercent, toBp, toPercent } from '../../src-engine/units.ts';
import { numberBetween } from '../book/fields.ts';
import { type LoanRecord, toTerms } from '../book/loan-record.ts';
import type { Pricing } from '../book/markets.ts';
import { defaultSettings, toModelSettings } from '../book/settings.ts';
import { statisticsOf } from '../runs/statistics.ts';

/** What the option may cost: bp a year on the rate, or percent of the balance at the loan's own rate. */
export const optionCost = z.union([
  z.object({ premiumBp: numberBetween(0.1, 10_000, ' bp') }),
  z.object({ percentOfBalance: numberBetween(0.001, 100, '%') }),
]);
export type OptionCostRecord = z.infer<typeof optionCost>;

export function fairRateOf(loan: LoanRecord, { market, settings }: Pricing) {
  const fair = fairRate(toTerms(loan), market, settings);
  return {
    model: fair.model,
    fairRate: toPercent(fair.rate),
    riskFreeRate: toPercent(fair.riskFreeRate),
    spreadPremiumBp: toBp(fair.spreadPremium),
    creditPremiumBp: toBp(fair.creditPremium),
    prepaymentPremiumBp: toBp(fair.prepaymentPremium),
  };
}

/** In percent of the balance. */
export function penaltyOf(loan: LoanRecord, { market, settings }: Pricing, cost: OptionCostRecord): number {
  const wanted =
    'premiumBp' in cost ? { premium: fromBp(cost.premiumBp) } : { value: fromPercent(cost.percentOfBalance) };
  return toPercent(penaltyFor(toTerms(loan), market, settings, wanted));
}

const OPTIMAL = toModelSettings(defaultSettings()).prepayment;

function describeRateModel(rateModel: RateModelName, { hullWhite, lattice }: ModelSettings) {
  const normal = `volatility ${toBp(hullWhite.volatility)} bp`;
  const steps = `${lattice.stepsPerYear} steps a year`;
  const shift = lattice.shift === 0 ? '' : `, shift ${toPercent(lattice.shift)}%`;
  return {
    'hull-white': { name: 'Hull-White', parameters: `${normal}, mean reversion ${hullWhite.meanReversion}` },
    'lattice-normal': { name: 'Normal lattice', parameters: `${normal}, ${steps}` },
    'lattice-lognormal': {
      name: 'Lognormal lattice',
      parameters: `volatility ${toPercent(lattice.lognormalVolatility)}%${shift}, ${steps}`,
    },
  }[rateModel];
}

export interface ModelRow {
  name: string;
  parameters: string;
  /** Whether the book values this loan so. */
  inUse: boolean;
  figures?: ReturnType<typeof statisticsOf>;
  /** Why the model cannot value the loan. */
  refusal?: string;
}

/** The loan under each model of optimal prepayment that applies to it. */
export function modelsOf(loan: LoanRecord, { market, settings }: Pricing): ModelRow[] {
  const terms = toTerms(loan);
  const modelInUse = modelFor(loanCase(terms, market, settings)).name;
  const under = (driver: ExerciseDriver, rateModel: RateModelName, label: { name: string; parameters: string }) => {
    try {
      const chosen = { ...settings, driver, prepayment: OPTIMAL };
      const valued = valueLoan({ ...terms, rateModel }, market, chosen, { measures: 'all' });
      return { ...label, inUse: valued.model === modelInUse, figures: statisticsOf(valued) };
    } catch (error) {
      if (error instanceof Refusal) return { ...label, inUse: false, refusal: error.message };
      throw error;
    }
  };
  const rateModels = terms.floating ? (['hull-white'] as const) : RATE_MODELS;
  return [
    ...rateModels.map((rateModel) => under('rates', rateModel, describeRateModel(rateModel, settings))),
    under('credit', 'hull-white', { name: 'Credit', parameters: 'random default intensity, rates as the curve' }),
    under('joint', 'hull-white', {
      name: 'Joint',
      parameters: `Hull-White and credit, correlation ${settings.correlation}`,
    }),
  ];
}

export const reservesChoices = z.object({
  /** Percent by which the hazard rises for each point that the short rate rises. */
  hazardRise: numberBetween(-60, 150, '%').default(0),
  /** The part of the loan's rate that pays for default. By default, the premium that is fair today. */
  premiumBp: numberBetween(0, 50_000, ' bp').optional(),
});
export type ReservesChoices = z.infer<typeof reservesChoices>;

/** Amounts are in the loan's currency, and rates and probabilities in percent. */
export function reservesOf(
  record: LoanRecord,
  { market, settings }: Pricing,
  { hazardRise, premiumBp }: ReservesChoices,
) {
  const loan = loanCase(toTerms(record), market, settings);
  const lognormal = (record.rate_model ?? settings.rateModel) === 'lattice-lognormal';
  const reserves = bookReserves(loan, {
    distribution: lognormal ? 'lognormal' : 'normal',
    hazardSlope: Math.log1p(fromPercent(hazardRise)) / fromPercent(1),
    premium: premiumBp === undefined ? undefined : fromBp(premiumBp),
  });
  const amount = (share: number): number => record.balance * share;
  const { name, parameters } = describeRateModel(lognormal ? 'lattice-lognormal' : 'lattice-normal', settings);
  const assumptions = [`${name} with ${parameters}, no mean reversion, and optimal prepayment.`];
  if (loan.credit && hazardRise !== 0)
    assumptions.push("The hazard moves with the short rate here alone, so this option cost differs from the book's.");
  if (!loan.credit) assumptions.push('The loan has no default risk, so it needs no insurance.');
  else if (premiumBp === undefined)
    assumptions.push(
      "The default premium in the rate is taken as today's fair one, so today's insurance reserve is nil.",
    );
  return {
    fairPremiumBp: toBp(reserves.fairPremium),
    premiumBp: toBp(reserves.premium),
    insurancePrice: amount(reserves.insurancePrice),
    optionValue: amount(reserves.optionValue),
    fromRates: amount(reserves.sources.rates),
    fromCredit: amount(reserves.sources.credit),
    fromPenalty: amount(reserves.sources.penalty),
    dates: reserves.dates.map(({ day, balance, nodes }) => ({
      date: formatDay(day),
      balance: amount(balance),
      nodes: nodes.map((node) => ({
        shortRate: toPercent(node.shortRate),
        hazard: toPercent(node.hazard),
        probability: toPercent(node.probability),
        financialReserve: amount(node.financialReserve),
        insuranceReserve: amount(node.insuranceReserve),
        exerciseGain: amount(node.exerciseGain),
        optionValue: amount(node.optionValue),
        prepay: node.prepay,
      })),
    })),
    assumptions,
  };
}
export type LoanReserves = ReturnType<typeof reservesOf>;
