import { type CreditCurve, curveFromHazard } from '../../src-engine/credit/credit-curve.ts';
import { bootstrapYieldCurve } from '../../src-engine/curves/bootstrap.ts';
import { FlatRates } from '../../src-engine/curves/flat-rates.ts';
import type { YieldCurve } from '../../src-engine/curves/yield-curve.ts';
import type { LoanTerms } from '../../src-engine/loans/terms.ts';
import type { Market } from '../../src-engine/market.ts';
import { loanCase } from '../../src-engine/models/loan-case.ts';
import type { LoanCase } from '../../src-engine/models/model.ts';
import type { ModelSettings } from '../../src-engine/models/settings.ts';
import { addMonths, parseDay } from '../../src-engine/time/day.ts';
import { defaultSettings, toModelSettings } from '../../src-main/book/settings.ts';

export const AS_OF = parseDay('2026-06-15');

const ZERO_RATES = { '3M': 3.9, '1Y': 3.7, '2Y': 3.6, '5Y': 3.8, '10Y': 4.2, '20Y': 4.6, '30Y': 4.55 };

/** Dips and then rises, with jumps in its forward rates. */
export const { curve: CURVE, pillars: PILLARS } = bootstrapYieldCurve(AS_OF, {
  kind: 'zero',
  compounding: 'continuous',
  quotes: Object.entries(ZERO_RATES).map(([tenor, percent]) => ({ tenor, quote: percent / 100 })),
});

/** Hazards to 1, 3, 5 and 10 years, in proportion to `level`. */
export const creditCurve = (level: number, recovery = 0.4): CreditCurve =>
  curveFromHazard(
    'Made up',
    recovery,
    new FlatRates(
      [1, 3, 5, 10],
      [0.8, 1, 1.1, 1.2].map((share) => share * level),
    ),
    ['1Y', '3Y', '5Y', '10Y'],
  );

export const marketWith = (credit?: CreditCurve, yieldCurve: YieldCurve = CURVE, asOf = AS_OF): Market => ({
  asOf,
  yieldCurve,
  creditCurveOf: () => credit,
});

export const settingsWith = (changes: Partial<ModelSettings> = {}): ModelSettings => ({
  ...toModelSettings(defaultSettings()),
  ...changes,
});

/** Some weeks past a whole number of years, so that the first period is partly run. */
export const inYears = (years: number): number => addMonths(AS_OF, Math.round(12 * years)) + 40;

/** A quarterly bullet of one unit that may be prepaid on its payment dates. */
export const loanWith = (changes: Partial<LoanTerms> = {}): LoanTerms => ({
  id: 'L1',
  currency: 'USD',
  balance: 1,
  maturity: inYears(5),
  rate: 0.045,
  frequency: 'quarterly',
  dayCount: '30/360',
  repayment: 'bullet',
  prepay: 'payment-dates',
  ...changes,
});

/** A loan of `loanWith` in the market of `marketWith`, under the default settings with some changed. */
export const caseWith = (
  terms: Partial<LoanTerms> = {},
  credit?: CreditCurve,
  settings: Partial<ModelSettings> = {},
): LoanCase => loanCase(loanWith(terms), marketWith(credit), settingsWith(settings));

/** How far apart two values of one unit are. */
export const gapBp = (one: number, other: number): number => Math.abs(one - other) * 1e4;
