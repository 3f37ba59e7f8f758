import { Refusal } from '../refusal.ts';
import { type DayCount, yearFraction } from '../time/day-count.ts';
import { type Day, dayInMonth, dayOfMonth, formatDay, isMonthEnd, monthOf } from '../time/day.ts';
import { PERIOD_MONTHS, periodDates } from '../time/periods.ts';
import type { LoanTerms } from './terms.ts';

/** The periods left on the as-of date, for one unit of today's balance. Every list has one entry a period. */
export interface Schedule {
  asOf: Day;
  dayCount: DayCount;
  /** When each period's interest starts to accrue. The first is on or before the as-of date. */
  starts: Day[];
  /** Payment dates, all after the as-of date. */
  dates: Day[];
  /** Day-count fractions. */
  fractions: number[];
  /** Outstanding during the period. */
  balances: number[];
  /** Repaid on the payment date. */
  principal: number[];
}

export const LONGEST_TERM_YEARS = 100;

/** A perpetual loan is followed for `horizonYears`, and then treated as repaid. */
export function buildSchedule(terms: LoanTerms, asOf: Day, horizonYears = LONGEST_TERM_YEARS): Schedule {
  const { start, dayCount } = terms;
  if (start !== undefined && start > asOf) {
    throw new Refusal(`The loan starts on ${formatDay(start)}, after the as-of date, so it has no balance yet.`);
  }
  const boundaries = periodBoundaries(terms, asOf, horizonYears);
  if (start !== undefined && start > boundaries[0]) boundaries[0] = start;
  const starts = boundaries.slice(0, -1);
  const dates = boundaries.slice(1);
  const principal = principalPayments(terms, dates);
  const fractions: number[] = [];
  const balances: number[] = [];
  let balance = 1;
  for (let period = 0; period < dates.length; period++) {
    fractions.push(yearFraction(dayCount, starts[period], dates[period]));
    balances.push(balance);
    if (period === dates.length - 1) principal[period] = balance;
    balance -= principal[period];
  }
  return { asOf, dayCount, starts, dates, fractions, balances, principal };
}

/** The day-count fraction of a period that has run by `day`. */
export const accruedFraction = (schedule: Schedule, period: number, day: Day): number =>
  yearFraction(schedule.dayCount, schedule.starts[period], day);

function periodBoundaries(terms: LoanTerms, asOf: Day, horizonYears: number): Day[] {
  const months = PERIOD_MONTHS[terms.frequency];
  if (terms.maturity === 'perpetual') {
    const anchor = terms.start ?? asOf;
    const rollDay = isMonthEnd(anchor) ? 31 : dayOfMonth(anchor);
    const years = Math.ceil((monthOf(asOf) - monthOf(anchor)) / 12 + horizonYears);
    return periodDates(asOf, dayInMonth(monthOf(anchor) + 12 * years, rollDay), months, rollDay);
  }
  const { maturity } = terms;
  if (maturity <= asOf) throw new Refusal(`The loan matured on ${formatDay(maturity)}.`);
  if (monthOf(maturity) - monthOf(asOf) > 12 * LONGEST_TERM_YEARS) {
    throw new Refusal(`The loan runs for more than the limit of ${LONGEST_TERM_YEARS} years. Is it perpetual?`);
  }
  const regular = periodDates(asOf, maturity, months);
  if (terms.repayment !== 'custom' || !terms.instalments) return regular;
  const extra = terms.instalments.map(({ date }) => date).filter((date) => date > regular[0] && date < maturity);
  const all = [...new Set([...regular, ...extra])].sort((a, b) => a - b);
  return all.slice(all.findLastIndex((date) => date <= asOf));
}

/** The last payment is left to the caller: it clears the balance. */
function principalPayments(terms: LoanTerms, dates: readonly Day[]): number[] {
  const principal: number[] = [];
  for (let period = 0; period < dates.length; period++) principal.push(0);
  if (terms.repayment === 'bullet' || terms.maturity === 'perpetual') return principal;
  if (terms.repayment === 'custom') return customPayments(terms, dates, principal);

  const amortised = 1 - (terms.balloon ?? 0) / terms.balance;
  if (amortised < -1e-12) throw new Refusal('The balloon is larger than the balance.');
  let first = 0;
  while (first < dates.length - 1 && dates[first] <= (terms.interestOnlyUntil ?? -Infinity)) first++;
  const count = dates.length - first;
  // A level payment's principal part grows by the period's rate; a linear loan's does not grow.
  const growth = terms.repayment === 'annuity' ? (terms.rate * PERIOD_MONTHS[terms.frequency]) / 12 : 0;
  let instalment = growth === 0 ? amortised / count : (amortised * growth) / Math.expm1(count * Math.log1p(growth));
  for (let period = first; period < dates.length; period++) {
    principal[period] = instalment;
    instalment *= 1 + growth;
  }
  return principal;
}

function customPayments(terms: LoanTerms, dates: readonly Day[], principal: number[]): number[] {
  if (!terms.instalments?.length)
    throw new Refusal('A custom loan needs its instalments: a date and an amount for each.');
  let total = 0;
  for (const { date, amount } of terms.instalments) {
    if (date > dates[dates.length - 1]) throw new Refusal(`The instalment of ${formatDay(date)} falls after maturity.`);
    if (date < dates[0]) continue;
    principal[dates.indexOf(date)] += amount / terms.balance;
    total += amount / terms.balance;
  }
  if (total > 1 + 1e-9) throw new Refusal('The instalments still to come add up to more than the balance.');
  return principal;
}
