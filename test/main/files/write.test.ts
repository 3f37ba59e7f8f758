import { read } from '@e965/xlsx';
import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { PREPAY_RIGHTS, RATE_TYPES } from '../../../src-engine/loans/terms.ts';
import { DAY_COUNTS } from '../../../src-engine/time/day-count.ts';
import { FREQUENCIES } from '../../../src-engine/time/periods.ts';
import type { LoanRecord } from '../../../src-main/book/loan-record.ts';
import { tapeSheet } from '../../../src-main/files/tape/export.ts';
import { writeCsv, writeXlsx } from '../../../src-main/files/write.ts';
import { SEEDED, tapeOf } from './reading.ts';

const HOSTILE = [
  '=1+1',
  '+1+1',
  '-1+1',
  '@SUM(A1)',
  "'=1",
  '="x"',
  'a;=1+1',
  '<script>alert(1)</script>',
  "'; DROP TABLE loans",
];

describe('text stays text', () => {
  const sheet = { name: 'a/b:c', columns: ['=heading', 'figure'], rows: HOSTILE.map((text) => [text, -1.5]) };

  test('no CSV cell starts a formula, and a negative number stays a number', () => {
    const [headings, ...rows] = Papa.parse<string[]>(writeCsv(sheet).trim(), { delimiter: ',' }).data;
    expect([headings, ...rows].filter(([text]) => /^[=+@-]/.test(text))).toEqual([]);
    expect(rows.map(([, figure]) => figure)).toEqual(HOSTILE.map(() => '-1.5'));
    expect(writeCsv(sheet)).toContain('"a;=1+1"');
  });

  test('a workbook holds it as strings, beside real numbers and dates', async () => {
    const dated = { name: 'a/b:c', columns: [{ heading: 'day', format: 'date' }], rows: [['2031-01-01'], [NaN]] };
    const book = read(await writeXlsx([sheet, dated]), { dense: true });
    const [texts, days] = book.SheetNames.map((name) => book.Sheets[name]['!data']!.slice(1));
    expect(texts.map(([{ t, v, f }, figure]) => [t, v, f, figure.v])).toEqual(
      HOSTILE.map((text) => ['s', text, undefined, -1.5]),
    );
    expect(days.flat()).toMatchObject([{ t: 'n', v: 47_849 }]);
  });
});

describe('export, then import', () => {
  const scaled = (least: number, most: number, places: number) =>
    fc.integer({ min: least * 10 ** places, max: most * 10 ** places }).map((count) => count / 10 ** places);
  const day = (from: string, to: string) =>
    fc
      .date({ min: new Date(from), max: new Date(to), noInvalidDate: true })
      .map((date) => date.toISOString().slice(0, 10));
  const text = fc
    .oneof(
      fc.constantFrom(...HOSTILE, '007', '1E5', '3/4/5', 'NA', '_x0041_'),
      fc.string({ unit: fc.constantFrom(...'aZ09é株 ,;|\t\n"\'=-<&\\'), maxLength: 10 }),
    )
    .map((written) => written.trim() || 'blank');

  const needed = {
    id: text,
    currency: fc.constantFrom('USD', 'EUR', 'JPY'),
    balance: scaled(1, 1e10, 2),
    start: day('1990-01-01', '2026-06-15'),
    maturity: day('2026-06-16', '2100-01-01'),
    rate: scaled(1, 30, 4),
    rate_type: fc.constantFrom(...RATE_TYPES),
    frequency: fc.constantFrom(...FREQUENCIES),
    day_count: fc.constantFrom(...DAY_COUNTS),
    repayment: fc.constantFrom('bullet', 'annuity', 'linear'),
    prepay: fc.constantFrom(...PREPAY_RIGHTS),
  };
  const optional = {
    borrower: text,
    rating: text,
    margin_bp: scaled(-50, 2000, 3),
    floor: scaled(-1, 2, 3),
    cap: scaled(2, 12, 3),
    balloon: scaled(0, 1, 2),
    lockout_end: day('2020-01-01', '2040-01-01'),
    instalments: fc.array(fc.record({ date: day('2027-01-01', '2040-01-01'), amount: scaled(0, 1e6, 2) }), {
      minLength: 1,
      maxLength: 3,
    }),
    penalty: fc.array(scaled(0, 6, 2), { minLength: 1, maxLength: 4 }).map((steps) => steps.join('/')),
    pd: scaled(0, 30, 3),
    recovery: scaled(2, 100, 1),
    price: scaled(2, 150, 3),
    other: fc.record({ Region: text }),
  };
  const loan = fc.record({ ...needed, ...optional }, { requiredKeys: Object.keys(needed) as (keyof typeof needed)[] });
  const books = fc.uniqueArray(loan as fc.Arbitrary<LoanRecord>, {
    selector: ({ id }) => id,
    minLength: 1,
    maxLength: 5,
  });

  test.each([
    ['CSV', 100, async (loans: LoanRecord[]) => writeCsv(tapeSheet(loans))],
    ['a workbook', 25, (loans: LoanRecord[]) => writeXlsx([tapeSheet(loans)])],
  ])('gives the same loans through %s', async (_, numRuns, exported) => {
    const same = fc.asyncProperty(books, async (loans) => {
      expect(await tapeOf(await exported(loans))).toMatchObject({ loans, rejected: [] });
    });
    await fc.assert(same, { ...SEEDED, numRuns });
  });
});
