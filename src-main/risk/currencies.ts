import { exchangeRates } from '../book/markets.ts';
import type { PortfolioSettings } from '../book/settings.ts';
import type { ByCurrency } from './results.ts';

/** Each currency's rate into the one that a table is written in. A currency that is not listed is left out. */
export type Rates = Readonly<Record<string, number>>;

export function tablesByCurrency<Table>(
  settings: PortfolioSettings,
  currencies: readonly string[],
  tableIn: (currency: string, rates: Rates) => Table,
): ByCurrency<Table> {
  const exchange = exchangeRates(settings, currencies);
  return {
    currencies: currencies.map((currency) => tableIn(currency, { [currency]: 1 })),
    total: exchange && tableIn(exchange.currency, exchange.rates),
  };
}

export const sumAt = <Part extends { currency: string }>(
  rates: Rates,
  parts: readonly Part[],
  amount: (part: Part) => number,
): number => parts.reduce((sum, part) => sum + (rates[part.currency] ?? 0) * amount(part), 0);

/** Says how a total was reached, or why there is none. */
export function describeExchange(settings: PortfolioSettings, currencies: readonly string[]): string[] {
  const exchange = exchangeRates(settings, currencies);
  if (!exchange)
    return ['Each currency is totalled apart. A total needs a reporting currency and a rate for every other.'];
  const rates = Object.entries(exchange.rates)
    .filter(([currency]) => currency !== exchange.currency)
    .map(([currency, rate]) => `${rate} for 1 ${currency}`);
  return rates.length === 0
    ? []
    : [`Totals are in ${exchange.currency} at ${rates.join(', ')}. No scenario moves an exchange rate.`];
}
