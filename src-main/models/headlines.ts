import type { CreditResult } from './credit-calculator.ts';
import type { LatticeInput } from './inputs.ts';
import type { LatticeResult } from './lattice-calculator.ts';
import type { ReservesResult } from './reserves-calculator.ts';

/** The main figures of a result. Null shows a dash. */
export type Headline = { name: string; figure: number | null; decimals: number; explanation?: string }[];

type Entry = [name: string, figure: number | null | undefined, decimals: number, explanation: string];

/** An undefined figure is left out. */
const headlineOf = (...entries: Entry[]): Headline =>
  entries.flatMap(([name, figure, decimals, explanation]) =>
    figure === undefined ? [] : [{ name, figure, decimals, explanation }],
  );

export function latticeHeadline({ distribution }: LatticeInput, result: LatticeResult): Headline {
  const unit = distribution === 'normal' ? '1 bp' : '1 point';
  const before = result.valueAtGivenRates === undefined ? 'straight value' : 'value at the given rates';
  // prettier-ignore
  return headlineOf(
    ['Straight value', result.straightValue, 3, 'The contractual payments, with no prepayment, in the unit of the principal.'],
    ['Value at the given rates', result.valueAtGivenRates, 3, 'With the given shares prepaid at each step, whatever rates do.'],
    ['Option value', result.optionValue, 5, 'The borrower’s right to repay what is left, used optimally. A cost to the lender.'],
    ['Value', result.value, 3, `The ${before} less the option.`],
    ['Value by Shiu’s recursion', result.cappedLoanValue, 3, 'A check on the value: the loan capped at its balance at every node.'],
    ['Delta', result.delta, 6, 'The option’s gain for each unit that the loan gains, across the nodes of step 2.'],
    ['Gamma', result.gamma, 6, 'The rise in delta for each unit that the loan gains.'],
    ['Theta (a year)', result.theta, 4, 'The change in the option as time passes at the median rate. Negative is decay.'],
    [`Vega (${unit})`, result.vega, 4, `The option’s gain for ${unit} more volatility, from scaling every volatility by 1.01.`],
    ['Loan duration (years)', result.loanDuration, 4, 'Modified, at the loan’s own semiannual yield, with no option.'],
    ['Duration from delta (years)', result.durationFromDelta, 2, 'Of the option: the loan’s duration × delta × the loan’s value ÷ the option’s.'],
    ['Option duration (years)', result.duration, 2, 'From moving every yield 1 bp each way. Positive: the option gains as yields fall.'],
    ['Option convexity (years²)', result.convexity, 0, 'From the same moves, per unit of the option. It jumps as a node starts to prepay.'],
  );
}

// prettier-ignore
export const reservesHeadline = (result: ReservesResult): Headline =>
  headlineOf(
    ['Risk-free rate (%)', result.riskFreeRate, 4, 'The fixed rate for one period at which a default-free loan is worth par.'],
    ['Default premium (%)', result.defaultPremium, 4, 'Paid each period on top of that while the borrower survives. It buys the insurance.'],
    ['Insurance price', result.insurancePrice, 6, 'Today’s value of what default would take from the lender, for a loan of one unit.'],
    ['Option value', result.optionValue, 6, 'The right to repay at par and stop the premiums, for a loan of one unit.'],
  );

// prettier-ignore
export const creditHeadline = ({ closedForm, marginBp, parMarginBp, ...result }: CreditResult): Headline =>
  headlineOf(
    ['Margin (bp)', marginBp, 2, 'Over the risk-free rate: the margin that makes the payments worth par, and any commercial margin.'],
    ['Par margin (bp)', marginBp === parMarginBp ? undefined : parMarginBp, 2, 'The margin at which the payments are worth par today, with no option.'],
    ['Straight value', result.straightValue, 6, 'The present value of the remaining payments, for a loan of one unit.'],
    ['Option value', result.optionValue, 6, 'The right to prepay, by finite differences. A cost to the lender.'],
    ['Value', result.value, 6, 'The straight value less the option.'],
    ['Closed-form margin (bp)', closedForm?.parMarginBp, 2, 'A check: the par margin from the CIR bond formula.'],
    ['Closed-form option', closedForm?.optionValue, 6, 'A check: the option by Kummer’s function.'],
    ['Closed-form boundary (bp)', closedForm?.exerciseBoundaryBp, 2, 'A check: the intensity below which the borrower prepays, by Kummer’s function.'],
  );
