import { read, utils } from '@e965/xlsx';
import Papa from 'papaparse';
import { describe, expect, test, vi } from 'vitest';
import { readTape } from '../../../src-main/files/tape/tape.ts';
import type { GridRow } from '../../../src-main/store/grid.ts';
import type { GridGroup } from '../../../src-main/store/groups.ts';
import { failureDetails } from '../../../src-main/store/results.ts';
import { apiOf } from '../../support/api.ts';
import { flatCurve, JUNE, plainLoan, smallBooks } from '../../support/small-book.ts';

const { services, store, bookOf } = smallBooks();
const api = apiOf(services);

const AWKWARD_COLUMN = `Desk "A".b's`;
const book = bookOf([
  plainLoan('A', { balance: 900, borrower: 'zeta 100%', segment: 'Retail', other: { [AWKWARD_COLUMN]: 'North' } }),
  plainLoan('B', { balance: 10_000, borrower: 'Ångström AB', segment: 'Retail', maturity: '2036-06-15' }),
  plainLoan('C', { balance: 50, borrower: 'Beta', segment: 'Corporate', prepay: 'anytime', maturity: '2028-06-15' }),
  plainLoan('D', { balance: 7000, borrower: 'alpha', segment: 'Retail', currency: 'EUR' }),
  plainLoan('E', { balance: 300, currency: 'CHF' }),
]);
store.yieldCurves.save(book.id, [flatCurve(2, JUNE, 'EUR')]);
const run = await book.value();

const page = (query: object): Promise<{ count: number; rows: GridRow[] }> =>
  api.post('/grid/page', { portfolioId: book.id, ...query });
const ids = async (query: object) => (await page(query)).rows.map(({ loan }) => loan.id).join('');
const groups = (query: object): Promise<{ count: number; groups: GridGroup[] }> =>
  api.post('/grid/groups', { portfolioId: book.id, ...query });

test.each([undefined, { column: 'segment' }, { column: 'value', descending: true }])(
  'pages sorted by %o cover the book once, and each knows the count',
  async (sort) => {
    const pages = await Promise.all([0, 2, 4, 6].map((offset) => page({ sort, offset, limit: 2 })));
    expect(pages.map(({ count }) => count)).toEqual([5, 5, 5, 5]);
    expect(pages.flatMap(({ rows }) => rows)).toEqual((await page({ sort })).rows);
  },
);

test.each([
  ['balance', false, 'CEADB'],
  ['borrower', false, 'DCABE'],
  ['segment', true, 'ABDCE'],
  ['value', false, 'CADBE'],
  ['value', true, 'BDACE'],
  ['duration', false, 'CADBE'],
])('sorting by %s, descending %s, gives %s, with blanks last', async (column, descending, order) => {
  expect(await ids({ sort: { column, descending } })).toBe(order);
});

test.each([
  [{ search: 'RETAIL ALPHA' }, 'D'],
  [{ search: 'ångSTRÖM' }, 'B'],
  [{ search: '%' }, 'A'],
  [{ search: '_' }, ''],
  [{ search: "'; DROP TABLE loans; --" }, ''],
  [{ filters: [{ column: 'segment', values: ['Corporate', null] }] }, 'CE'],
  [{ filters: [{ column: 'balance', least: 300, most: 7000 }] }, 'ADE'],
  [{ filters: [{ column: 'maturity', most: '2030-01-01' }] }, 'C'],
  [{ filters: [{ column: 'optionBp', least: 1 }] }, 'C'],
  [{ filters: [{ column: 'dv01_10Y', least: 1 }] }, 'B'],
  [{ filters: [{ column: 'status', values: ['failed'] }] }, 'E'],
  [{ filters: [{ column: `other.${AWKWARD_COLUMN}`, values: ['North'] }] }, 'A'],
  [{ search: 'retail', filters: [{ column: 'currency', values: ['USD'] }] }, 'AB'],
])('%j finds "%s"', async (query, found) => {
  expect(await ids(query)).toBe(found);
});

