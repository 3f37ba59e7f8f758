import { describe, expect, test } from 'vitest';
import type { LoanRecord } from '../../../src-main/book/loan-record.ts';
import { runAssumptions } from '../../../src-main/runs/assumptions.ts';
import { runBook } from '../../../src-main/runs/run-book.ts';
import type { Run } from '../../../src-main/store/runs.ts';
import { cdsCurve, flatCurve, JUNE, plainLoan, smallBooks } from '../../support/small-book.ts';

const { services, store, bookOf } = smallBooks();

const callables = (count: number): LoanRecord[] =>
  Array.from({ length: count }, (_, at) =>
    plainLoan(`L${at + 1}`, { rate: 4 + at / 7, prepay: 'payment-dates', credit_curve: 'ACME' }),
  );

function creditBookOf(loans: LoanRecord[]) {
  const book = bookOf(loans);
  store.creditCurves.save(book.id, [cdsCurve('ACME', 120)]);
  return book;
}

const rowsOf = (run: Run) => [...store.grid.rows(run)];

/** Matches the same data, with each amount within a millionth. */
const nearly = (data: unknown): unknown =>
  JSON.parse(JSON.stringify(data), (_key, value) => (typeof value === 'number' ? expect.closeTo(value, 6) : value));

/** The plain loan on a flat curve, by hand. */
function plainValue(percent: number): number {
  const days = [365, 731, 1096, 1461, 1826];
  return days.reduce((sum, day, at) => sum + (at === 4 ? 1_050_000 : 50_000) * Math.exp((-percent * day) / 36_500), 0);
}

test("totals are the sums of the loans' figures, and the cash flows add up to the value", async () => {
  const run = await creditBookOf(callables(12)).value();
  const { statistics, cashFlows, cs01ByName } = run.summary.total!;
  const sum = (amounts: number[]) => amounts.reduce((total, amount) => total + amount);
  for (const field of ['value', 'optionValue', 'dv01', 'cs01', 'vega'] as const)
    expect(statistics[field]).toBeCloseTo(sum(rowsOf(run).map(({ result }) => result![field]!)), 6);
  expect(sum(cashFlows.map(({ presentValue }) => presentValue)) / statistics.value).toBeCloseTo(1, 6);
  expect(cs01ByName).toMatchObject([{ name: 'ACME', cs01: expect.closeTo(statistics.cs01!, 6) }]);
});

test('a run keeps its loans, curves, settings and results whatever changes later', async () => {
  const book = creditBookOf(callables(6));
  const run = await book.value();
  const rows = rowsOf(run);
  store.loans.update(book.id, 'L1', plainLoan('L1', { balance: 5 }));
  store.loans.delete(book.id, 'L2');
  await book.value();
  store.yieldCurves.save(book.id, [flatCurve(6)]);
  store.creditCurves.delete(book.id, 'ACME', JUNE);
  book.settle({ volBp: 50 });
  await book.value();
  expect([store.runs.get(run.id), rowsOf(run)]).toEqual([run, rows]);
  expect(store.loans.at(run, 'L2')).toEqual(rows[1].loan);
});

describe('a run', () => {
  const CHANGES: [string, boolean, (book: ReturnType<typeof bookOf>) => unknown][] = [
    ['an edit', true, ({ id }) => store.loans.update(id, 'A', plainLoan('A', { rate: 6 }))],
    ['a new loan', true, ({ id }) => store.loans.add(id, [plainLoan('B')])],
    ['a new quote', true, ({ id }) => store.yieldCurves.save(id, [flatCurve(4.01)])],
    ['a new credit curve', true, ({ id }) => store.creditCurves.save(id, [cdsCurve('ACME', 100)])],
    ['another date', true, ({ id }) => store.portfolios.update(id, { asOf: '2026-06-16' })],
    ['another setting', true, ({ settle }) => settle({ volBp: 90 })],
    ['a setting put back', false, ({ settle }) => [settle({ volBp: 90 }), settle({})]],
    ['a new name', false, ({ id }) => store.portfolios.update(id, { name: 'Renamed' })],
    ['a curve that is not in force', false, ({ id }) => store.yieldCurves.save(id, [flatCurve(9, '2026-01-15')])],
  ];
  test.each(CHANGES)('after %s is stale: %s', async (_name, isStale, change) => {
    const book = bookOf([plainLoan('A')]);
    const run = await book.value();
    change(book);
    expect(store.isStale(run)).toBe(isStale);
    const next = await book.value();
    expect([next.id !== run.id, store.isStale(next)]).toEqual([isStale, false]);
  });
});

