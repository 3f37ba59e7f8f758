import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { commandLine, SAMPLE_FILES } from '../../support/command-line.ts';
import { plainLoan } from '../../support/small-book.ts';
import { savedBook, windowOn } from '../../support/stores.ts';

const cli = commandLine();

/** Eight loans in two chunks, the sixth with an order for the worker. */
function bookWhere(borrower: string) {
  const api = windowOn(savedBook(cli.folder(), 5), { workerFile: join(import.meta.dirname, 'faulty-worker.ts') });
  api.services.store.loans.add(1, [plainLoan('L6', { borrower }), plainLoan('L7'), plainLoan('L8')]);
  const summary = async () =>
    (await api.get(`/runs/${(await api.job('/runs', { portfolioId: 1 })).runId}`)).run.summary;
  return { api, summary };
}

test('one thread and two print the same bytes', async () => {
  const one = await cli.run('value', ...SAMPLE_FILES, '--json', '--threads', '1');
  const two = await cli.run('value', ...SAMPLE_FILES, '--json', '--threads', '2');
  expect(JSON.parse(one.stdout).loans).toHaveLength(320);
  expect(two).toEqual(one);
});

test('a worker hands over the JSON of a lone loan that outgrows the room first made for it', async () => {
  const id = '\\'.repeat(200);
  const tape = cli.file('lone.csv', `id,balance,rate,maturity\n${id},1000,5,2030-06-15\n`);
  const words = ['value', ...SAMPLE_FILES.with(1, tape), '--threads', '2'];
  for (const measures of ['value', 'all'])
    expect((await cli.json(...words, '--measures', measures)).loans).toMatchObject([{ id, balance: 1000 }]);
});

test('the loans of a worker that dies are valued by the next', async () => {
  const { api, summary } = bookWhere('Dies once');
  expect(await summary()).toMatchObject({ count: 8, failedCount: 0 });
  expect(existsSync(`${api.services.storeFile}.died`)).toBe(true);
});

test('a loan that stops every worker is reported alone', async () => {
  const { api, summary } = bookWhere('Dies always');
  expect(await summary()).toMatchObject({ count: 7, failedCount: 1 });
  const { rows } = await api.post('/grid/page', {
    portfolioId: 1,
    filters: [{ column: 'status', values: ['failed'] }],
  });
  expect(rows).toMatchObject([{ loan: { id: 'L6' }, failure: expect.stringContaining('A worker thread stopped') }]);
});

test('cancelling stops even a worker that hangs, saves no run, and leaves the next run whole', async () => {
  const { api, summary } = bookWhere('Hangs once');
  const { id } = await api.post('/runs', { portfolioId: 1 });
  await vi.waitUntil(() => existsSync(`${api.services.storeFile}.hung`), { timeout: 100_000 });
  expect(await api.post('/analysis/1/valuation', plainLoan('Live'))).toMatchObject({ balance: 1_000_000 });
  expect(await api.get('/jobs')).toMatchObject([{ id, done: 4, total: 8 }]);

  expect(await api.post(`/jobs/${id}/cancel`)).toMatchObject({ status: 'cancelled' });
  expect(await api.get('/runs?portfolioId=1')).toEqual([]);
  expect(await summary()).toMatchObject({ count: 8 });
  expect(api.services.store.connection.number('SELECT count(*) FROM results')).toBe(8);
});