test('an unknown column is refused', async () => {
  for (const column of ['1; DROP TABLE loans', 'constructor']) {
    const failure = await api.failure('POST', '/grid/page', { portfolioId: book.id, sort: { column } });
    expect(failure.message).toContain('There is no column');
  }
});

test('groups never mix currencies, and their ratios are those of their sums', async () => {
  const { groups: found } = await groups({ groupBy: 'segment' });
  expect(
    found.map(({ key, currency, count, balance, totals }) => [key, currency, count, balance, totals?.count]),
  ).toEqual([
    ['Corporate', 'USD', 1, 50, 1],
    ['Retail', 'EUR', 1, 7000, 1],
    ['Retail', 'USD', 2, 10_900, 2],
    [null, 'CHF', 1, 300, undefined],
  ]);
  const [a, b] = (await page({})).rows.map(({ result }) => result!);
  expect(found[2].statistics!.duration).toBeCloseTo((1e4 * (a.dv01! + b.dv01!)) / (a.value + b.value), 10);
});

test("groups can be ranked and cut short, and in full detail give the run's totals", async () => {
  const top = await groups({ groupBy: 'maturityYear', sort: { column: 'value', descending: true }, limit: 1 });
  expect(top).toMatchObject({ count: 5, groups: [{ key: '2036' }] });
  const { groups: byCurrency } = await groups({ detail: 'full', filters: [{ column: 'status', values: ['valued'] }] });
  // SQLite's sums are compensated, so their last bit can differ.
  const rounded = (parts: { statistics?: object }[]) =>
    JSON.parse(JSON.stringify(parts.map(({ statistics }) => statistics)), (_, figure) =>
      typeof figure === 'number' ? figure.toPrecision(11) : figure,
    );
  expect(rounded(byCurrency)).toEqual(rounded(run.summary.currencies));
});

test.each(['count', 'balance', 'cleanPrice', 'optionBp', 'duration', 'convexity', 'expectedLife', 'delta', 'vega'])(
  'groups of one loan each are ranked by %s as the loans are',
  async (column) => {
    const sort = { column, descending: true };
    const ranked = (await groups({ groupBy: 'id', sort })).groups.map(({ key }) => key).join('');
    expect(ranked).toBe(await ids(column === 'count' ? {} : { sort }));
  },
);

test('a number that is grouped by keeps every digit, and a scrolled page follows a change', async () => {
  const loans = Array.from({ length: 9000 }, (_, at) =>
    plainLoan(`L${at}`, { balance: at + 1, rate: at % 2 ? 0.1 + 0.2 : 5 }),
  );
  const { id: portfolioId } = bookOf(loans);
  expect((await groups({ portfolioId, groupBy: 'rate' })).groups).toEqual([
    { key: 0.1 + 0.2, currency: 'USD', count: 4500, balance: 4500 * 4501 },
    { key: 5, currency: 'USD', count: 4500, balance: 4500 ** 2 },
  ]);
  const deep = { portfolioId, sort: { column: 'balance' }, offset: 8000, limit: 1 };
  expect(await ids(deep)).toBe('L8000');
  store.loans.delete(portfolioId, 'L0');
  expect(await ids(deep)).toBe('L8001');
});

test('a book that is not valued is grouped too, and the groups follow a change', async () => {
  const { id } = bookOf([plainLoan('A', { balance: 1, segment: 'X' }), plainLoan('B', { balance: 20, rating: 'Y' })]);
  const balances = async (groupBy: string) =>
    (await groups({ portfolioId: id, groupBy })).groups.map(({ key, balance }) => `${key} ${balance}`).join();
  expect(await balances('segment')).toBe('X 1,null 20');
  expect(await balances('rating')).toBe('Y 20,null 1');
  store.loans.add(id, [plainLoan('C', { balance: 300, rating: 'Y' })]);
  expect(await balances('rating')).toBe('Y 320,null 1');
});

