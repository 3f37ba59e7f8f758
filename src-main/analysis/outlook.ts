import { loanCase } from '../../src-engine/models/loan-case.ts';
import type { ExerciseBoundary, ExpectedFlows, LoanCase } from '../../src-engine/models/model.ts';
import { modelFor } from '../../src-engine/models/registry.ts';
import type { LoanTerms } from '../../src-engine/loans/terms.ts';
import { Refusal } from '../../src-engine/refusal.ts';
import { addLoanFlows, emptyLadder } from '../../src-engine/risk/cash-flow-ladder.ts';
import { valueLoan } from '../../src-engine/risk/value-loan.ts';
import { addMonths, formatDay } from '../../src-engine/time/day.ts';
import { fromBp, toBp, toPercent } from '../../src-engine/units.ts';
import type { Pricing } from '../book/markets.ts';
import type { MonthlyCashFlow } from '../runs/summary.ts';

/** What the Loan screen draws: how one loan is expected to run, and how it answers to rates. */
export interface LoanOutlook {
  cashFlows: MonthlyCashFlow[];
  /** Percent, on the as-of date and each payment date, for a borrower who does not default. */
  prepayment: { date: string; inPeriod: number; byDate: number }[];
  /** Null where the loan cannot be valued under the shift. */
  rateShifts: { shiftBp: number; value: number | null; straightValue: number | null }[];
  /** Rates in percent, spreads in bp. Absent where the borrower has no choice, or does not choose optimally. */
  boundary?: { measure: ExerciseBoundary['measure']; lines: { date: string; level: number | null }[][] };
}

const SHIFTS_BP = [-300, -250, -200, -150, -100, -50, 0, 50, 100, 150, 200, 250, 300];

/** A perpetual loan is followed for centuries. Its charts stop here. */
const PERPETUAL_MONTHS_SHOWN = 600;

function prepaymentByDate(
  { asOf, schedule }: LoanCase,
  { days, prepaidShare }: ExpectedFlows,
): LoanOutlook['prepayment'] {
  let running = 1;
  let flow = 0;
  return [asOf, ...schedule.dates].map((date) => {
    const before = running;
    while (flow < days.length && asOf + days[flow] <= date) running *= 1 - prepaidShare[flow++];
    return { date: formatDay(date), inPeriod: toPercent(before - running), byDate: toPercent(1 - running) };
  });
}

function valueShifted(terms: LoanTerms, { market, settings }: Pricing, shiftBp: number): LoanOutlook['rateShifts'][0] {
  const shifted = { ...market, yieldCurve: market.yieldCurve.parallel(fromBp(shiftBp)) };
  try {
    const { value, straightValue } = valueLoan({ ...terms, price: undefined }, shifted, settings, {
      measures: 'value',
    });
    return { shiftBp, value, straightValue };
  } catch (error) {
    if (error instanceof Refusal) return { shiftBp, value: null, straightValue: null };
    throw error;
  }
}

export function outlookOf(terms: LoanTerms, pricing: Pricing): LoanOutlook {
  const loan = loanCase(terms, pricing.market, pricing.settings);
  const model = modelFor(loan);
  const { flows } = model.explain(loan);
  const ladder = emptyLadder();
  addLoanFlows(ladder, loan, flows);
  const boundary = terms.prepay === 'none' ? undefined : model.boundary?.(loan);

  const lastDate = formatDay(
    terms.maturity === 'perpetual' ? addMonths(loan.asOf, PERPETUAL_MONTHS_SHOWN) : terms.maturity,
  );
  const shown = ({ date }: { date: string }) => date <= lastDate;
  return {
    cashFlows: ladder.presentValue
      .map(
        (_, index) =>
          ({
            month: formatDay(addMonths(loan.asOf, index)).slice(0, 7),
            ...Object.fromEntries(Object.entries(ladder).map(([kind, amounts]) => [kind, amounts[index]])),
          }) as MonthlyCashFlow,
      )
      .filter(({ month }) => shown({ date: `${month}-01` })),
    prepayment: prepaymentByDate(loan, flows).filter(shown),
    rateShifts: SHIFTS_BP.map((shiftBp) => valueShifted(terms, pricing, shiftBp)),
    boundary: boundary && {
      measure: boundary.measure,
      lines: boundary.lines.map((line) =>
        line
          .map(({ day, level }) => ({
            date: formatDay(day),
            level: level === null ? null : (boundary.measure === 'rate' ? toPercent : toBp)(level),
          }))
          .filter(shown),
      ),
    },
  };
}
