import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { marketsKey } from '../../../src-main/book/markets.ts';
import { Job } from '../../../src-main/jobs/job.ts';
import { HeadStart } from '../../../src-main/runs/head-start.ts';
import { loanChunks } from '../../../src-main/store/selection.ts';
import { commandLine } from '../../support/command-line.ts';
import { flatCurve, JUNE } from '../../support/small-book.ts';
import { savedBook, windowOn } from '../../support/stores.ts';

const cli = commandLine();

test('an early result is given once, for a whole chunk, and only for the same loans, inputs and measures', async () => {
  const { services } = windowOn(savedBook(cli.folder(), 2600), { threads: 2 });
  const { store } = services;
  const inputs = store.marketInputs(1);
  const headStart = new HeadStart(services, { portfolioId: 1, inputs, measures: 'value' }, new Job());
  headStart.advance(2600);
  const chunks = [...loanChunks(store.connection, store.gridSource({ portfolioId: 1 }), 500)];
  const take = (at: number, changes = {}) =>
    headStart.take(chunks[at].versions[0], {
      records: chunks[at].records,
      markets: marketsKey(inputs),
      measures: 'value',
      ...changes,
    });
  expect(take(0, { markets: marketsKey({ ...inputs, yieldCurves: [flatCurve(5)] }) })).toBeUndefined();
  expect(take(1, { measures: 'all' })).toBeUndefined();
  expect(take(2, { records: chunks[3].records })).toBeUndefined();
  expect((await take(4))?.details).toHaveLength(500);
  expect(take(4)).toBeUndefined();
  expect(take(5)).toBeUndefined();
});

describe('a tape large enough to be valued while it is read', () => {
  const COUNT = 20_100;
  const curve = cli.file('curve.csv', 'tenor,zero\n1Y,3.5\n10Y,4.5\n');

  /** Values it on one thread and on two, which must agree, and counts the chunks that were taken from the head start. */
  async function valued(currencyAt: (at: number) => string, curveFlag = curve) {
    const rows = Array.from(
      { length: COUNT },
      (_, at) => `L${at},${currencyAt(at)},${1000 + at},${3 + (at % 31) / 10},2028-06-15`,
    );
    const tape = cli.file('tape.csv', `id,currency,balance,rate,maturity\n${rows.join('\n')}\n`);
    const words = ['value', '--loans', tape, '--curve', curveFlag, '--as-of', JUNE, '--measures', 'value', '--json'];
    const take = vi.spyOn(HeadStart.prototype, 'take');
    onTestFinished(() => take.mockRestore());
    const [one, two] = [await cli.run(...words, '--threads', '1'), await cli.run(...words, '--threads', '2')];
    expect(two.stdout === one.stdout).toBe(true);
    expect([two.code, two.stderr]).toEqual([one.code, one.stderr]);
    return { ...two, early: take.mock.results.filter(({ value }) => value !== undefined).length };
  }

  test('prints the bytes that one thread does', async () => {
    const { stdout, early } = await valued(() => 'EUR');
    expect(JSON.parse(stdout).totals).toMatchObject({ currency: 'EUR', count: COUNT });
    expect(early).toBeGreaterThan(0);
  });

  test('keeps nothing early where its last loan changes what currency the curve is taken for', async () => {
    const { stdout, early } = await valued((at) => (at === COUNT - 1 ? 'USD' : 'EUR'));
    expect(JSON.parse(stdout).totals).toMatchObject({ currency: 'USD', count: 1 });
    expect(early).toBe(0);
  });

  test('is not refused for a curve that only its later loans are in', async () => {
    const { stdout } = await valued((at) => (at < 10_000 ? 'EUR' : 'GBP'), `GBP=${curve}`);
    expect(JSON.parse(stdout).totals).toMatchObject({ currency: 'GBP', count: COUNT - 10_000 });
  });
});
