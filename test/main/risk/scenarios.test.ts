import { describe, expect, it } from 'vitest';
import type { LoanRecord } from '../../../src-main/book/loan-record.ts';
import { baselSizesFor } from '../../../src-main/risk/basel-sizes.ts';
import type { ScenarioTable } from '../../../src-main/risk/results.ts';
import { scenarioSettings } from '../../../src-main/risk/scenario-settings.ts';
import { hasScenarios, runScenarios } from '../../../src-main/risk/scenarios.ts';
import type { Run } from '../../../src-main/store/runs.ts';
import { cdsCurve, flatCurve, JUNE, plainLoan, smallBooks } from '../../support/small-book.ts';

const { services, store, bookOf } = smallBooks();

const scenariosOf = (run: Run, settings = {}) =>
  runScenarios(services, run, undefined, scenarioSettings.parse(settings));
const changeIn = (table: ScenarioTable | undefined, name: string) =>
  table!.scenarios.find((each) => each.name === name)!.change;

/** One payment of a million, 1,826 days away. */
const zeroCoupon = (id: string, changes: Partial<LoanRecord> = {}) => plainLoan(id, { rate: 0, ...changes });
const YEARS = 1826 / 365;
const zeroChange = (shiftBp: number, rate = 0.04) =>
  1e6 * Math.exp(-rate * YEARS) * Math.expm1((-shiftBp * YEARS) / 1e4);

describe('Basel shocks', () => {
  it.each([
    ['USD', '200/300/225', '200/300/150'],
    ['EUR', '225/350/200', '200/250/100'],
    ['GBP', '275/425/250', '250/300/150'],
    ['CHF', '175/250/200', '100/150/100'],
    ['JPY', '100/100/100', '100/100/100'],
    ['CAD', '200/275/175', '200/300/150'],
    ['AUD', '350/425/300', '300/450/200'],
  ])('has both sets for %s', (currency, ...published) => {
    const sizes = (['2026', '2016'] as const).map((baselSet) =>
      baselSizesFor(currency, { baselSet, baselSizesBp: {} }),
    );
    expect(sizes.map(({ parallel, short, long }) => `${parallel}/${short}/${long}`)).toEqual(published);
  });

  it.each([
    [{}, [200, 300, 225], 'the 2026 set'],
    [{ baselSet: '2016' }, [200, 300, 150], 'the 2016 set'],
    [{ baselSizesBp: { USD: { parallel: 50, short: 60, long: 70 } } }, [50, 60, 70], 'your own sizes'],
  ])('moves a single payment by the formula under %j, and names the sizes', async (settings, sizes, source) => {
    const { total, assumptions } = await scenariosOf(await bookOf([zeroCoupon('A')]).value('value'), settings);
    const parallel = sizes[0];
    const short = sizes[1] * Math.exp(-YEARS / 4);
    const long = sizes[2] * (1 - Math.exp(-YEARS / 4));
    const shifts = [parallel, -parallel, -0.65 * short + 0.9 * long, 0.8 * short - 0.6 * long, short, -short];
    expect(total!.scenarios.slice(0, 6).map(({ change }) => change)).toEqual(
      shifts.map((shift) => expect.closeTo(zeroChange(shift), 3)),
    );
    expect(total!.worst.name).toBe('+300bp');
    expect(assumptions[0]).toContain(source);
  });

  it('says so when it stands in sizes for a currency that the set lacks', async () => {
    const book = bookOf([zeroCoupon('A', { currency: 'SEK' })]);
    store.yieldCurves.save(book.id, [flatCurve(4, JUNE, 'SEK')]);
    const { total, assumptions } = await scenariosOf(await book.value('value'));
    expect(changeIn(total, 'parallel-up')).toBeCloseTo(zeroChange(350), 3);
    expect(assumptions[0]).toContain('has no sizes for SEK');
  });

  it('stops every fall at the floor, and leaves rises alone', async () => {
    const { total } = await scenariosOf(await bookOf([zeroCoupon('A')]).value('value'), { floor: { rate: 3.25 } });
    expect(['parallel-down', '-300bp', '-50bp', '+300bp'].map((name) => changeIn(total, name))).toEqual(
      [-75, -75, -50, 300].map((shift) => expect.closeTo(zeroChange(shift), 3)),
    );
  });
});

