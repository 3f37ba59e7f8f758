import { expect, test } from 'vitest';
import { meanOf, standardError } from '../../../src-engine/math/batches.ts';
import { parsePrepaymentOption } from '../../../src-main/book/prepayment-text.ts';
import { TRUE_PARAMETERS } from '../../engine/behaviour/made-up-history.ts';
import { apiOf } from '../../support/api.ts';
import { expectNear } from '../../support/near.ts';
import { flatCurve, JUNE, plainLoan, smallBooks } from '../../support/small-book.ts';

const { services, store, bookOf } = smallBooks();
const api = apiOf(services);

const loan = (id: string, segment?: string, changes = {}) =>
  plainLoan(id, { segment, prepay: 'payment-dates', rate: 7, ...changes });
const cpr = (percent: number) => ({ kind: 'cpr', cpr: percent });
const BEHAVIOURAL = parsePrepaymentOption('behavioural:cpr=8');

async function compared(book: ReturnType<typeof bookOf>, prepayment: object, others = {}) {
  book.settle({ prepayment, ...others });
  return api.job(`/behaviour/runs/${(await book.value('value')).id}/comparison`);
}

/** Of the five-year annual 7% bullet, on a flat 4% curve. */
function closedForm(speed: number): number {
  return [365, 731, 1096, 1461, 1826].reduce((sum, days, year) => {
    const paid = 0.07 + (year === 4 ? 1 : speed);
    return sum + 1e6 * (1 - speed) ** year * paid * Math.exp((-0.04 * days) / 365);
  }, 0);
}

test('a comparison gives each segment its own rule, and moves the CPR by a quarter', async () => {
  const book = bookOf([loan('A', 'Homes'), loan('B', undefined, { balance: 5e5 })]);
  const { segments, totals, warnings } = await compared(book, { bySegment: { Homes: cpr(8), Boats: cpr(1) } });
  const [homes, blank] = segments;
  expect(homes).toMatchObject({ segment: 'Homes', rule: '8% CPR', standardError: 0, fasterError: 0 });
  for (const [view, speed] of Object.entries({ noPrepayment: 0, slower: 0.06, asAssigned: 0.08, faster: 0.1 }))
    expectNear(homes[view], closedForm(speed), 0.01, view);
  expectNear(homes.optimal, 2 * blank.asAssigned, 0.01);
  expect(blank).toMatchObject({ segment: null, optimal: blank.asAssigned, faster: blank.asAssigned });
  expect(totals).toMatchObject([{ count: 2, asAssigned: homes.asAssigned + blank.asAssigned }]);
  expect(warnings).toEqual([expect.stringContaining('"Boats"')]);
});

test('currencies are compared apart, and together only at a rate', async () => {
  const book = bookOf([loan('A'), loan('B', undefined, { currency: 'EUR' })]);
  store.yieldCurves.save(book.id, [flatCurve(4, JUNE, 'EUR')]);
  expect((await compared(book, { rule: cpr(8) })).totals).toMatchObject([{ currency: 'EUR' }, { currency: 'USD' }]);
  const { totals } = await compared(book, { rule: cpr(8) }, { reportingCurrency: 'USD', fx: { EUR: 1.5 } });
  expect(totals).toHaveLength(1);
  expectNear(totals[0].asAssigned, 2.5 * closedForm(0.08), 0.03);
});

test("the standard error of a change in speed matches that change's spread over seeds", async () => {
  const book = bookOf([loan('A', undefined, { maturity: '2036-06-15' }), loan('B')]);
  const [changes, variances] = [[] as number[], [] as number[]];
  for (let seed = 1; seed <= 20; seed++) {
    const [total] = (await compared(book, { rule: BEHAVIOURAL, simulation: { paths: 256, seed } })).totals;
    changes.push(total.faster - total.asAssigned);
    variances.push(total.fasterError ** 2);
    expect(total.fasterError).toBeLessThan(total.standardError / 2);
  }
  expectNear(standardError(changes) * Math.sqrt(changes.length / meanOf(variances)), 1, 0.4);
});

