import { describe, expect, it } from 'vitest';
import type { LoanRecord } from '../../../src-main/book/loan-record.ts';
import { hedgeRequest } from '../../../src-main/risk/hedge-request.ts';
import { assessHedge, proposeHedge } from '../../../src-main/risk/hedges.ts';
import type { HedgeTable } from '../../../src-main/risk/results.ts';
import { runScenarios } from '../../../src-main/risk/scenarios.ts';
import type { Trade } from '../../../src-main/risk/trade.ts';
import type { Run } from '../../../src-main/store/runs.ts';
import { flatCurve, JUNE, plainLoan, smallBooks } from '../../support/small-book.ts';

const { services, store, bookOf } = smallBooks();

async function hedged(run: Run, request = {}) {
  const proposal = await proposeHedge(services, run, hedgeRequest.parse(request));
  return assessHedge(services, run, proposal, { scenarios: await runScenarios(services, run) });
}

const prepayable = (id: string, changes: Partial<LoanRecord> = {}) =>
  plainLoan(id, { prepay: 'anytime', frequency: 'quarterly', rate: 4.3, ...changes });
const worstLoss = ({ scenarios }: HedgeTable, side: 'hedged' | 'unhedged') =>
  -Math.min(...scenarios.map((scenario) => scenario[side]));
const gross = (amounts: number[]) => amounts.reduce((sum, amount) => sum + Math.abs(amount), 0);

describe('the default proposal', () => {
  const mortgage = prepayable('A', { maturity: '2054-01-15', repayment: 'annuity', frequency: 'monthly', rate: 5 });
  it.each([
    ['one loan', [prepayable('A', { maturity: '2033-09-15' })], 4, {}],
    [
      'a short book',
      [prepayable('A', { maturity: '2027-12-15', rate: 4 }), plainLoan('B', { maturity: '2027-03-01' })],
      4,
      {},
    ],
    ['a long book', [mortgage, plainLoan('B', { maturity: '2066-06-15' })], 4, {}],
    ['negative rates', [prepayable('A', { maturity: '2035-01-15', rate: -0.2 })], -0.5, {}],
    ['a fixed speed', [mortgage], 4, { prepayment: { rule: { kind: 'cpr', cpr: 8 } } }],
    ['behavioural loans', [mortgage], 4, { prepayment: { rule: { kind: 'behavioural' } } }],
  ])('takes out most of the risk of %s with trades of its size', async (_, loans, rate, settings) => {
    const book = bookOf(loans);
    store.yieldCurves.save(book.id, [flatCurve(rate)]);
    book.settle(settings);
    const { total, instruments, warnings } = await hedged(await book.value());
    const { before, after } = total!;
    expect(Math.abs(after.dv01)).toBeLessThan(1e-4 * before.dv01);
    expect(gross(Object.values(after.keyRateDv01))).toBeLessThan(0.15 * before.dv01);
    expect(worstLoss(total!, 'hedged')).toBeLessThan(0.3 * worstLoss(total!, 'unhedged'));
    expect(gross(instruments.map(({ notional }) => notional))).toBeLessThan(4e6 * loans.length);
    expect(instruments.filter(({ side }) => side === 'sell')).toEqual([]);
    expect(warnings).toEqual([]);
  });

  it('says that there is nothing to hedge in an option that nobody holds', async () => {
    const { instruments, warnings } = await hedged(await bookOf([plainLoan('A')]).value(), { target: 'option' });
    expect(instruments).toEqual([]);
    expect(warnings).toEqual([expect.stringContaining('USD option does not move')]);
  });

  it('says what swaps alone leave', async () => {
    const run = await bookOf([prepayable('A')]).value();
    const allowed = [{ kind: 'swap', term: '5Y' }];
    expect((await hedged(run, { allowed })).warnings.join()).toContain('vega is left');
    expect((await hedged(run, { allowed, method: 'duration-convexity' })).warnings.join()).toContain('not matched');
  });

  it('refuses a run that has values only', async () => {
    await expect(hedged(await bookOf([plainLoan('A')]).value('value'))).rejects.toThrow('values only');
  });
});

