import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { yearFraction } from '../../../src-engine/time/day-count.ts';
import { addMonths, formatDay, isWeekend, parseDay, tryParseDay } from '../../../src-engine/time/day.ts';
import { periodDates } from '../../../src-engine/time/periods.ts';
import { addTenor, byTenor, isTenor } from '../../../src-engine/time/tenor.ts';

describe('days', () => {
  test("agree with the language's own calendar", () => {
    const property = fc.property(fc.integer({ min: -60000, max: 500000 }), (day) => {
      const date = new Date(day * 86_400_000);
      expect(formatDay(day)).toBe(date.toISOString().slice(0, 10));
      expect(parseDay(formatDay(day))).toBe(day + 0);
      expect(isWeekend(day)).toBe(date.getUTCDay() % 6 === 0);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  test.each(['2026-02-29', '2100-02-29', '2026-13-01', '2026-04-31', '2026-06-00'])('%s is no date', (text) => {
    expect(tryParseDay(text)).toBeUndefined();
  });

  test('a month after 31 January is the end of February', () => {
    expect(formatDay(addMonths(parseDay('2028-01-31'), 1))).toBe('2028-02-29');
  });
});

describe('day counts', () => {
  test.each([
    ['30/360', '2026-01-31', '2026-02-28', 28 / 360],
    ['30/360', '2026-02-28', '2026-08-31', 183 / 360],
    ['30/360', '2026-01-30', '2026-03-31', 60 / 360],
    ['30E/360', '2026-02-28', '2026-08-31', 182 / 360],
    ['ACT/360', '2026-01-15', '2026-07-15', 181 / 360],
    ['ACT/365F', '2028-01-01', '2029-01-01', 366 / 365],
    ['ACT/ACT', '2003-11-01', '2004-05-01', 61 / 365 + 121 / 366],
  ] as const)('%s from %s to %s', (dayCount, from, to, fraction) => {
    expect(yearFraction(dayCount, parseDay(from), parseDay(to))).toBeCloseTo(fraction, 12);
  });
});

describe('payment dates', () => {
  const dates = (from: string, end: string, months: number) =>
    periodDates(parseDay(from), parseDay(end), months).map(formatDay);

  test('30 June rolls to 31 December', () => {
    expect(dates('2026-06-30', '2027-06-30', 6)).toEqual(['2026-06-30', '2026-12-31', '2027-06-30']);
  });

  test('a short February does not drag the earlier dates with it', () => {
    expect(dates('2027-01-01', '2027-03-30', 1)).toEqual(['2026-12-30', '2027-01-30', '2027-02-28', '2027-03-30']);
  });
});

describe('tenors', () => {
  test('sort by length, not as text', () => {
    const sorted = ['10Y', '18M', '1W', '2Y', '1Y'].map((tenor) => ({ tenor })).sort(byTenor);
    expect(sorted.map(({ tenor }) => tenor)).toEqual(['1W', '1Y', '18M', '2Y', '10Y']);
  });

  test('are added unadjusted', () => {
    expect(formatDay(addTenor(parseDay('2026-08-31'), '6M'))).toBe('2027-02-28');
    expect(['0M', '201Y', 'Y', '5'].some(isTenor)).toBe(false);
  });
});
