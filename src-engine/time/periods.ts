import { type Day, dayInMonth, dayOfMonth, isMonthEnd, monthOf } from './day.ts';

export const FREQUENCIES = ['monthly', 'quarterly', 'semiannual', 'annual'] as const;
export type Frequency = (typeof FREQUENCIES)[number];

export const PERIOD_MONTHS: Record<Frequency, number> = { monthly: 1, quarterly: 3, semiannual: 6, annual: 12 };

/**
 * Dates that step back from `end`, unadjusted, in rising order. The first is the last one on or before `from`.
 * If `end` is a month's end, so is each date, unless `rollDay` names the day of the month.
 */
export function periodDates(
  from: Day,
  end: Day,
  months: number,
  rollDay = isMonthEnd(end) ? 31 : dayOfMonth(end),
): Day[] {
  const endMonth = monthOf(end);
  let month = endMonth - Math.ceil((endMonth - monthOf(from)) / months) * months;
  if (dayInMonth(month, rollDay) > from) month -= months;
  const dates: Day[] = [];
  for (; month <= endMonth; month += months) dates.push(dayInMonth(month, rollDay));
  return dates;
}