test('segments are listed by size, after the loans that take the default rule', async () => {
  const book = bookOf([loan('A', 'Cars'), loan('B', 'Homes'), loan('C', 'Homes'), loan('D')]);
  book.settle({ prepayment: { bySegment: { Cars: cpr(8), Boats: cpr(1) } } });
  expect((await api.get(`/behaviour/portfolios/${book.id}/segments`)).segments).toEqual([
    { segment: null, count: 3, hasOwnRule: true },
    { segment: 'Homes', count: 2, hasOwnRule: false },
    { segment: 'Cars', count: 1, hasOwnRule: true },
    { segment: 'Boats', count: 0, hasOwnRule: true },
  ]);
});

test('a pool is projected as the average of its loans that can prepay', async () => {
  const { id } = bookOf([
    loan('A', 'Homes', { rate: 4, balance: 250_000 }),
    loan('B', 'Homes', { rate: 8, balance: 750_000 }),
    loan('C', 'Homes', { prepay: 'none' }),
    loan('D', 'Cars'),
  ]);
  const path = `/behaviour/portfolios/${id}/outlook`;
  const { loanRate, balance, values, rows, paths } = await api.post(path, { segment: 'Homes', rule: cpr(8) });
  expect([loanRate, balance, paths]).toEqual([7, 1e6, []]);
  expectNear(values.asAssigned, closedForm(0.08), 0.01);
  expectNear(rows[2].balances[2], 100 * 0.92 ** 2, 1e-9);
  expect((await api.failure('POST', path, { segment: 'Boats' })).message).toContain('"Boats" has no loan');
});

test("one loan's projection has the figures of its segment in the book", async () => {
  const book = bookOf([loan('A', 'Homes', { pd: 1, penalty: '1' })]);
  const [segment] = (await compared(book, { bySegment: { Homes: BEHAVIOURAL }, simulation: { paths: 256 } })).segments;
  const { values, assumptions } = await api.post(`/behaviour/portfolios/${book.id}/outlook`, { loanId: 'A' });
  for (const [name, figure] of Object.entries<number>(values)) expectNear(figure, segment[name], 1e-6, name);
  expect(values.slowerError).toBeGreaterThan(0);
  expect(assumptions.join()).toMatch(/standard errors are at most 0\.\d\d points/);
});

test('the risk of the hedge grows with the speed error, and needs a speed', async () => {
  const path = `/behaviour/portfolios/${bookOf([loan('A')]).id}/hedge-risk`;
  const exact = await api.job(path, { rule: cpr(8), trials: 45, speedError: 0 });
  const missed = await api.job(path, { rule: cpr(8), trials: 45, speedError: 50 });
  expect(exact.outcomes).toHaveLength(45);
  expect(exact.hedged.deviation).toBeLessThan(exact.unhedged.deviation / 100);
  expectNear(missed.hedged.deviation / (closedForm(0.06) - closedForm(0.1)), 1, 0.4);
  await expect(api.job(path, {})).rejects.toThrow('Give them a speed');
});

test('the made-up history gives back the parameters that made it', async () => {
  const { rule, parameters } = await api.job('/behaviour/fit', { file: 'sample' });
  const { g, p, b, threshold, burnout } = TRUE_PARAMETERS;
  [g, p, b, 1e4 * threshold, 1e4 * burnout].forEach((truth, i) => {
    expect(parameters[i].low).toBeLessThanOrEqual(truth);
    expect(parameters[i].high).toBeGreaterThanOrEqual(truth);
  });
  expect(rule).toMatchObject({ base: { g: parameters[0].value }, burnoutBp: parameters[4].value });
});

test("a rule's empty fields take their defaults, and a fault names its field", async () => {
  expect(await api.post('/behaviour/rule', { kind: 'log-logistic', p: 2 })).toEqual({
    kind: 'log-logistic',
    g: 0.008,
    p: 2,
  });
  const { fields } = await api.failure('POST', '/behaviour/rule', { kind: 'behavioural', base: cpr(120) });
  expect(fields).toMatchObject([{ path: 'base.cpr' }]);
});
