import { expect, it } from 'vitest';
import { apiOf } from '../../support/api.ts';
import { plainLoan, smallBooks } from '../../support/small-book.ts';

const { services, bookOf } = smallBooks();
const api = apiOf(services);

async function openBook() {
  const book = bookOf([plainLoan('A', { prepay: 'anytime', rate: 4.3 })]);
  return { portfolio: `/risk/portfolios/${book.id}`, run: `/risk/runs/${(await book.value()).id}` };
}

it('runs the saved scenarios as a job, and asks for another when they change', async () => {
  const { portfolio, run } = await openBook();
  expect(await api.get(`${run}/scenarios`)).toBeNull();
  expect(await api.job(`${run}/scenarios`)).toEqual(await api.get(`${run}/scenarios`));
  await api.put(`${portfolio}/scenarios`, { ladderBp: [25, 0, -25, 25], custom: [{ name: 'Mine', parallelBp: 25 }] });
  expect(await api.get(`${run}/scenarios`)).toBeNull();
  const [down, up, mine] = (await api.job(`${run}/scenarios`)).total.scenarios.slice(6);
  expect([down.name, up.name, mine.change]).toEqual(['-25bp', '+25bp', up.change]);
});

it.each([
  [{ custom: [{ name: 'steepener' }] }, 'A standard scenario has that name'],
  [{ custom: [{ name: 'A' }, { name: ' A' }] }, 'the same name'],
  [{ custom: [{ name: 'A', curve: ['12M', '1Y'].map((tenor) => ({ tenor, shiftBp: 1 })) }] }, 'given twice'],
  [{ baselSizesBp: { USD: { parallel: -1, short: 0, long: 0 } } }, 'at least 0 bp'],
])('refuses the scenarios %j, and keeps the old ones', async (settings, cause) => {
  const { portfolio } = await openBook();
  await api.put(`${portfolio}/scenarios`, { baselSet: '2016' });
  expect(JSON.stringify(await api.failure('PUT', `${portfolio}/scenarios`, settings))).toContain(cause);
  expect((await api.get(`${portfolio}/scenarios`)).settings).toMatchObject({ baselSet: '2016', custom: [] });
});

it('proposes, saves, edits and deletes a hedge', async () => {
  const { portfolio, run } = await openBook();
  const request = { method: 'duration-convexity', target: 'option' };
  const { trades } = await api.post(`${run}/proposal`, request);
  await api.put(`${portfolio}/hedges`, { name: 'June', target: 'option', trades });
  const halved = trades.map((trade: { notional: number }) => ({ ...trade, notional: trade.notional / 2 }));
  await api.put(`${portfolio}/hedges`, { name: ' June ', target: 'option', trades: halved });
  const saved = await api.get(`${portfolio}/hedges`);
  expect(saved).toMatchObject({ request, hedges: [{ name: 'June', trades: halved }] });

  const { before, after } = (await api.post(`${run}/hedge`, saved.hedges[0])).total;
  expect(after.dv01 / before.dv01).toBeCloseTo(0.5, 3);
  expect(after.convexity / before.convexity).toBeCloseTo(0.5, 3);

  await api.delete(`${portfolio}/hedges`, { name: 'June' });
  expect(await api.failure('DELETE', `${portfolio}/hedges`, { name: 'June' })).toMatchObject({ status: 404 });
});

it.each([
  [{ end: '2026-06-15' }, 'The end must be after the start'],
  [{ side: 'buy' }, 'A swap pays or receives fixed'],
  [{ notional: 0 }, 'above zero'],
  [{ kind: 'bermudan', side: 'buy' }, 'needs its amortisation'],
  [{ currency: 'EUR' }, 'no EUR yield curve'],
])('refuses a swap with %j', async (change, cause) => {
  const { run } = await openBook();
  const swap = {
    kind: 'swap',
    currency: 'USD',
    side: 'pay',
    notional: 1,
    start: '2026-06-15',
    end: '2031-06-15',
    rate: 4,
  };
  const failure = await api.failure('POST', `${run}/hedge`, { trades: [{ ...swap, ...change }] });
  expect(JSON.stringify(failure)).toContain(cause);
  expect(failure.status).toBeLessThan(500);
});
