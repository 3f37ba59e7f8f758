import { describe, expect, test } from 'vitest';
import type { Statistics } from '../../../src-main/runs/statistics.ts';
import { plainLoan, smallBooks } from '../../support/small-book.ts';

const { store, bookOf } = smallBooks();

const SEGMENTS = ['Homes', 'homes', 'Farms', undefined];
const book = bookOf(
  Array.from({ length: 24 }, (_, at) =>
    plainLoan(`L${at}`, {
      segment: SEGMENTS[at % SEGMENTS.length],
      balance: 1000 * (at + 1),
      rate: 3 + at / 7,
      maturity: `${2026 + (at % 9)}-03-15`,
      prepay: 'payment-dates',
      pd: at % 3,
    }),
  ),
);
book.settle({ prepayment: { bySegment: { Homes: { kind: 'behavioural' } }, simulation: { paths: 256 } } });

/** Each number by its path, less the ratios, which do not add. */
const amountsOf = (figures: object, path = ''): [string, number][] =>
  Object.entries(figures).flatMap(([name, figure]): [string, number][] => {
    if (/^(duration|convexity|expectedLife|delta|gamma|.*s01ByTenor|notices)$/.test(name)) return [];
    if (typeof figure === 'number') return [[path + name, figure]];
    return figure && typeof figure === 'object' ? amountsOf(figure, `${path}${name}.`) : [];
  });

describe.each(['all', 'value'] as const)('a run of %s measures', async (measures) => {
  const run = await book.value(measures);

  test("has groups that add up their own loans' figures, standard errors too", () => {
    const rows = [...store.grid.rows(run)];
    const { groups } = store.groups.list(run, { groupBy: 'segment' });
    expect(groups.map(({ key, statistics }) => [key, 'standardErrors' in statistics!])).toEqual([
      ['Farms', false],
      ['Homes', true],
      ['homes', false],
      [null, false],
    ]);
    for (const { key, count, totals, statistics } of groups) {
      const own = rows.filter(({ loan }) => (loan.segment ?? null) === key);
      const valued = own.flatMap(({ result }) => result ?? []);
      expect([count, totals!.count]).toEqual([own.length, valued.length]);
      const sums: Record<string, number> = {};
      for (const [path, amount] of valued.flatMap((result) => amountsOf(result)))
        sums[path] = (sums[path] ?? 0) + amount;
      const expected = Object.entries(sums).map(([path, sum]) => [path, expect.closeTo(sum, 7)]);
      expect(Object.fromEntries(amountsOf(statistics!))).toEqual(Object.fromEntries(expected));
    }
  });

  test('gives the same first groups with a limit as without', () => {
    const query = { groupBy: 'maturityYear', sort: { column: 'optionBp', descending: true } };
    const { count, groups } = store.groups.list(run, query);
    expect(groups).toHaveLength(9);
    expect(groups.at(-1)).toEqual({ key: '2026', currency: 'USD', count: 3, balance: 30_000 });
    expect(store.groups.list(run, { ...query, limit: 3 })).toEqual({ count, groups: groups.slice(0, 3) });
  });
});

test.each([
  ['headline', (all: Statistics) => [all.value, all.duration, all.convexity, all.expectedLife, all.option!.delta]],
  ['option', ({ option }: Statistics) => ({ ...option, keyRateDv01: undefined })],
  ['keyRates', (all: Statistics) => [all.dv01, all.keyRateDv01]],
  ['optionKeyRates', ({ option }: Statistics) => [option!.dv01, option!.keyRateDv01]],
] as const)('the detail "%s" gives its figures as full detail does', async (detail, shown) => {
  const run = await book.value();
  const [some, full] = [detail, 'full' as const].map((each) =>
    store.groups.list(run, { groupBy: 'segment', detail: each }).groups.map(({ statistics }) => shown(statistics!)),
  );
  expect(some).toEqual(full);
});

test('where no loan matches there are no groups', async () => {
  expect(store.groups.list(await book.value(), { search: 'nobody' })).toEqual({ count: 0, groups: [] });
});
