import { expect, test } from 'vitest';
import { dateTicks } from '../../src-renderer/charts/date-scale.ts';

const ticks = (from: string, to: string, width: number) =>
  dateTicks(Date.parse(from), Date.parse(to), width).map((time) => new Date(time).toISOString().slice(0, 10));

test('ticks fall on round years or months inside the range, as many as fit', () => {
  expect(ticks('2026-06-15', '2056-06-15', 350)).toEqual(
    ['2030', '2035', '2040', '2045', '2050', '2055'].map((year) => `${year}-01-01`),
  );
  expect(ticks('2026-07-01', '2027-06-15', 350)).toEqual(['2026-07-01', '2026-10-01', '2027-01-01', '2027-04-01']);
});
