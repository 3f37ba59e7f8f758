import { expect, test } from 'vitest';
import { DASH, formatAmount, formatBp, formatDate, formatPercent } from '../../src-renderer/components/format.ts';

test.each([null, undefined, NaN, Infinity])('%s is shown as a dash, with no unit', (figure) => {
  expect([formatAmount(figure), formatPercent(figure), formatBp(figure)]).toEqual([DASH, DASH, DASH]);
});

test('a loss that rounds to nothing has no sign', () => {
  expect(formatAmount(-0.2)).toBe(formatAmount(0));
});

test('a date keeps its day, and text that is no date is left alone', () => {
  expect(formatDate('2026-12-31')).toMatch(/31/);
  expect(formatDate('perpetual')).toBe('perpetual');
});