describe('full revaluation', () => {
  const loans = [
    plainLoan('FIXED', { prepay: 'anytime', credit_curve: 'ACME', rate: 5.5 }),
    plainLoan('FLOATER', { prepay: 'anytime', credit_curve: 'ACME', rate_type: 'floating', margin_bp: 140 }),
    plainLoan('FLOORED', {
      frequency: 'semiannual',
      prepay: 'payment-dates',
      credit_curve: 'ACME',
      rate_type: 'floating',
      margin_bp: 140,
      floor: 3,
      maturity: '2027-06-15',
    }),
  ];

  async function runWith({ spreadBp = 150, discountBp = 0, settings = {} }) {
    const book = bookOf(loans.map((loan) => ({ ...loan, spread_bp: discountBp })));
    store.creditCurves.save(book.id, [cdsCurve('ACME', spreadBp)]);
    book.settle(settings);
    return book.value('value');
  }

  it.each([
    [{ spreadBp: 100 }, { spreadBp: 250 }],
    [{ volBp: 30 }, { settings: { volBp: 130 } }],
    [{ creditVol: 0.03 }, { settings: { intensity: { volatility: 0.08 } } }],
    [{ fundingBp: 40 }, { discountBp: 40 }],
  ])('gives under %j what the book is worth in that market', async (shock, market) => {
    const { total, warnings } = await scenariosOf(await runWith({}), {
      ladderBp: [],
      custom: [{ name: 'Mine', ...shock }],
    });
    const moved = (await runWith(market)).summary.total!.totals.value - total!.base.value;
    expect(changeIn(total, 'Mine') / moved).toBeCloseTo(1, 2);
    expect(warnings).toEqual([]);
  });

  it('warns of a shock that has nothing to act on', async () => {
    const custom = [{ name: 'Idle', spreadBp: 50 }];
    const { total, warnings } = await scenariosOf(await bookOf([zeroCoupon('A')]).value('value'), { custom });
    expect(changeIn(total, 'Idle')).toBe(0);
    expect(warnings).toEqual([expect.stringContaining('no loan has')]);
  });

  it('scales a fixed speed under the Basel shocks alone, and never a rate-sensitive model', async () => {
    async function under(rule: object) {
      const book = bookOf([plainLoan('A', { prepay: 'anytime', frequency: 'monthly', rate: 7, start: '2024-06-15' })]);
      book.settle({ prepayment: { rule } });
      const { total } = await scenariosOf(await book.value('value'), { ladderBp: [-200, 200] });
      return Object.fromEntries(total!.scenarios.map(({ name, value }) => [name, value]));
    }
    const [slow, usual, fast] = await Promise.all([8, 10, 12].map((cpr) => under({ kind: 'cpr', cpr })));
    expect(usual['parallel-up']).toBeCloseTo(slow['+200bp'], 4);
    expect(usual['parallel-down']).toBeCloseTo(fast['-200bp'], 4);
    const behavioural = await under({ kind: 'behavioural' });
    expect(behavioural['parallel-down']).toBeCloseTo(behavioural['-200bp'], 4);
  });

  it('gives the change of a simulated book its standard error', async () => {
    const book = bookOf([plainLoan('A', { prepay: 'anytime', frequency: 'monthly', rate: 7 })]);
    const up = async () => (await scenariosOf(await book.value('value'), { ladderBp: [] })).total!.scenarios[0];
    expect((await up()).changeError).toBeUndefined();
    book.settle({ prepayment: { rule: { kind: 'behavioural' } } });
    const { change, changeError } = await up();
    expect(changeError).toBeGreaterThan(0);
    expect(changeError).toBeLessThan(0.01 * -change);
  });

  it('marks a scenario under which a loan has no value', async () => {
    const run = await bookOf([plainLoan('A', { maturity: 'perpetual' })]).value('value');
    const { total, warnings } = await scenariosOf(run, { ladderBp: [-500] });
    expect(total!.scenarios.filter(({ incomplete }) => incomplete)).toMatchObject([{ name: '-500bp' }]);
    expect(warnings).toEqual([expect.stringMatching(/loan A is held at the unshocked value.*diverges/)]);
  });

  it('keeps the results with the run', async () => {
    const run = await bookOf([zeroCoupon('A')]).value('value');
    expect(hasScenarios(store, run)).toBe(false);
    const first = await runScenarios(services, run);
    expect(hasScenarios(store, run)).toBe(true);
    expect(await runScenarios(services, run)).toEqual(first);
  });
});

it('shocks each currency by its own sizes, and adds them only at a given rate', async () => {
  const book = bookOf([zeroCoupon('A'), zeroCoupon('B', { currency: 'EUR' })]);
  store.yieldCurves.save(book.id, [flatCurve(-0.5, JUNE, 'EUR')]);
  const [euros, dollars] = [zeroChange(225, -0.005), zeroChange(200)];
  const apart = await scenariosOf(await book.value('value'));
  expect(apart.total).toBeUndefined();
  expect(apart.currencies.map((table) => changeIn(table, 'parallel-up'))).toEqual([
    expect.closeTo(euros, 3),
    expect.closeTo(dollars, 3),
  ]);
  book.settle({ reportingCurrency: 'USD', fx: { EUR: 1.25 } });
  const added = await scenariosOf(await book.value('value'));
  expect(changeIn(added.total, 'parallel-up')).toBeCloseTo(dollars + 1.25 * euros, 3);
  expect(added.assumptions.join()).toContain('1.25 for 1 EUR');
});
