import { type Day, dayInMonth, dayOfMonth, monthOf } from './day.ts';

export const DAY_COUNTS = ['30/360', '30E/360', 'ACT/360', 'ACT/365F', 'ACT/ACT'] as const;
export type DayCount = (typeof DAY_COUNTS)[number];

/** `30/360` is the bond basis and `ACT/ACT` is ISDA's. */
export function yearFraction(dayCount: DayCount, from: Day, to: Day): number {
  switch (dayCount) {
    case 'ACT/360':
      return (to - from) / 360;
    case 'ACT/365F':
      return (to - from) / 365;
    case 'ACT/ACT':
      return calendarYears(to) - calendarYears(from);
    default:
      return thirtyDayMonths(from, to, dayCount === '30E/360') / 360;
  }
}

function thirtyDayMonths(from: Day, to: Day, european: boolean): number {
  const fromMonth = monthOf(from);
  const toMonth = monthOf(to);
  const first = Math.min(dayOfMonth(from, fromMonth), 30);
  const last = dayOfMonth(to, toMonth);
  return 30 * (toMonth - fromMonth) + (european || first === 30 ? Math.min(last, 30) : last) - first;
}

function calendarYears(day: Day): number {
  const year = Math.floor(monthOf(day) / 12);
  const newYear = dayInMonth(year * 12, 1);
  return year + (day - newYear) / (dayInMonth(year * 12 + 12, 1) - newYear);
}
