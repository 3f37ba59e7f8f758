import { beforeAll, expect, test } from 'vitest';
import type { LoanOutlook } from '../../../src-main/analysis/outlook.ts';
import type { LoanRecord } from '../../../src-main/book/loan-record.ts';
import { openSample } from '../../../src-main/book/sample.ts';
import { defaultSettings, portfolioSettings } from '../../../src-main/book/settings.ts';
import { runBook } from '../../../src-main/runs/run-book.ts';
import type { LoanResult } from '../../../src-main/store/grid.ts';
import { throwAwayApi } from '../../support/api.ts';

const { services, send } = throwAwayApi();
let portfolioId: number;

beforeAll(async () => void ({ id: portfolioId } = await openSample(services.store)));

const LOAN: LoanRecord = {
  id: 'A',
  currency: 'USD',
  balance: 1e6,
  maturity: '2034-09-15',
  rate: 5.25,
  rate_type: 'fixed',
  frequency: 'quarterly',
  day_count: '30/360',
  repayment: 'bullet',
  prepay: 'payment-dates',
};
const FLOATER: Partial<LoanRecord> = { rate_type: 'floating', rate: 6.4, margin_bp: 260, rating: 'BB' };

const ask = (route: string, terms: object) => send('POST', `/analysis/${portfolioId}/${route}`, { ...LOAN, ...terms });
const valuation = async (terms = {}) => (await (await ask('valuation', terms)).json()) as LoanResult;
const outlook = async (terms = {}) => (await (await ask('outlook', terms)).json()) as LoanOutlook;
const sum = (figures: number[]) => figures.reduce((total, figure) => total + figure, 0);

test('gives each loan the figures that a run gives it', async () => {
  const { run } = await runBook(services, portfolioId, { measures: 'all' });
  const rows = [...services.store.grid.rows(run)].filter((_, index) => index % 16 === 0);
  expect(new Set(rows.map(({ result }) => result?.model)).size).toBeGreaterThan(1);
  for (const { loan, result } of rows) {
    const { expectedLife, ...stored } = JSON.parse(JSON.stringify(result));
    expect(await valuation(loan)).toMatchObject({ ...stored, expectedLife: expect.closeTo(expectedLife, 12) });
  }
});

test.each([{ rating: 'BBB' }, { prepay: 'anytime', penalty: '1', repayment: 'annuity' }, FLOATER])(
  'the cash flows and the unshifted point give back the value of %o',
  async (terms) => {
    const { value, straightValue } = await valuation(terms);
    const { cashFlows, rateShifts } = await outlook(terms);
    expect(sum(cashFlows.map(({ presentValue }) => presentValue))).toBeCloseTo(value, 2);
    const unshifted = rateShifts.find(({ shiftBp }) => shiftBp === 0)!;
    expect(unshifted.value).toBeCloseTo(value, 2);
    expect(unshifted.straightValue).toBeCloseTo(straightValue, 2);
  },
);

test('the option costs more the further rates fall', async () => {
  const costs = (await outlook()).rateShifts.map(({ value, straightValue }) => straightValue! - value!);
  expect(costs).toEqual(costs.toSorted((one, other) => other - one));
  expect(costs.at(-1)).toBeGreaterThan(0);
});

test('a bullet with no default risk repays at maturity as often as it has not prepaid', async () => {
  const { prepayment, cashFlows } = await outlook({ lockout_end: '2028-06-15' });
  const prepaid = prepayment.at(-1)!.byDate;
  expect(prepaid).toBeGreaterThan(30);
  expect(sum(prepayment.map(({ inPeriod }) => inPeriod))).toBeCloseTo(prepaid, 9);
  expect(prepayment.filter(({ date }) => date < '2028-06-15').every(({ byDate }) => byDate === 0)).toBe(true);
  // Cash flows weigh each path by its discount factor, and the paths that survive are those of high rates.
  expect((100 * cashFlows.at(-1)!.principal) / LOAN.balance).toBeCloseTo(100 - prepaid, -1);
});

test('with one period left the borrower prepays below the coupon', async () => {
  const { boundary } = await outlook();
  const last = boundary!.lines[0].at(-1)!;
  expect([boundary!.measure, last.date]).toEqual(['rate', '2034-06-15']);
  expect(last.level).toBeCloseTo((100 * Math.log(1 + 0.0525 / 4) * 365) / 92, 1);
  expect((await outlook({ prepay: 'none' })).boundary).toBeUndefined();
});

test('a floater has a spread boundary for each liquidity regime, lower where funding is dear', async () => {
  const liquidity = {
    costsBp: [0, 60],
    transitionRates: [
      [-0.5, 0.5],
      [1, -1],
    ],
  };
  services.store.portfolios.update(portfolioId, { settings: portfolioSettings.parse({ liquidity }) });
  const { measure, lines } = (await outlook(FLOATER)).boundary!;
  services.store.portfolios.update(portfolioId, { settings: defaultSettings() });
  expect([measure, lines.length]).toEqual(['spread', 2]);
  expect(lines[1].at(-1)!.level).toBeLessThan(lines[0].at(-1)!.level!);
  expect(lines[0].at(-1)!.level).toBeGreaterThan(200);
});

test('a perpetual loan is charted for fifty years, with a gap where a shift makes it diverge', async () => {
  const { cashFlows, rateShifts } = await outlook({ maturity: 'perpetual', spread_bp: -100, prepay: 'none' });
  expect(cashFlows.at(-1)!.month).toBe('2076-06');
  expect(rateShifts[0].value).toBeNull();
  expect(rateShifts.at(-1)!.value).toBeGreaterThan(0);
});

test('names each wrong field, and the cause of a refusal', async () => {
  const invalid = await (await ask('valuation', { balance: -1, rate: null })).json();
  expect(invalid.fields.map(({ path }: { path: string }) => path)).toEqual(['balance', 'rate']);
  const refused = await ask('valuation', { maturity: '2020-01-01' });
  expect([refused.status, (await refused.json()).message]).toEqual([422, 'The loan matured on 2020-01-01.']);
});
