import { z } from 'zod';
import { Refusal } from '../../src-engine/refusal.ts';
import { calculateCredit, type CreditResult } from './credit-calculator.ts';
import { creditInput, latticeInput, LIMITS, reservesInput } from './inputs.ts';
import { calculateLattice, type LatticeResult } from './lattice-calculator.ts';
import { creditLayout, latticeLayout, type Layout, reservesLayout } from './layout.ts';
import { calculateReserves, type ReservesResult } from './reserves-calculator.ts';

export const CALCULATOR_INPUTS = { lattice: latticeInput, reserves: reservesInput, credit: creditInput };
export type CalculatorName = keyof typeof CALCULATOR_INPUTS;

export const calculation = z.discriminatedUnion('calculator', [
  z.object({ calculator: z.literal('lattice'), input: latticeInput }),
  z.object({ calculator: z.literal('reserves'), input: reservesInput }),
  z.object({ calculator: z.literal('credit'), input: creditInput }),
]);
export type Calculation = z.infer<typeof calculation>;

/** `shown` gives the details that fit on a screen and leaves out the rest. `all` refuses rather than leave any out. */
export type Detail = 'none' | 'shown' | 'all';

export interface Calculated {
  result: LatticeResult | ReservesResult | CreditResult;
  layout: Layout;
  notices: string[];
}

export function calculate({ calculator, input }: Calculation, detail: Detail): Calculated {
  if (calculator === 'credit') {
    const result = calculateCredit(input, detail !== 'none');
    return { result, layout: creditLayout(result), notices: result.notices };
  }
  if (calculator === 'reserves') {
    const result = calculateReserves(input);
    const withNodes = detail === 'all' || input.shortRates.length <= LIMITS.shownDates;
    const notice = `The nodes are too many to show: the limit is ${LIMITS.shownDates} dates. The workbook holds them all.`;
    return { result, layout: reservesLayout(result, withNodes), notices: withNodes ? [] : [notice] };
  }
  const steps = input.zeroYields.length;
  if (detail === 'all' && steps > LIMITS.exportedSteps) {
    throw new Refusal(
      `The lattice has ${steps} steps, and the limit for writing out its nodes is ${LIMITS.exportedSteps}.`,
    );
  }
  const result = calculateLattice(input, { none: 0, shown: LIMITS.shownSteps, all: LIMITS.exportedSteps }[detail]);
  const notice = `The nodes are too many to show: the limit is ${LIMITS.shownSteps} steps. A workbook holds up to ${LIMITS.exportedSteps}.`;
  return {
    result,
    layout: latticeLayout(input, result),
    notices: detail === 'shown' && !result.tables ? [notice] : [],
  };
}
