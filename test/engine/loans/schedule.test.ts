import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { penaltyOn } from '../../../src-engine/loans/penalty.ts';
import { buildSchedule } from '../../../src-engine/loans/schedule.ts';
import { FREQUENCIES } from '../../../src-engine/time/periods.ts';
import { addMonths, formatDay, parseDay } from '../../../src-engine/time/day.ts';
import { AS_OF, loanWith } from '../../support/engine.ts';

const scheduleOf = (changes) => buildSchedule(loanWith(changes), AS_OF);

describe('a schedule', () => {
  test('of 200,000 at 6% over 30 years pays 1,199.10 every month', () => {
    const { principal, balances } = scheduleOf({
      repayment: 'annuity',
      frequency: 'monthly',
      rate: 0.06,
      maturity: addMonths(AS_OF, 360),
    });
    expect(principal).toHaveLength(360);
    principal.forEach((part, month) => expect(200_000 * (part + balances[month] * 0.005)).toBeCloseTo(1199.1, 2));
  });

  test('leaves the balloon on top of the last instalment, after an interest-only period', () => {
    const terms = {
      balance: 100,
      balloon: 40,
      repayment: 'linear',
      frequency: 'annual',
      maturity: addMonths(AS_OF, 60),
    };
    const { principal } = scheduleOf({ ...terms, interestOnlyUntil: addMonths(AS_OF, 24) });
    expect(principal.map((part) => Math.round(part * 1e6) / 1e4)).toEqual([0, 0, 20, 20, 60]);
  });

  test('takes custom instalments on their own dates, and ignores those already paid', () => {
    const instalments = [
      { date: AS_OF, amount: 50 },
      { date: parseDay('2026-11-03'), amount: 25 },
    ];
    const { dates, principal } = scheduleOf({
      balance: 100,
      repayment: 'custom',
      instalments,
      frequency: 'annual',
      maturity: parseDay('2028-01-10'),
    });
    expect(dates.map(formatDay)).toEqual(['2026-11-03', '2027-01-10', '2028-01-10']);
    expect(principal).toEqual([0.25, 0, 0.75]);
  });

  test('accrues a short first period from the start date', () => {
    const { starts, fractions } = scheduleOf({ start: parseDay('2026-06-10'), maturity: parseDay('2028-07-25') });
    expect([formatDay(starts[0]), fractions[0]]).toEqual(['2026-06-10', 45 / 360]);
  });

  test('always repays the whole balance, on rising dates after the as-of date', () => {
    const terms = fc.record({
      maturity: fc.integer({ min: AS_OF + 1, max: AS_OF + 15000 }),
      rate: fc.integer({ min: -100, max: 3000 }).map((bp) => bp / 1e4),
      frequency: fc.constantFrom(...FREQUENCIES),
      repayment: fc.constantFrom('bullet', 'annuity', 'linear'),
    });
    const property = fc.property(terms, (changes) => {
      const { starts, dates, principal } = scheduleOf(changes);
      expect(principal.reduce((sum, part) => sum + part)).toBeCloseTo(1, 12);
      expect(principal.every((part, period) => part >= 0 && dates[period] > starts[period])).toBe(true);
      expect(starts[0] <= AS_OF && dates[0] > AS_OF).toBe(true);
    });
    fc.assert(property, { seed: 2 });
  });

  test.each([
    [{ maturity: AS_OF }, /matured on 2026-06-15/],
    [{ start: AS_OF + 1 }, /starts on 2026-06-16/],
    [{ maturity: addMonths(AS_OF, 1300) }, /limit of 100 years/],
    [{ repayment: 'linear', balloon: 2 }, /balloon is larger/],
    [{ repayment: 'custom' }, /needs its instalments/],
    [{ repayment: 'custom', instalments: [{ date: AS_OF + 9, amount: 2 }] }, /more than the balance/],
  ])('is refused for %j', (changes, cause) => {
    expect(() => scheduleOf(changes)).toThrow(cause);
  });
});

test('a step-down penalty changes on each anniversary, and then ends', () => {
  const terms = loanWith({ start: parseDay('2025-03-10'), penalty: [0.05, 0.04] });
  const days = ['2026-03-09', '2026-03-10', '2027-03-09', '2027-03-10'];
  expect(days.map((day) => penaltyOn(terms, parseDay(day)))).toEqual([0.05, 0.04, 0.04, 0]);
});
