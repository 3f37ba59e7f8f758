import iconv from 'iconv-lite';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { readTable } from '../../../src-main/files/table/table.ts';
import { fileOf, tapeOf, workbookOf } from './reading.ts';

const cellsOf = async (content: string | Uint8Array, answers = {}) =>
  [...(await readTable(fileOf(content), answers)).rows()].map(({ cells }) => cells);

const ROWS = [
  ['id', 'balance', 'rate'],
  ['A', '1000', '5'],
  ['B', '2000', '6'],
];
const written = (separator: string, end = '\n') => ROWS.map((cells) => cells.join(separator)).join(end);

describe('text', () => {
  test.each([',', ';', '\t', '|', ' ', '   ', ', '])('is parted by %j', async (separator) => {
    expect(await cellsOf(written(separator))).toEqual(ROWS);
  });

  test.each(['\n', '\r\n', '\r', '\r\r\n'])('has lines that end in %j', async (end) => {
    expect(await cellsOf(written(',', end) + end)).toEqual(ROWS);
  });

  test('may state its separator', async () => {
    expect(await cellsOf(`sep=^\n${written('^')}`)).toEqual(ROWS);
  });

  test('with semicolons keeps its decimal commas', async () => {
    expect(await cellsOf('1Y;3,5\n2Y;3,6')).toEqual([
      ['1Y', '3,5'],
      ['2Y', '3,6'],
    ]);
  });

  test('is not parted by the spaces in its headings', async () => {
    expect((await cellsOf('Date,ACME 1Y,ACME 5Y,Beta 1Y,Beta 5Y\n2026-06-12,40,80,50,90'))[0]).toHaveLength(5);
  });

  test.each([
    ['"Smith, Jones"', 'Smith, Jones'],
    [' "Smith, Jones"', 'Smith, Jones'],
    ['"Smith, "', 'Smith,'],
    ['"two\nlines"', 'two\nlines'],
    ['"the ""Big"" one"', 'the "Big" one'],
    ['"the \\"Big\\" one"', 'the "Big" one'],
    ['"Big" Joe', '"Big" Joe'],
    ['5" pipes', '5" pipes'],
  ])('has the cell %j', async (cell, text) => {
    expect((await cellsOf(`id,name,n\nA,${cell},1\nB,x,2`)).slice(1)).toEqual([
      ['A', text, '1'],
      ['B', 'x', '2'],
    ]);
  });

  test('is refused where a quotation mark would swallow rows', async () => {
    const start = 'id,balance,rate,maturity,name\nA,1,5,2031-01-01,"Joe\nB,1,5,2031-01-01,';
    await expect(cellsOf(`${start}x`)).rejects.toThrow(/row 2: a quotation mark/);
    await expect(cellsOf(`${start}Pipes 5"`)).rejects.toThrow(/row 2: a quotation mark/);
  });

  test('keeps quoted cells and characters whole across the pieces of a large file', async () => {
    const rows = Array.from({ length: 9000 }, (_, at) => [String(at), `Müller,\n${'é'.repeat(at % 7)}!`]);
    expect(await cellsOf(rows.map(([id, name]) => `${id},"${name}"`).join('\r\n'))).toEqual(rows);
  });

  test('counts rows as a spreadsheet does', async () => {
    const { head } = await readTable(fileOf('a,b\n\n,\n"1\n1",2\n3,4'), {});
    expect(head.map(({ number }) => number)).toEqual([1, 4, 5]);
  });

  test.each([
    ['', /is empty/],
    ['%PDF-1.7', /not a table/],
    ['{"loans": []}', /not a table/],
    ['PK\x03\x04 cut short', /damaged/],
  ])('%j is refused', async (content, cause) => {
    await expect(cellsOf(content)).rejects.toThrow(cause);
  });
});

