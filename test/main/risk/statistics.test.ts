import { expect, it } from 'vitest';
import type { LoanRecord } from '../../../src-main/book/loan-record.ts';
import { groupRequest, groupStatistics } from '../../../src-main/risk/groups.ts';
import { scenarioSettings } from '../../../src-main/risk/scenario-settings.ts';
import { runScenarios } from '../../../src-main/risk/scenarios.ts';
import { cdsCurve, flatCurve, JUNE, plainLoan, smallBooks } from '../../support/small-book.ts';

const { services, store, bookOf } = smallBooks();
const sum = (figures: number[]) => figures.reduce((total, figure) => total + figure, 0);

const risky = { prepay: 'payment-dates', frequency: 'quarterly', repayment: 'linear', credit_curve: 'ACME' } as const;
const floating = { ...risky, rate_type: 'floating', margin_bp: 170 } as const;
const KINDS: [string, Partial<LoanRecord>, object][] = [
  ['a fixed loan', { ...risky, rate: 5.6 }, {}],
  ['a floater', floating, {}],
  ['a floored floater', { ...floating, floor: 3, margin_bp: 120 }, {}],
  ['a fixed speed', { ...risky, rate: 6 }, { prepayment: { rule: { kind: 'cpr', cpr: 10 } } }],
  [
    'a behavioural loan',
    { ...risky, rate: 7, frequency: 'monthly' },
    { prepayment: { rule: { kind: 'behavioural' } } },
  ],
];

it.each(KINDS)('has monthly cash flows that reprice %s, and risk that adds up', async (_, terms, settings) => {
  const book = bookOf([plainLoan('A', terms)]);
  store.creditCurves.save(book.id, [cdsCurve('ACME', 150)]);
  book.settle(settings);
  const run = await book.value();
  const { cashFlows, statistics, cs01ByName, optionCs01ByName } = run.summary.total!;
  const discounted = cashFlows.map(({ month, interest, principal, prepayment, recovery }) => {
    const years = (Date.parse(`${month}-15`) - Date.parse(JUNE)) / 864e5 / 365;
    return (interest + principal + prepayment + recovery) * Math.exp(-0.04 * years);
  });
  expect(sum(cashFlows.map(({ presentValue }) => presentValue)) / statistics.value).toBeCloseTo(1, 6);
  // Recoveries fall on any day of their month.
  expect(sum(discounted) / statistics.value).toBeCloseTo(1, 4);
  for (const kind of ['interest', 'principal', 'prepayment', 'recovery'] as const)
    expect(sum(cashFlows.map((month) => month[kind]))).toBeGreaterThan(0);
  expect(sum(Object.values(statistics.keyRateDv01!))).toBeCloseTo(statistics.dv01!, 1);
  expect(sum(cs01ByName[0].byTenor.map(({ cs01 }) => cs01))).toBeCloseTo(statistics.cs01!, 6);
  expect(statistics.option!.cs01).not.toBe(0);
  expect(sum(optionCs01ByName[0].byTenor.map(({ cs01 }) => cs01))).toBeCloseTo(statistics.option!.cs01, 6);
  expect(statistics.jumpToDefault).toBeCloseTo(0.4e6 - statistics.value, 4);

  const custom = [-1, 1].map((fundingBp) => ({ name: `Funding ${fundingBp}`, fundingBp }));
  const { total } = await runScenarios(services, run, undefined, scenarioSettings.parse({ ladderBp: [], custom }));
  const [cheaper, dearer] = total!.scenarios.slice(-2);
  expect((cheaper.value - dearer.value) / 2 / statistics.fundingDv01!).toBeCloseTo(1, 1);
});

it('groups a book in two currencies at the given rate, and never without one', async () => {
  const book = bookOf([
    plainLoan('A', { segment: 'Retail', balance: 3e6, prepay: 'anytime', rate: 4.2 }),
    plainLoan('B', { segment: 'Farms', balance: 2.5e6 }),
    plainLoan('C', { segment: 'Farms', currency: 'EUR' }),
    plainLoan('D', { currency: 'EUR', balance: 2e6 }),
  ]);
  store.yieldCurves.save(book.id, [flatCurve(2, JUNE, 'EUR')]);
  async function groupsOf(request = {}) {
    const { groups, more } = groupStatistics(
      store,
      await book.value(),
      groupRequest.parse({ groupBy: 'segment', ...request }),
    );
    return { groups, more, balances: groups.map(({ key, balance }) => `${key} ${balance / 1e6}`) };
  }
  await expect(groupsOf()).rejects.toThrow('no exchange rates');
  expect((await groupsOf({ currency: 'EUR' })).balances).toEqual(['null 2', 'Farms 1']);

  book.settle({ reportingCurrency: 'USD', fx: { EUR: 1.25 } });
  const { groups, balances } = await groupsOf();
  const { statistics } = (await book.value()).summary.total!;
  expect(balances).toEqual(['Farms 3.75', 'Retail 3', 'null 2.5']);
  expect(sum(groups.map(({ dv01 }) => dv01!))).toBeCloseTo(statistics.dv01!, 6);
  expect(sum(groups.map(({ option }) => option!.vega))).toBeCloseTo(statistics.option!.vega, 6);
  expect(await groupsOf({ limit: 2 })).toMatchObject({ more: true, balances: ['Farms 3.75', 'Retail 3'] });
  expect((await groupsOf({ order: 'vega' })).groups[0].key).toBe('Retail');
});

it('ranks a borrower by all its currencies together, though it leads in none', async () => {
  const book = bookOf([
    plainLoan('A', { borrower: 'Dollars', balance: 3e6 }),
    plainLoan('B', { borrower: 'Euros', balance: 3e6, currency: 'EUR' }),
    plainLoan('C', { borrower: 'Both', balance: 2e6 }),
    plainLoan('D', { borrower: 'Both', balance: 2e6, currency: 'EUR' }),
  ]);
  store.yieldCurves.save(book.id, [flatCurve(2, JUNE, 'EUR')]);
  book.settle({ reportingCurrency: 'USD', fx: { EUR: 1.25 } });
  expect(
    groupStatistics(store, await book.value(), groupRequest.parse({ groupBy: 'borrower', limit: 1 })),
  ).toMatchObject({
    groups: [{ key: 'Both', count: 2, balance: 4.5e6 }],
    more: true,
  });
});
