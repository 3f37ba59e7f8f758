import { beforeAll, describe, expect, test } from 'vitest';
import { throwAwayApi } from '../../support/api.ts';

const api = throwAwayApi();
const { store } = api.services;
const asOf = '2026-06-15';
const yieldCurve = {
  currency: 'USD',
  asOf,
  kind: 'zero',
  compounding: 'continuous',
  quotes: [{ tenor: '5Y', quote: 4 }],
};

const cds = (name: string, spreads: number[], date = asOf) => ({
  kind: 'cds',
  name,
  asOf: date,
  recovery: 40,
  convention: 'isda',
  quotes: spreads.map((spreadBp, i) => ({ tenor: `${2 * i + 1}Y`, spreadBp })),
});

async function newPortfolio(name: string, withYieldCurve = true) {
  const { id } = await api.post('/portfolios', { name });
  store.portfolios.update(id, { asOf });
  if (withYieldCurve) await api.put(`/curves/yield/${id}`, yieldCurve);
  return id;
}

describe("a portfolio's credit curves", () => {
  test('are saved with their assignments, all or none', async () => {
    const path = `/curves/credit/${await newPortfolio('Whole')}`;
    const steep = { curves: [cds('Good', [100]), cds('Steep', [800, 700, 150])], assignments: [] };
    expect((await api.failure('PUT', path, steep)).message).toMatch(/"Steep" is rejected. The 5Y quote/);
    const misassigned = { curves: [cds('Good', [100])], assignments: [{ by: 'rating', value: 'A', curve: 'Other' }] };
    expect((await api.failure('PUT', path, misassigned)).message).toMatch(/no credit curve named "Other"/);
    expect(await api.get(path)).toEqual([]);
  });

  test('refuse probabilities that fall', async () => {
    const pillars = [
      { tenor: '1Y', cumulativePd: 3 },
      { tenor: '2Y', cumulativePd: 2 },
    ];
    const curves = [{ kind: 'pd', name: 'Falling', asOf, recovery: 40, pillars }];
    const { message } = await api.failure('PUT', `/curves/credit/${await newPortfolio('Falling')}`, {
      curves,
      assignments: [],
    });
    expect(message).toMatch(/survival rises at 2Y/);
  });

  test('are in use from their date until the next, whatever their names hold', async () => {
    const path = `/curves/credit/${await newPortfolio('Dated')}`;
    const name = 'A/B & "C"?';
    await api.put(path, {
      curves: [cds(name, [60], '2026-05-15'), cds(name, [120]), cds(name, [900], '2026-07-15')],
      assignments: [],
    });
    const [before] = await api.get(path);
    await api.delete(`${path}?${new URLSearchParams({ name, asOf })}`);
    const [after] = await api.get(path);
    expect([before.inForce, after.inForce]).toEqual([asOf, '2026-05-15']);
    expect(1 - before.fiveYearPd / 100).toBeCloseTo((1 - after.fiveYearPd / 100) ** 2, 4);
  });

  test('wait for a yield curve, and are not called rejected', async () => {
    const path = `/curves/credit/${await newPortfolio('Early', false)}`;
    await api.put(path, { curves: [cds('Good', [100])], assignments: [] });
    expect(await api.get(path)).toMatchObject([{ needsYieldCurve: true }]);
  });
});

test("a yield curve's view gives flat forwards between its pillars", async () => {
  const quotes = [
    { tenor: '1Y', quote: -0.5 },
    { tenor: '3Y', quote: 1 },
  ];
  const { pillars } = await api.post('/curves/yield/view', { ...yieldCurve, quotes });
  expect(pillars[0].forward).toBeCloseTo(-0.5, 10);
  expect(pillars[1].forward).toBeCloseTo((1 * 1096 + 0.5 * 365) / 731, 10);
});

describe('a study of the made-up bonds', () => {
  let path: string;
  let sample: Record<'bonds' | 'government', object>;
  beforeAll(async () => {
    path = `/curves/bonds/${await newPortfolio('Bonds')}`;
    sample = await api.get('/curves/bonds/sample');
  });

  test("gives flows that add up to each method's model price", async () => {
    const { record } = await api.post(`${path}/government`, { file: sample.government, answers: {}, options: {} });
    const request = { file: sample.bonds, answers: {}, options: { recovery: 40, group: 'BBB' }, yieldCurve: record };
    const { curves } = await api.job(`${path}/study`, request);
    const { id, price, modelPrice, error } = curves[0].bonds.at(-1);
    const accrued = (100 * (modelPrice - price)) / error - price;
    const { risky } = await api.post(`${path}/flows`, { ...request, id });
    expect(risky).toHaveLength(4);
    for (const [method, { flows }] of risky.entries()) {
      let value = 0;
      for (const { paid, recovered, discount } of flows) value += (paid + recovered) * discount;
      expect(value - accrued).toBeCloseTo(curves[method].bonds.at(-1).modelPrice, 8);
    }
  });

  test("is refused on another currency's curve", async () => {
    const request = {
      file: sample.bonds,
      answers: {},
      options: { recovery: 40 },
      yieldCurve: { ...yieldCurve, currency: 'EUR' },
    };
    await expect(api.job(`${path}/study`, request)).rejects.toThrow(/are in USD, and the risk-free curve is in EUR/);
  });
});
