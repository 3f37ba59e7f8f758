import { expect, test } from 'vitest';
import { apiOf } from '../../support/api.ts';
import { flatCurve, plainLoan, smallBooks } from '../../support/small-book.ts';

const { services, store, bookOf } = smallBooks();
const api = apiOf(services);

const idsOf = (portfolioId: number) =>
  [...store.grid.rows(store.gridSource({ portfolioId }))].map(({ loan }) => loan.id);

async function importTape(portfolioId: number, rows: string[], mode: 'replace' | 'add') {
  const tape = ['id,balance,rate,maturity', ...rows.map((row) => `${row},5%,2031-06-15`)].join('\n');
  const { fileId } = await api.post('/imports/files?name=tape.csv', tape);
  const { previewId, difference } = await api.job('/imports/tape/preview', { portfolioId, fileId, answers: {} });
  await api.job('/imports/tape/save', { previewId, mode });
  return difference;
}

test('every change to a loan is in its history, and undoing a delete brings it back to its place', async () => {
  const { id } = bookOf(['A', 'B', 'C'].map((name) => plainLoan(name)));
  await api.put(`/loans/${id}?id=B`, plainLoan('B', { rate: 6 }));
  await api.put(`/loans/${id}?id=B`, plainLoan('B', { rate: 6 }));
  await api.delete(`/loans/${id}?id=B`);
  expect([idsOf(id), store.portfolios.get(id).loanCount]).toEqual([['A', 'C'], 2]);
  await api.post(`/loans/${id}/restore?id=B`);

  expect([idsOf(id), store.portfolios.get(id).loanCount]).toEqual([['A', 'B', 'C'], 3]);
  expect(await api.get(`/loans/${id}/history?id=B`)).toMatchObject([
    { cause: 'Restored', loan: { rate: 6 } },
    { cause: 'Deleted', loan: null },
    { cause: 'Edited', loan: { rate: 6 } },
    { cause: 'Added', loan: { rate: 5 } },
  ]);
});

test('a faulty loan or a taken id is refused by field, and changes nothing', async () => {
  const { id } = bookOf([plainLoan('A'), plainLoan('B')]);
  const before = store.portfolios.get(id);
  const faultIn = async (method: string, loan: object) => (await api.failure(method, `/loans/${id}?id=B`, loan)).fields;
  expect(await faultIn('PUT', plainLoan('A'))).toMatchObject([{ path: 'id' }]);
  expect(await faultIn('POST', plainLoan('A'))).toMatchObject([{ path: 'id' }]);
  expect(await faultIn('PUT', plainLoan('B', { maturity: '2031-02-30' }))).toMatchObject([{ path: 'maturity' }]);
  expect(() => store.loans.add(id, [plainLoan('C'), plainLoan('A')])).toThrow('already a loan "A"');
  expect([idsOf(id), store.portfolios.get(id)]).toEqual([['A', 'B'], before]);
  expect(await api.get(`/loans/${id}/free-id?id=A`)).toBe('A 2');
});

test('any text serves as a name or an id', async () => {
  const text = `'; DROP TABLE loans; -- <script>/../?&#%00`;
  const { id } = bookOf([plainLoan(text)], text);
  expect(await api.get(`/loans/${id}?id=${encodeURIComponent(text)}`)).toEqual(plainLoan(text));
  expect(store.portfolios.named(text).id).toBe(id);
});

test("next month's tape replaces the book or adds to it, and unchanged loans keep their results", async () => {
  const { id } = bookOf([]);
  await importTape(id, ['A,100', 'B,200', 'C,300', 'E,500', 'F,600'], 'replace');
  await api.job('/runs', { portfolioId: id });

  const difference = await importTape(id, ['D,400', 'C,300', 'B,150', 'E,500', 'F,600'], 'replace');
  expect(difference).toMatchObject({ new: 1, changed: 1, unchanged: 3, gone: 1 });
  expect(idsOf(id)).toEqual(['D', 'C', 'B', 'E', 'F']);
  expect((await api.job('/runs', { portfolioId: id })).revaluedCount).toBe(2);
  expect(store.loans.history(id, 'A')[0]).toMatchObject({ cause: 'Imported from tape.csv', loan: null });

  await importTape(id, ['G,700', 'C,250'], 'add');
  expect([idsOf(id), store.portfolios.get(id).loanCount]).toEqual([['D', 'C', 'B', 'E', 'F', 'G'], 6]);
});

test('the curve in force is the latest on or before the as-of date', () => {
  const { id } = bookOf([]);
  store.yieldCurves.save(id, [flatCurve(5, '2026-07-15')]);
  expect(store.marketInputs(id)).toMatchObject({ asOf: '2026-07-15', yieldCurves: [flatCurve(5, '2026-07-15')] });
  store.portfolios.update(id, { asOf: '2026-07-14' });
  expect(store.marketInputs(id).yieldCurves).toEqual([flatCurve(4)]);
  expect(store.marketInputs(id, '2026-06-14').yieldCurves).toEqual([]);
});

test('deleting a portfolio takes all that is its own, and nothing else', async () => {
  const tables = [
    'portfolios',
    'loans',
    'loan_changes',
    'tapes',
    'curves',
    'result_sets',
    'runs',
    'results',
    'documents',
  ];
  const counts = () => tables.map((table) => store.connection.number(`SELECT count(*) FROM ${table}`));
  const before = counts();
  const book = bookOf([]);
  await importTape(book.id, ['A,100'], 'replace');
  store.documents.put({ runId: (await book.value()).id }, 'note', '', {});
  await api.delete(`/portfolios/${book.id}`);
  expect(counts()).toEqual(before);
  expect(await api.failure('GET', `/portfolios/${book.id}`)).toMatchObject({ status: 404 });
});
