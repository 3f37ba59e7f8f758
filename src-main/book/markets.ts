import type { Market } from '../../src-engine/market.ts';
import type { ModelSettings } from '../../src-engine/models/settings.ts';
import { Refusal } from '../../src-engine/refusal.ts';
import { applyShock, type Shock } from '../../src-engine/risk/shocks.ts';
import { parseDay } from '../../src-engine/time/day.ts';
import type { CreditCurveRecord } from './credit-curve-record.ts';
import { creditCurveFinder } from './credit-curves.ts';
import { type PortfolioSettings, toModelSettings } from './settings.ts';
import { buildYieldCurve, type YieldCurveRecord } from './yield-curve-record.ts';

/** Everything but the loans that a valuation depends on, as plain data. A run keeps its own. */
export interface MarketInputs {
  asOf: string;
  settings: PortfolioSettings;
  /** One for each currency. */
  yieldCurves: YieldCurveRecord[];
  creditCurves: CreditCurveRecord[];
}

/** What the engine takes, besides a loan's terms. */
export interface Pricing {
  market: Market;
  settings: ModelSettings;
}

/** The pricing of a currency's loans. Throws a `Refusal` where it has no usable yield curve. */
export type Markets = (currency: string) => Pricing;

export function buildMarkets(inputs: MarketInputs, shock?: Shock): Markets {
  const asOf = parseDay(inputs.asOf);
  const settings = toModelSettings(inputs.settings);
  const built = new Map<string, Pricing>();

  function build(currency: string): Pricing {
    const record = inputs.yieldCurves.find((curve) => curve.currency === currency);
    if (!record) throw new Refusal(`There is no ${currency} yield curve dated ${inputs.asOf} or earlier. Import one.`);
    const yieldCurve = buildYieldCurve(record, inputs.asOf).curve;
    const creditCurveOf = creditCurveFinder(inputs.creditCurves, inputs.settings.creditAssignments, yieldCurve, asOf);
    const market = { asOf, yieldCurve, baseCurve: yieldCurve, creditCurveOf };
    return shock ? applyShock(market, settings, shock, currency) : { market, settings };
  }

  return (currency) => {
    let pricing = built.get(currency);
    if (!pricing) built.set(currency, (pricing = build(currency)));
    return pricing;
  };
}

const MARKETS_KEPT = 64;
const kept = new Map<string, Markets>();

/** Inputs and a shock as text, which crosses to a worker cheaply and is the key of `marketsFrom`. */
export const marketsKey = (inputs: MarketInputs, shock?: Shock): string => JSON.stringify({ inputs, shock });

/** Keeps the markets last used on this thread, so that their curves and tables are built once. */
export function marketsFrom(key: string): Markets {
  let markets = kept.get(key);
  if (!markets) {
    const { inputs, shock } = JSON.parse(key) as { inputs: MarketInputs; shock?: Shock };
    markets = buildMarkets(inputs, shock);
  }
  kept.delete(key);
  kept.set(key, markets);
  if (kept.size > MARKETS_KEPT) kept.delete(kept.keys().next().value as string);
  return markets;
}

/**
 * The one currency that amounts in `currencies` can be added in, and each one's rate into it. Undefined where a rate
 * is missing, or where there are several currencies and no reporting currency.
 */
export function exchangeRates(
  { reportingCurrency, fx }: Pick<PortfolioSettings, 'reportingCurrency' | 'fx'>,
  currencies: readonly string[],
): { currency: string; rates: Record<string, number> } | undefined {
  if (reportingCurrency !== undefined && currencies.every((each) => each === reportingCurrency || each in fx)) {
    const rates = Object.fromEntries(currencies.map((each) => [each, each === reportingCurrency ? 1 : fx[each]]));
    return { currency: reportingCurrency, rates };
  }
  return currencies.length === 1 ? { currency: currencies[0], rates: { [currencies[0]]: 1 } } : undefined;
}
