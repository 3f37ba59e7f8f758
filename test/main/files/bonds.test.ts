import { describe, expect, test } from 'vitest';
import type { FileAnswers } from '../../../src-main/files/answers.ts';
import { readBonds } from '../../../src-main/files/bonds.ts';

const read = (lines: string[], answers: FileAnswers = { asOf: '2026-06-15' }) =>
  readBonds({ name: 'bonds.csv', bytes: new TextEncoder().encode(lines.join('\n')) }, answers);

describe('a file of bonds', () => {
  test('needs only coupon, maturity and price, and says what it assumed', async () => {
    const { bonds, assumptions } = await read(['coupon,maturity,price', '5.25,2031-03-01,101.5']);
    expect(bonds).toEqual([
      {
        row: 2,
        id: '2',
        coupon: 5.25,
        maturity: '2031-03-01',
        price: 101.5,
        frequency: 'semiannual',
        dayCount: '30/360',
      },
    ]);
    expect(assumptions.join(' ')).toMatch(/frequency, it is semiannual.*day count, it is 30\/360/);
  });

  test('is read from a German spreadsheet', async () => {
    const { bonds, currency } = await read(['WKN;Kupon;Fälligkeit;Kurs;Währung', 'A1;3,25;25.03.2031;99,45;EUR']);
    expect(bonds).toMatchObject([{ id: 'A1', coupon: 3.25, maturity: '2031-03-25', price: 99.45 }]);
    expect(currency).toBe('EUR');
  });

  test('takes conventions and a currency that are set, where it has none', async () => {
    const { bonds, currency } = await read(
      ['coupon,maturity,price,frequency', '5,2031-03-01,99,', '5,2032-03-01,99,quarterly'],
      {
        asOf: '2026-06-15',
        currency: 'GBP',
        set: { frequency: 'annual' },
      },
    );
    expect(bonds.map(({ frequency }) => frequency)).toEqual(['annual', 'quarterly']);
    expect(currency).toBe('GBP');
  });

  test('shows the unit and frequency of its coupons by its accrued interest', async () => {
    // 273 days of a yearly coupon, 92 of another, and 92 of 184 days of a half-yearly one.
    const { bonds, asOf } = await read(
      [
        'issuer,coupon,maturity,price,accrued,today',
        'Yearly,0.05,2030-09-15,101,3.7397,2026-06-15',
        'Yearly,0.04,2033-03-15,99,1.0082,2026-06-15',
        'Half-yearly,0.06,2031-09-15,104,1.5,2026-06-15',
      ],
      {},
    );
    expect(asOf).toBe('2026-06-15');
    expect(bonds.map(({ coupon, frequency }) => [coupon, frequency])).toEqual([
      [5, 'annual'],
      [4, 'annual'],
      [6, 'semiannual'],
    ]);
  });

  test('rejects bad rows and skips bonds that cannot be fitted, each with its row and cause', async () => {
    const { bonds, rejected, skipped } = await read([
      'id,coupon,maturity,price,callable,coupon type',
      'A,5,2031-03-01,101,no,fixed',
      'A,5,2032-03-01,101,no,fixed',
      'B,5,2031-03-01,-3,no,fixed',
      'C,5,2031-02-30,101,no,fixed',
      'D,5,2026-06-15,100,no,fixed',
      'E,5,2031-03-01,101,yes,fixed',
      'F,5,2031-03-01,101,no,floating',
      'G,5,perpetual,80,no,fixed',
    ]);
    expect(bonds.map(({ id }) => id)).toEqual(['A']);
    expect(rejected.map(({ row, column }) => `${row} ${column}`)).toEqual(['3 id', '4 price', '5 maturity']);
    expect(skipped.map(({ row, reason }) => `${row} ${reason}`).join(' ')).toMatch(
      /6 It matured.*7 A callable.*8 A floating.*9 A perpetual/,
    );
  });

  test('gives one day of a history, the latest unless asked', async () => {
    const history = ['id,coupon,maturity,price,date', 'A,5,2031-03-01,101,2026-06-12', 'A,5,2031-03-01,102,2026-06-15'];
    expect((await read(history, {})).bonds).toMatchObject([{ price: 102 }]);
    expect((await read(history, { asOf: '2026-06-12' })).bonds).toMatchObject([{ price: 101 }]);
    await expect(read(history, { asOf: '2026-06-13' })).rejects.toThrow(/no prices of 2026-06-13/);
  });

  test.each([
    [['coupon,maturity,price,currency', '5,2031-03-01,99,EUR', '5,2032-03-01,99,USD'], /several currencies/],
    [['coupon,maturity,price', '0.05,2031-03-01,99', '0.04,2032-03-01,99'], /--rate-unit|--unit/],
    [['coupon,maturity', '5,2031-03-01'], /price/],
    [['coupon,maturity,price', '5,2020-03-01,99'], /no bond that can be used. Row 2: It matured/],
  ])('is never guessed at: %j', async (lines, cause) => {
    await expect(read(lines)).rejects.toThrow(cause);
  });

  test('needs a date for its prices', async () => {
    await expect(read(['coupon,maturity,price', '5,2031-03-01,99'], {})).rejects.toThrow(/--as-of/);
  });
});
