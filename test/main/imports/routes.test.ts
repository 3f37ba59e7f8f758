import { describe, expect, test, vi } from 'vitest';
import { LIMITS } from '../../../src-main/files/limits.ts';
import { throwAwayApi } from '../../support/api.ts';

const api = throwAwayApi();
const { store } = api.services;

const HEADINGS = 'Ref,Owed,Rate,Maturity,Kind,Branch';
const MAY = [HEADINGS, 'A,1000,5,2031-01-01,X,North', 'B,2000,6,2032-01-01,F,North', 'C,3000,7,2033-01-01,F,South'];
const JUNE = [HEADINGS, 'A,1000,5,2031-01-01,X,North', 'B,1900,6,2032-01-01,F,North', 'D,500,4,2034-01-01,F,South'];
const ANSWERS = {
  map: { balance: 'Owed', rate_type: 'Kind' },
  mapValue: [{ field: 'rate_type', from: 'X', to: 'floating' }],
};

const upload = async (lines: string[]): Promise<number> =>
  (await api.post('/imports/files?name=made-up.csv', lines.join('\n'))).fileId;
const newPortfolio = (name: string): number => store.portfolios.create({ name }).id;

const preview = async (portfolioId: number, lines: string[], asOf = '2026-06-15') =>
  api.job('/imports/tape/preview', { fileId: await upload(lines), portfolioId, answers: { ...ANSWERS, asOf } });
const save = ({ previewId }: { previewId: number }, rest = {}) =>
  api.job('/imports/tape/save', { previewId, mode: 'replace', ...rest });

describe('a tape', () => {
  test("next month's shows what is new, changed and gone before it is saved", async () => {
    const id = newPortfolio('Monthly');
    await save(await preview(id, MAY, '2026-05-31'));
    const june = await preview(id, JUNE, '2026-06-30');
    expect(june.difference).toMatchObject({
      ...{ new: 1, changed: 1, unchanged: 1, gone: 1 },
      examples: {
        new: [{ id: 'D' }],
        gone: [{ id: 'C' }],
        changed: [{ before: { balance: 2000 }, after: { balance: 1900 } }],
      },
    });
    expect(store.portfolios.get(id).asOf).toBe('2026-05-31');
    await save(june);
    expect(store.portfolios.get(id)).toMatchObject({ asOf: '2026-06-30', loanCount: 3 });
    expect((await preview(id, JUNE)).difference.unchanged).toBe(3);
  });

  test('may be added to the book', async () => {
    const id = newPortfolio('Added');
    await save(await preview(id, MAY));
    await save(await preview(id, JUNE), { mode: 'add' });
    expect(store.portfolios.get(id).loanCount).toBe(4);
  });

  test('is saved whole, with its date and mapping, or not at all', async () => {
    const id = newPortfolio('Whole');
    await save(await preview(id, MAY, '2026-05-31'));
    const june = await preview(id, JUNE, '2026-06-30');
    const tapes = Object.getPrototypeOf(store.tapes);
    const { mergeLoans } = tapes;
    vi.spyOn(tapes, 'mergeLoans').mockImplementationOnce(function (this: unknown, ...all) {
      mergeLoans.apply(this, all);
      throw Object.assign(new Error('full'), { code: 'SQLITE_FULL' });
    });
    await expect(save(june, { mapping: { name: 'Lost', headings: [], answers: ANSWERS } })).rejects.toThrow(
      'disk is full',
    );
    expect(store.portfolios.get(id).asOf).toBe('2026-05-31');
    expect(await api.get('/imports/mappings')).toEqual([]);
    expect((await preview(id, MAY)).difference).toMatchObject({ unchanged: 3, gone: 0 });
  });

  test('cannot be saved from an older preview, or with no loans', async () => {
    const id = newPortfolio('Stale');
    const older = await preview(id, MAY);
    const empty = await preview(id, [HEADINGS]);
    for (const each of [older, empty]) await expect(save(each)).rejects.toThrow('No loans are waiting');
  });

  test('lists its codes, and the rows left out', async () => {
    const fileId = await upload([...MAY, 'E,=1+1,5,2031-01-01,F,']);
    expect(
      await api.post('/imports/tape/values', { fileId, answers: {}, heading: 'Kind', field: 'rate_type' }),
    ).toEqual([
      { value: 'F', count: 3, readAs: 'fixed' },
      { value: 'X', count: 1 },
    ]);
    const rows = await api.send('POST', '/imports/tape/excluded', {
      fileId,
      answers: ANSWERS,
      portfolioId: newPortfolio('Rows'),
    });
    expect(await rows.text()).toContain('5,rejected,balance,"""=1+1"" is not a number."');
  });

  test('past the limit is refused before it is sent', async () => {
    const { message } = await api.failure('GET', `/imports/files/fits?name=huge.csv&size=${LIMITS.fileBytes + 1}`);
    expect(message).toContain('over the limit of 1,024 MB');
  });
});

test('a mapping is offered for the same headings, without its date, until it is forgotten', async () => {
  const mapping = { name: 'Core', headings: HEADINGS.split(','), answers: ANSWERS };
  await save(await preview(newPortfolio('Mapped'), MAY), {
    mapping: { ...mapping, answers: { ...ANSWERS, asOf: '2026-05-31' } },
  });
  const offered = async (lines: string[]) =>
    (await api.post('/imports/tape/outline', { fileId: await upload(lines), answers: {} })).suggested;
  expect(await offered(JUNE)).toEqual(mapping);
  expect(await offered([`${HEADINGS.toUpperCase()},Added`])).toEqual(mapping);
  expect(await offered([HEADINGS.replace('Owed', 'Lent')])).toBeUndefined();
  await api.delete('/imports/mappings', { name: 'Core' });
  expect(await offered(JUNE)).toBeUndefined();
});

describe('a curve', () => {
  const request = async (portfolioId: number, lines: string[]) => ({
    kind: 'curve',
    portfolioId,
    fileId: await upload(lines),
    answers: {},
  });

  test("is taken from a history on the portfolio's date, or the last day before it", async () => {
    const id = newPortfolio('Curves');
    store.portfolios.update(id, { asOf: '2026-06-14' });
    const history = await request(id, ['Date,1 Mo,1 Yr', '06/15/2026,3,4', '06/12/2026,2,3']);
    expect(await api.post('/imports/market/preview', history)).toMatchObject({ asOf: '2026-06-12', replaces: false });
    expect(store.yieldCurves.list(id)).toEqual([]);
    await api.post('/imports/market/save', { ...history, moveDate: false });
    expect(store.yieldCurves.list(id)).toMatchObject([{ currency: 'USD', asOf: '2026-06-12' }]);
    expect((await api.post('/imports/market/preview', history)).replaces).toBe(true);
  });

  test('gives its question to the window as data', async () => {
    const { details } = await api.failure(
      'POST',
      '/imports/market/preview',
      await request(newPortfolio('Asked'), ['tenor,rate', '1Y,3']),
    );
    expect(details.ask).toMatchObject({
      answer: 'kind',
      choices: expect.arrayContaining([{ value: 'par', label: 'Par yields' }]),
    });
  });
});
