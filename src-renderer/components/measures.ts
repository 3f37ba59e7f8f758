import type { Statistics } from '../../src-main/runs/statistics.ts';
import { type Figure, formatAmount, formatNumber, formatSensitivity } from './format.ts';

export interface Measure {
  label: string;
  /** `¤` stands for the currency. */
  unit: string;
  /** One line, with the sign. */
  explanation: string;
  format(figure: Figure): string;
}

const amount = (label: string, explanation: string): Measure => ({
  label,
  unit: '¤',
  explanation,
  format: formatAmount,
});

const sensitivity = (label: string, unit: string, explanation: string): Measure => ({
  label,
  unit,
  explanation,
  format: formatSensitivity,
});

const ratio = (label: string, unit: string, digits: number, explanation: string): Measure => ({
  label,
  unit,
  explanation,
  format: (figure) => formatNumber(figure, digits),
});

// prettier-ignore
export const MEASURES = {
  balance: amount('Balance', 'Principal outstanding on the as-of date.'),
  accrued: amount('Accrued', 'Interest earned since the last payment. Every value includes it.'),
  riskFreeValue: amount('Risk-free value', 'The contractual flows, discounted, with no default and no prepayment.'),
  creditLoss: amount('Credit loss', 'Risk-free value less straight value: what default is expected to cost. Positive is a cost.'),
  straightValue: amount('Straight value', 'The value with default risk, if the borrower could not prepay.'),
  optionValue: amount('Option cost', 'What the borrower’s right to prepay costs the lender. Positive is a cost; negative, prepayment helps the lender.'),
  value: amount('Value', 'Straight value less the option cost, accrued interest included.'),
  cleanPrice: ratio('Clean price', 'per 100', 3, 'Value less accrued interest, for each 100 of balance.'),
  optionBp: ratio('Option cost', 'bp', 1, 'The option cost in basis points of the balance. Positive is a cost.'),
  dv01: sensitivity('DV01', '¤/bp', 'The gain when continuous zero rates fall 1 bp, hazard rates held.'),
  keyRateDv01: sensitivity('Key-rate DV01', '¤/bp', 'The gain when zero rates around one tenor fall 1 bp. The tenors add up to DV01.'),
  cs01: sensitivity('CS01', '¤/bp', 'The gain when every quote of the borrower’s credit curve tightens 1 bp.'),
  jumpToDefault: amount('Jump to default', 'The change in value if the borrower defaults today. Negative is a loss.'),
  vega: sensitivity('Vega', '¤/bp', 'The change in value for 1 bp more normal rate volatility. Negative is a loss.'),
  theta: sensitivity('Theta', '¤/day', 'The change in value over one day, forward rates held and cash received included.'),
  creditVega: sensitivity('Credit vega', '¤/0.01', 'The change in value for 0.01 more volatility of the default intensity. Negative is a loss.'),
  fundingDv01: sensitivity('Funding DV01', '¤/bp', 'The gain when the lender’s funding cost falls 1 bp in every regime.'),
  duration: ratio('Duration', 'years', 2, 'Effective: the percent of value gained when rates fall one percentage point.'),
  convexity: ratio('Convexity', 'years²', 1, 'Effective, per unit of value. Negative: losses as rates rise outweigh gains as they fall.'),
  delta: ratio('Option delta', '', 3, 'The option’s gain for each unit that the straight value gains as rates move.'),
  gamma: ratio('Option gamma', 'per 1%', 4, 'The rise in the option’s delta when the straight value gains 1% of the balance.'),
  expectedLife: ratio('Expected life', 'years', 2, 'The time until the average unit of principal is repaid, prepaid or defaults.'),
  oas: ratio('OAS', 'bp', 1, 'Option-adjusted spread: the discount spread at which the model gives the market price. Positive: the loan is cheap.'),
} satisfies Record<string, Measure>;

export type MeasureName = keyof typeof MEASURES;

/** Empty for an amount whose currency is not given. */
export function unitOf({ unit }: Measure, currency?: string): string {
  return currency ? unit.replace('¤', currency) : unit.replace('¤/', 'per ').replace('¤', '');
}

/** As "DV01 (USD/bp)". */
export function headingOf(measure: Measure, currency?: string): string {
  const unit = unitOf(measure, currency);
  return unit ? `${measure.label} (${unit})` : measure.label;
}

const LARGE_BALANCE = 1e6;

/** For a column or a row of figures: sensitivities all get the decimals that suit loans of this balance. */
export function formatFor(name: MeasureName, balance: number): Measure['format'] {
  const { format } = MEASURES[name];
  return format === formatSensitivity ? (figure) => formatNumber(figure, balance >= LARGE_BALANCE ? 0 : 2) : format;
}

/** A measure of a loan or a total. Undefined where it was not computed. */
export function figureOf(
  statistics: Statistics & { oasBp?: number },
  name: Exclude<MeasureName, 'keyRateDv01'>,
): Figure {
  const { value, accrued, balance, optionValue, option, oasBp } = statistics;
  if (name === 'cleanPrice') return (100 * (value - accrued)) / balance;
  if (name === 'optionBp') return (1e4 * optionValue) / balance;
  if (name === 'oas') return oasBp;
  return name === 'delta' || name === 'gamma' ? option?.[name] : statistics[name];
}
