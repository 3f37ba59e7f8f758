import { loanCase } from '../../src-engine/models/loan-case.ts';
import type { ExerciseBoundary, ExpectedFlows, LoanCase } from '../../src-engine/models/model.ts';
import { modelFor } from '../../src-engine/models/registry.ts';
import type { LoanTerms } from '../../src-engine/loans/terms.ts';
import { Refusal } from '../../src-engine/refusal.ts';
import { addLoanFlows, emptyLadder } from '../../src-engine/risk/cash-flow-ladder.ts';
import { valueLoan } from '../../src-engine/risk/value-loan.ts';
import { addMonths, type Day, formatDay, yearsBetween } from '../../src-engine/time/day.ts';
import { fromBp, toBp, toPercent } from '../../src-engine/units.ts';
import type { Pricing } from '../book/markets.ts';
import { type MonthlyCashFlow, monthlyFlows } from '../runs/summary.ts';

export interface DatedLevel {
  date: string;
  level: number | null;
}

/** What the Loan screen draws: how one loan is expected to run, and how it answers to rates. */
export interface LoanOutlook {
  cashFlows: MonthlyCashFlow[];
  /** Percent, on the as-of date and each payment date, for a borrower who does not default. */
  prepayment: { date: string; inPeriod: number; byDate: number }[];
  /** Null where the loan cannot be valued under the shift. */
  rateShifts: { shiftBp: number; value: number | null; straightValue: number | null }[];
  /** Rates in percent, spreads in bp. Absent where the borrower has no choice, or does not choose optimally. */
  boundary?: {
    measure: ExerciseBoundary['measure'];
    lines: DatedLevel[][];
    /** The same measure as today's curves imply it: how far the market is from the boundary. */
    forwards: DatedLevel[];
  };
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

function describeBoundary(loan: LoanCase, { measure, lines }: ExerciseBoundary, lastDay: Day): LoanOutlook['boundary'] {
  const inUnits = measure === 'rate' ? toPercent : toBp;
  const dated = (line: ExerciseBoundary['lines'][0]): DatedLevel[] =>
    line
      .filter(({ day }) => day <= lastDay)
      .map(({ day, level }) => ({ date: formatDay(day), level: level === null ? null : inUnits(level) }));
  const term = yearsBetween(loan.asOf, loan.schedule.dates[loan.schedule.dates.length - 1]);
  const forwardAt = (years: number): number =>
    measure === 'rate'
      ? loan.yieldCurve.forward(years, term)
      : (1 - loan.recovery) * (loan.credit?.hazard.rate(years) ?? 0);
  const forwards = (lines.at(0) ?? []).map(({ day }) => ({ day, level: forwardAt(yearsBetween(loan.asOf, day)) }));
  return { measure, lines: lines.map(dated), forwards: dated(forwards) };
}

export function outlookOf(terms: LoanTerms, pricing: Pricing): LoanOutlook {
  const loan = loanCase(terms, pricing.market, pricing.settings);
  const model = modelFor(loan);
  const { flows } = model.explain(loan);
  const ladder = emptyLadder();
  addLoanFlows(ladder, loan, flows);
  const boundary = terms.prepay === 'none' ? undefined : model.boundary?.(loan);
  const lastDay = terms.maturity === 'perpetual' ? addMonths(loan.asOf, PERPETUAL_MONTHS_SHOWN) : terms.maturity;
  const lastDate = formatDay(lastDay);
  return {
    cashFlows: monthlyFlows(ladder, formatDay(loan.asOf)).filter(({ month }) => month <= lastDate),
    prepayment: prepaymentByDate(loan, flows).filter(({ date }) => date <= lastDate),
    rateShifts: SHIFTS_BP.map((shiftBp) => valueShifted(terms, pricing, shiftBp)),
    boundary: boundary && describeBoundary(loan, boundary, lastDay),
  };
}