describe('encodings', () => {
  const encoded = (name: string, encoding: string, addBOM = false) =>
    iconv.encode(`id,borrower,balance\nA,${name},1000\n`, encoding, { addBOM });

  test.each([
    ['utf-8', true, 'Müller 株式会社'],
    ['utf-8', false, 'Müller 株式会社'],
    ['utf-16le', true, 'Müller 株式会社'],
    ['utf-16le', false, 'Müller'],
    ['utf-16be', true, 'Müller'],
    ['windows-1252', false, 'Café Ørsted & Söhne €'],
    ['windows-1250', false, 'Spółka Wałbrzych'],
    ['windows-1251', false, 'Завод Прогресс'],
    ['shift_jis', false, '株式会社サンプル'],
    ['gbk', false, '示例贸易有限公司'],
    ['euc-kr', false, '가나 주식회사'],
  ])('%s, marked: %s', async (encoding, marked, name) => {
    expect(await cellsOf(encoded(name, encoding, marked))).toEqual([
      ['id', 'borrower', 'balance'],
      ['A', name, '1000'],
    ]);
  });

  test('a guess is listed, and an answer overrules it', async () => {
    const bytes = encoded('Şirket', 'windows-1254');
    expect([...(await readTable(fileOf(bytes), {})).assumptions]).toEqual([expect.stringContaining('windows-1252')]);
    expect((await cellsOf(bytes, { encoding: 'windows-1254' }))[1][1]).toBe('Şirket');
    await expect(cellsOf(bytes, { encoding: 'klingon' })).rejects.toThrow(/not a known encoding/);
  });
});

describe('workbooks', () => {
  afterEach(() => vi.unstubAllEnvs());

  const HEADINGS = ['id', 'balance', 'rate', 'maturity'];
  const formatted = (v: number, z: string) => ({ t: 'n', v, z });
  const loan = (serial: unknown) => [formatted(42, '0000'), 1250.125, formatted(0.0525, '0.00%'), serial];
  const EXPECTED = { id: '0042', balance: 1250.125, rate: 5.25, maturity: '2031-01-01' };
  // Excel shows 47849 as 1 January 2031. Its 1904 system counts 1,462 days fewer.
  const SERIAL = 47_849;

  test.each([
    ['xlsx', false],
    ['xlsx', true],
    ['xls', false],
    ['xls', true],
  ] as const)('%s, from 1904: %s', async (bookType, date1904) => {
    const serial = SERIAL - (date1904 ? 1462 : 0);
    for (const cell of [formatted(serial, 'm/d/yy'), serial]) {
      const { loans } = await tapeOf(workbookOf({ Loans: [HEADINGS, loan(cell)] }, { bookType, date1904 }));
      expect(loans).toMatchObject([EXPECTED]);
    }
  });

  test.each(['Pacific/Kiritimati', 'Pacific/Pago_Pago', 'Asia/Kolkata', 'America/Sao_Paulo'])(
    'and text give the same dates in %s',
    async (zone) => {
      const book = workbookOf({ Loans: [HEADINGS, loan(formatted(SERIAL, 'yyyy-mm-dd'))] });
      vi.stubEnv('TZ', zone);
      expect((await tapeOf(book)).loans).toMatchObject([EXPECTED]);
      const spellings = ['2031-01-01', '2031-01-01T00:00:00Z', '2031-01-01T23:30:00-08:00', '1 Jan 2031', SERIAL];
      const { loans } = await tapeOf([HEADINGS.join(), ...spellings.map((day, id) => `${id},1,5,${day}`)]);
      expect(loans.map(({ maturity }) => maturity)).toEqual(spellings.map(() => '2031-01-01'));
    },
  );

  test('the one sheet that fits is taken, and two are a question', async () => {
    const tape = [HEADINGS, loan(SERIAL)];
    const one = await tapeOf(workbookOf({ Notes: [['Made up']], June: tape }));
    expect(one.assumptions).toContain('Of 2 sheets, "June" is read.');
    const two = workbookOf({ May: [HEADINGS], June: tape });
    await expect(tapeOf(two)).rejects.toThrow('--sheet May or --sheet June');
    expect((await tapeOf(two, { sheet: 'june' })).totals.count).toBe(1);
    await expect(tapeOf(two, { sheet: 'July' })).rejects.toThrow(/No sheet named "July"/);
  });

  test('an error in a cell costs its row', async () => {
    const { rejected } = await tapeOf(workbookOf({ Loans: [HEADINGS, ['A', { t: 'e', v: 0x07 }, 5, SERIAL]] }));
    expect(rejected).toEqual([{ row: 2, column: 'balance', reason: '"#DIV/0!" is not a number.' }]);
  });

  test('a web page that is saved as one is read', async () => {
    const rows = [HEADINGS, ['0042', '1250.125', '5.25%', '2031-01-01']].map(
      (cells) => `<tr><td>${cells.join('</td><td>')}</td></tr>`,
    );
    expect((await tapeOf(`<html><table>${rows.join('')}</table></html>`)).loans).toMatchObject([EXPECTED]);
  });
});