describe('after an edit', () => {
  test('only that loan is valued, and the run is that of a fresh book', async () => {
    const loans = callables(12);
    const book = creditBookOf(loans);
    const first = await book.value();
    loans[3] = plainLoan('L4', { maturity: '2029-01-31', pd: 2 });
    store.loans.update(book.id, 'L4', loans[3]);
    store.loans.delete(book.id, loans.pop()!.id);

    const { run, revaluedCount } = await runBook(services, book.id);
    const fresh = await creditBookOf(loans).value();
    expect(revaluedCount).toBe(1);
    expect(run.summary).toEqual(nearly(fresh.summary));
    store.runs.delete(first.id);
    expect(rowsOf(run)).toEqual(rowsOf(fresh));
  });

  test('a mistyped balance leaves no rounding behind in the totals', async () => {
    const book = bookOf([plainLoan('A'), plainLoan('B'), plainLoan('C', { balance: 1e15 })]);
    await book.value();
    store.loans.update(book.id, 'C', plainLoan('C'));
    expect((await book.value()).summary.total!.totals.value).toBeCloseTo(3 * plainValue(4), 6);
  });
});

test('a loan that cannot be valued, or has matured, is reported and the others go on', async () => {
  const loans = [
    plainLoan('A'),
    plainLoan('B', { currency: 'CHF' }),
    plainLoan('C', { maturity: JUNE }),
    plainLoan('D'),
  ];
  const run = await bookOf(loans).value();
  expect(run.summary).toMatchObject({ count: 2, failedCount: 1, maturedCount: 1 });
  expect(run.summary.total!.totals.value).toBeCloseTo(2 * plainValue(4), 6);
  expect(rowsOf(run)[1].failure).toContain('no CHF yield curve');
  expect(runAssumptions(store, run).warnings).toContain('1 loan: could not be valued, and left out of the totals.');
});

test('each currency has its own curve, and they are added only at a given rate', async () => {
  const book = bookOf([plainLoan('A'), plainLoan('B', { currency: 'EUR' })]);
  store.yieldCurves.save(book.id, [flatCurve(2, JUNE, 'EUR')]);
  const { summary } = await book.value();
  expect(summary.total).toBeUndefined();
  expect(summary.currencies.map(({ totals }) => totals.value)).toEqual(nearly([plainValue(2), plainValue(4)]));

  book.settle({ reportingCurrency: 'USD', fx: { GBP: 1.3 } });
  const lacking = await book.value();
  expect(lacking.summary.total).toBeUndefined();
  expect(runAssumptions(store, lacking).warnings.join()).toContain('no exchange rate from EUR to USD');

  book.settle({ reportingCurrency: 'USD', fx: { EUR: 1.08 } });
  const { run, revaluedCount } = await runBook(services, book.id);
  expect([run.summary.total!.totals.value, revaluedCount]).toEqual(nearly([plainValue(4) + 1.08 * plainValue(2), 0]));
});

test('a book with no loans or no curve is refused', async () => {
  await expect(bookOf([]).value()).rejects.toThrow('no loans');
  const book = bookOf([plainLoan('A')]);
  store.portfolios.update(book.id, { asOf: '2020-01-01' });
  await expect(book.value()).rejects.toThrow('no yield curve dated 2020-01-01');
});

test('a curve that a loan takes only because it is named as its rating is an assumption', async () => {
  const book = bookOf([
    plainLoan('Unasked', { rating: 'AA' }),
    plainLoan('Named', { rating: 'BB', credit_curve: 'BB' }),
    plainLoan('Assigned', { rating: 'C' }),
  ]);
  store.creditCurves.save(
    book.id,
    ['AA', 'BB', 'C', 'D'].map((name) => cdsCurve(name, 100)),
  );
  book.settle({ creditAssignments: [{ by: 'rating', value: 'C', curve: 'C' }] });
  expect(runAssumptions(store, await book.value()).assumptions.join()).toContain('named as their rating: AA. If');
});
