import { isLockedOut, penaltyChanges, penaltyOn } from '../loans/penalty.ts';
import { accruedFraction, type Schedule } from '../loans/schedule.ts';
import type { LoanTerms } from '../loans/terms.ts';
import type { Day } from '../time/day.ts';
import type { LoanCase } from './model.ts';

/** A day on which something is paid or may be decided. Amounts are for one unit of today's balance. */
export interface Stop {
  /** From the as-of date. */
  day: number;
  /** The period that the step up to this stop lies in. */
  period: number;
  /** The balance during that step. */
  balance: number;
  principal: number;
  /** Interest paid here, for each unit of the period's rate. */
  interestPaid: number;
  /** Interest accrued and unpaid, for each unit of the period's rate. */
  interestAccrued: number;
  /** The balance and penalty due on prepaying. Infinity where the borrower may not. */
  redemption: number;
  /**
   * Stops some days apart stand in for exercise on any day. The missed days are worth a quarter of a step's carry at
   * the boundary, so prepaying is made cheaper by this share of the cost of waiting for the next stop.
   */
  relief: number;
}

/** The first stop is the as-of date and the last is maturity. */
export type Timeline = readonly Stop[];

let latest: { terms: LoanTerms; schedule: Schedule; asOf: Day; timeline: Timeline } | undefined;

export function timelineOf({ terms, schedule, asOf }: LoanCase): Timeline {
  if (latest?.terms !== terms || latest.schedule !== schedule || latest.asOf !== asOf) {
    latest = { terms, schedule, asOf, timeline: buildTimeline(terms, schedule, asOf) };
  }
  return latest.timeline;
}

function buildTimeline(terms: LoanTerms, schedule: Schedule, asOf: Day): Timeline {
  const anytime = terms.prepay === 'anytime';
  const stopOn = (date: Day, period: number): Stop => {
    const paid = date === schedule.dates[period];
    const balance = schedule.balances[period];
    const principal = paid ? schedule.principal[period] : 0;
    const allowed = (anytime || (paid && terms.prepay !== 'none')) && balance > principal && !isLockedOut(terms, date);
    return {
      day: date - asOf,
      period,
      balance,
      principal,
      interestPaid: paid ? balance * schedule.fractions[period] : 0,
      interestAccrued: paid ? 0 : balance * accruedFraction(schedule, period, date),
      redemption: allowed ? (balance - principal) * (1 + penaltyOn(terms, date)) : Infinity,
      relief: 0,
    };
  };
  const stops = [stopOn(asOf, 0)];
  const openings = anytime ? exerciseOpenings(terms, schedule) : [];
  let period = 0;
  for (const date of anytime ? exerciseDates(terms, schedule, openings) : schedule.dates) {
    while (schedule.dates[period] < date) period++;
    if (date > asOf) stops.push(stopOn(date, period));
  }
  if (anytime) setRelief(stops, openings, asOf);
  return stops;
}

/** Days on which prepaying becomes possible or changes price, so that many borrowers may go at once. */
function exerciseOpenings(terms: LoanTerms, { asOf, dates }: Schedule): Day[] {
  const first = Math.max(terms.lockoutEnd ?? asOf, asOf);
  const changes = penaltyChanges(terms).filter((date) => date > first);
  return [first, ...changes].filter((date) => date < dates[dates.length - 1]);
}

const LONGEST_STEP_DAYS = 31;
/** Near maturity the boundary moves fast, and a short loan lives wholly there. */
const FEWEST_STEPS = 48;

/** Daily at first, where today's rate may be close to the boundary, and up to a month apart later. */
function exerciseDates(terms: LoanTerms, { asOf, dates }: Schedule, openings: readonly Day[]): Day[] {
  if (openings.length === 0) return dates;
  const eves = openings.filter((date) => penaltyOn(terms, date) > penaltyOn(terms, date - 1)).map((date) => date - 1);
  const fixed = [...new Set([...dates, ...openings, ...eves])].sort((a, b) => a - b);
  const longest = Math.min(Math.ceil((dates[dates.length - 1] - asOf) / FEWEST_STEPS), LONGEST_STEP_DAYS);
  const all: Day[] = [];
  let date = asOf;
  let opening = 0;
  for (const next of fixed) {
    while (date < next) {
      while (openings[opening + 1] <= date) opening++;
      const sinceOpening = date - openings[opening];
      const wanted = Math.min(1.5 + (date - asOf) / 10, 8 + sinceOpening / 2, longest);
      date +=
        sinceOpening < 0 ? next - date : Math.round((next - date) / Math.ceil((next - date) / Math.floor(wanted)));
      all.push(date);
    }
  }
  return all;
}

function setRelief(stops: Stop[], openings: readonly Day[], asOf: Day): void {
  for (let i = 1; i < stops.length - 1; i++) {
    const stop = stops[i];
    const next = stops[i + 1];
    if (stop.redemption === Infinity || (next.redemption === Infinity && i < stops.length - 2)) continue;
    if (openings.includes(asOf + stop.day) || openings.includes(asOf + next.day)) continue;
    const stepAfter = next.day - stop.day;
    const meanStep = (next.day - stops[i - 1].day) / 2;
    stop.relief = Math.min((meanStep - 1) / 4 / stepAfter, 0.5);
  }
}