describe('exact hedges', () => {
  it.each([
    { repayment: 'annuity', frequency: 'monthly', maturity: '2041-03-31', penalty: '3/2/1', start: '2025-03-31' },
    { repayment: 'linear', prepay: 'payment-dates', lockout_end: '2028-01-01' },
    { repayment: 'bullet', day_count: 'ACT/360', rate: 4.1 },
  ] as const)('cancels the option of %j in every scenario with its ideal swaption', async (terms) => {
    const run = await bookOf([prepayable('A', terms)]).value();
    const { instruments } = await hedged(run, { target: 'option', allowed: [{ kind: 'ideal', loanId: 'A' }] });
    expect(instruments).toMatchObject([{ action: 'Buy', notional: expect.closeTo(1e6, -4) }]);
    const whole = { target: 'option' as const, trades: [{ ...instruments[0], notional: 1e6 }] };
    const { total } = await assessHedge(services, run, whole, { scenarios: await runScenarios(services, run) });
    expect(total!.premium).toBeCloseTo(run.summary.total!.totals.optionValue, 2);
    for (const { hedged } of total!.scenarios) expect(hedged).toBeCloseTo(0, 2);
  });

  it('sells a floor against the floor in a floating loan', async () => {
    const terms = { rate_type: 'floating', margin_bp: 0, floor: 3.5, prepay: 'none', day_count: 'ACT/360' } as const;
    const allowed = [
      { kind: 'swap', term: '3M' },
      { kind: 'floor', term: '5Y', rate: 3.5 },
    ];
    const { total, instruments } = await hedged(await bookOf([prepayable('A', terms)]).value(), { allowed });
    expect(instruments.at(-1)).toMatchObject({ action: 'Sell', notional: expect.closeTo(1e6, -4.5) });
    expect(worstLoss(total!, 'hedged')).toBeLessThan(0.03 * worstLoss(total!, 'unhedged'));
  });

  it('has no ideal swaption for a loan that floats, cannot be prepaid or is not in the book', async () => {
    const run = await bookOf([prepayable('A', { rate_type: 'floating', margin_bp: 0 }), plainLoan('B')]).value();
    const ideal = (loanId: string) => hedged(run, { allowed: [{ kind: 'ideal', loanId }] });
    await expect(ideal('A')).rejects.toThrow('its rate floats');
    await expect(ideal('B')).rejects.toThrow('cannot be prepaid');
    await expect(ideal('C')).rejects.toThrow('"C"');
  });
});

it('hedges each currency with its own trades, and adds them only at a given rate', async () => {
  const book = bookOf([plainLoan('A'), plainLoan('B', { currency: 'EUR', rate: 1 })]);
  store.yieldCurves.save(book.id, [flatCurve(1, JUNE, 'EUR')]);
  const apart = await hedged(await book.value());
  expect(apart.total).toBeUndefined();
  expect(apart.instruments.map(({ currency, description }) => `${currency} ${description}`)).toEqual([
    'EUR 5Y swap',
    'USD 5Y swap',
  ]);
  for (const { after } of apart.currencies) expect(after.dv01).toBeCloseTo(0, 1);
  book.settle({ reportingCurrency: 'USD', fx: { EUR: 1.25 } });
  const [euros, dollars] = apart.currencies.map(({ before }) => before.dv01);
  expect((await hedged(await book.value())).total!.before.dv01).toBeCloseTo(dollars + 1.25 * euros, 6);
});

it('warns of a trade that is over, a missing fixing and a hedge far larger than the book', async () => {
  const swap: Trade = {
    kind: 'swap',
    currency: 'USD',
    side: 'pay',
    notional: 3e6,
    start: '2026-01-15',
    end: '2031-01-15',
    rate: 4,
  };
  const trades = [swap, { ...swap, fixing: 4 }, { ...swap, kind: 'receiver', side: 'buy' } as const];
  const run = await bookOf([plainLoan('A')]).value();
  const { warnings, instruments } = await assessHedge(services, run, { target: 'book', trades });
  expect(instruments[2]).toMatchObject({ premium: 0, dv01: 0 });
  expect(warnings).toEqual([
    expect.stringMatching(/^Trade 1 .* no fixing/),
    expect.stringMatching(/^Trade 3 .* is over/),
    expect.stringContaining('9.0 times'),
  ]);
});
