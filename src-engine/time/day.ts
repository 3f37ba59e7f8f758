import { Refusal } from '../refusal.ts';

/** A calendar date as whole days since 1970-01-01. It has no time of day, so no time zone can move it. */
export type Day = number;

/** A calendar month, counted from January of the first year that dates may have. */
export type Month = number;

export const DAYS_A_YEAR = 365;

const FIRST_YEAR = 1800;
/** Perpetual loans are followed for up to a thousand years. */
const LAST_YEAR = 3399;
const FIRST_DAY = -62091;
const MEAN_MONTH_DAYS = 30.436875;

export const isLeapYear = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

const monthStarts = new Int32Array((LAST_YEAR - FIRST_YEAR + 1) * 12 + 1);
monthStarts[0] = FIRST_DAY;
for (let month = 0; month < monthStarts.length - 1; month++) {
  const february = isLeapYear(yearOfMonth(month)) ? 29 : 28;
  monthStarts[month + 1] = monthStarts[month] + [31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month % 12];
}

function yearOfMonth(month: Month): number {
  return FIRST_YEAR + Math.floor(month / 12);
}

export function monthOf(day: Day): Month {
  const month = ((day - FIRST_DAY) / MEAN_MONTH_DAYS) | 0;
  if (day < monthStarts[month]) return month - 1;
  return day >= monthStarts[month + 1] ? month + 1 : month;
}

/** The given day of a month, or the month's last day where it is shorter. */
export function dayInMonth(month: Month, dayOfMonth: number): Day {
  return Math.min(monthStarts[month] + dayOfMonth, monthStarts[month + 1]) - 1;
}

export const dayOfMonth = (day: Day, month = monthOf(day)): number => day - monthStarts[month] + 1;
export const isMonthEnd = (day: Day): boolean => day + 1 === monthStarts[monthOf(day) + 1];
export const isWeekend = (day: Day): boolean => [2, 3].includes(((day % 7) + 7) % 7);
export const addMonths = (day: Day, months: number): Day => dayInMonth(monthOf(day) + months, dayOfMonth(day));

/** Model time: ACT/365F. */
export const yearsBetween = (from: Day, to: Day): number => (to - from) / DAYS_A_YEAR;

/** Whole months from one date to a later one. */
export function monthsBetween(from: Day, to: Day): number {
  const months = monthOf(to) - monthOf(from);
  return addMonths(from, months) > to ? months - 1 : months;
}

/** `month` runs from 1 to 12. Undefined where there is no such date. */
export function dayFromParts(year: number, month: number, date: number): Day | undefined {
  if (!(year >= FIRST_YEAR && year <= LAST_YEAR && month >= 1 && month <= 12 && date >= 1)) return undefined;
  const index = (year - FIRST_YEAR) * 12 + month - 1;
  const day = monthStarts[index] + date - 1;
  return day < monthStarts[index + 1] ? day : undefined;
}

export function dayParts(day: Day): { year: number; month: number; date: number } {
  const month = monthOf(day);
  return { year: yearOfMonth(month), month: (month % 12) + 1, date: dayOfMonth(day, month) };
}

export function tryParseDay(iso: string): Day | undefined {
  if (!/^\d{4}-\d\d-\d\d$/.test(iso)) return undefined;
  return dayFromParts(Number(iso.slice(0, 4)), Number(iso.slice(5, 7)), Number(iso.slice(8)));
}

export function parseDay(iso: string): Day {
  const day = tryParseDay(iso);
  if (day === undefined) throw new Refusal(`"${iso}" is not a date. Write it as YYYY-MM-DD.`);
  return day;
}

export function formatDay(day: Day): string {
  const { year, month, date } = dayParts(day);
  return `${year}-${month < 10 ? '0' : ''}${month}-${date < 10 ? '0' : ''}${date}`;
}