test('an edited loan shows no result until it is valued again', async () => {
  const { id, value } = bookOf([plainLoan('A'), plainLoan('B')]);
  const earlier = await value();
  store.loans.update(id, 'A', plainLoan('A', { rate: 6 }));
  expect((await page({ portfolioId: id })).rows.map(({ result }) => result !== undefined)).toEqual([false, true]);
  expect((await page({ portfolioId: id, runId: earlier.id })).rows[0]).toMatchObject({ loan: { rate: 5 }, result: {} });
});

describe('an export', async () => {
  const NAMES = ['=1+1', '@SUM(A1)', '-2+3', '<script>alert(1)</script>', "'; DROP TABLE loans", 'a,"b"', '007'];
  const loans = NAMES.map((name) => plainLoan(name, { borrower: name, other: { '=note': name } }));
  const hostile = bookOf(loans);
  await hostile.value();
  const exported = async (format: string, query = {}) =>
    (await api.send('POST', '/grid/export', { portfolioId: hostile.id, format, ...query })).bytes();

  test.each([{}, { groupBy: 'other.=note' }])('of %o holds no formula', async (query) => {
    const csv = Papa.parse<string[]>(new TextDecoder().decode(await exported('csv', query)).trim()).data;
    expect(csv).toHaveLength(NAMES.length + 1);
    expect(csv.flat().filter((cell) => /^[=+@-]/.test(cell) && Number.isNaN(Number(cell)))).toEqual([]);
    const [sheet] = Object.values(read(await exported('xlsx', query)).Sheets);
    expect(Object.values(sheet).filter((cell) => cell.f)).toEqual([]);
    const firstColumn = utils.sheet_to_json<string[]>(sheet, { header: 1 }).map(([cell]) => cell);
    expect(firstColumn.slice(1).sort()).toEqual(NAMES.toSorted());
  });

  test.each(['csv', 'xlsx'])('as %s can be imported again', async (format) => {
    const tape = await readTape({ name: `loans.${format}`, bytes: await exported(format) }, { asOf: JUNE });
    expect(tape.loans).toMatchObject(loans);
  });

  test('too large for a workbook is refused, with the way out', async () => {
    vi.spyOn(store.grid, 'count').mockReturnValueOnce(50_001);
    const failure = await api.failure('POST', '/grid/export', { portfolioId: book.id, format: 'xlsx' });
    expect(failure.message).toContain('50,000 rows. Export a CSV file');
  });

  test('follows the search and the sort, with every digit', async () => {
    const query = { portfolioId: book.id, search: 'retail', sort: { column: 'balance' } };
    const text = new TextDecoder().decode(await exported('csv', query)).trim();
    const rows = Papa.parse<Record<string, string>>(text, { header: true }).data;
    const shown = (await page(query)).rows.map(({ loan, result }) => [loan.id, result!.value]);
    expect(rows.map((row) => [row.id, Number(row.Value)])).toEqual(shown);
  });
});

test("results go with their run or portfolio, leave their neighbours', and cannot be saved afterwards", async () => {
  const resultCount = () => store.connection.number('SELECT count(*) FROM results');
  const before = resultCount();
  const books = ['A', 'B', 'C'].map((id) => bookOf([plainLoan(id), plainLoan(`${id}2`)]));
  const runs = [];
  for (const { value } of books) runs.push(await value());
  store.runs.delete(runs[1].id);
  expect(runs.map((each) => store.grid.count(each, { filters: [{ column: 'status', values: ['valued'] }] }))).toEqual([
    2, 0, 2,
  ]);
  store.portfolios.delete(books[0].id);
  expect(resultCount()).toBe(before + 2);
  const late = { details: [failureDetails('Too late.')], figures: new Float64Array() };
  expect(() => store.results.save(runs[0].resultSet, [1], late, 'all')).toThrow(/deleted meanwhile/);
});
