// The layouts are the publishers'. Every figure is made up.
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { AS_OF, curveOf, workbookOf } from './reading.ts';

const PAR = { kind: 'par', currency: 'USD' };
const zero = (currency: string, compounding = 'continuous') => ({ kind: 'zero', compounding, currency });

const ecb = (series: string) => `YC.B.U2.EUR.4F.G_N_A.SV_C_YM.${series}`;
const bundesbank = (tenor: string) => `BBSIS.D.I.ZST.ZI.EUR.S1311.B.A604.R${tenor}.R.A.A._Z._Z.A`;
const withFlags = (separator: string) =>
  ['01XX', '10XX'].flatMap((tenor) => [bundesbank(tenor), `${bundesbank(tenor)}_FLAGS`]).join(separator);
const daysUpTo = (count: number) =>
  Array.from({ length: count }, (_, at) => new Date(Date.UTC(2026, 5, 13 - count + at)).toISOString().slice(0, 10));

const englandSheet = (title: string, short: number, long: number) => [
  ['', title],
  ['Maturity'],
  ['years:', 0.5, 1, 10],
  [{ t: 'e', v: 0x0f }],
  [{ t: 'n', v: 46_185, z: 'dd mmm yy' }, '', short, long],
  [{ t: 'n', v: 46_188, z: 'dd mmm yy' }],
];

/** Each gives 1Y at 3.1% and 10Y at 4.2% on 12 June 2026. */
const DOWNLOADS: [string, object, string[] | Uint8Array][] = [
  ['US Treasury', PAR, ['Date,"1 Mo","1 Yr","10 Yr"', '06/12/2026,N/A,3.1,4.2', '06/11/2026,2,3,4']],
  ['US Treasury, columns reversed', PAR, ['10 Yr,1 Yr,1 Mo,Date', '4.2,3.1,,6/12/26']],
  [
    'US Treasury, a holiday of zeros',
    PAR,
    ['Date,1 Mo,1 Yr,10 Yr', '06/15/2026,0.00,0.00,0.00', '06/12/2026,,3.1,4.2'],
  ],
  [
    'US Treasury, from its feed',
    PAR,
    ['NEW_DATE,BC_1YEAR,BC_10YEAR,BC_30YEARDISPLAY', '2026-06-12T00:00:00,3.1,4.2,0'],
  ],
  [
    'H.15 with other series',
    PAR,
    [
      '"Series Description","30-day paper","3-month bill, discount basis","1-year constant maturity","10-year constant maturity","10-year, inflation-indexed"',
      '"Multiplier:","1","1","1","1","1"',
      '"Time Period","RIFSPPNAAD30_N.B","RIFSGFSM03_N.B","RIFLGFCY01_N.B","RIFLGFCY10_N.B","RIFLGFCY10_XII_N.B"',
      '2026-06-12,3,3,3.1,4.2,1.9',
      '2026-06-15,3,ND,ND,ND,ND',
    ],
  ],
  [
    'H.15, a series a row',
    PAR,
    [
      '"Descriptions:","Multiplier:","Series Name:","2026-06-11","2026-06-12"',
      '"1-year constant maturity","1","RIFLGFCY01_N.B",3,3.1',
      '"10-year constant maturity","1","RIFLGFCY10_N.B",4,4.2',
    ],
  ],
  [
    "the Federal Reserve's fitted curve",
    zero('USD'),
    [
      'Series,Compounding Convention,Mnemonic(s)',
      'One-year forward rate,Coupon-Equivalent,SVEN1FXX',
      'Date,BETA0,SVEN1F01,SVENPY01,SVENPY10,SVENY01,SVENY10,SVENY30,TAU1',
      '2026-06-12,1,5,3,4,3.1,4.2,NA,2',
    ],
  ],
  [
    'FRED with other series',
    PAR,
    ['observation_date,DFF,DGS10,DGS1,DFII10,T10Y2Y,DTB3', '2026-06-12,3,4.2,3.1,2,0.5,3', '2026-06-15,3,.,,,,'],
  ],
  ['FRED, one vintage', PAR, ['observation_date,DGS1_20260615,DGS10_20260615', '2026-06-12,3.1,4.2']],
  ['FRED swaps', { kind: 'swap' }, ['DATE,DSWP1,DSWP10', '2026-06-12,3.1,4.2']],
  [
    "the ECB's portal",
    zero('EUR'),
    [
      `"DATE","TIME PERIOD","10-year spot rate (${ecb('SR_10Y')})","1-year spot rate (${ecb('SR_1Y')})","Spread (${ecb('SRS_10Y_1Y')})"`,
      '"2026-06-12","12 Jun 2026","4.2","3.1","1.1"',
    ],
  ],
  [
    "the ECB's long history, parameters first",
    zero('EUR'),
    [
      'KEY,FREQ,DATA_TYPE_FM,TIME_PERIOD,OBS_VALUE,DECIMALS',
      ...Object.entries({ BETA0: 1, IF_1Y: 5, PY_1Y: 3, SR_10Y: 4.2, SR_1Y: 3.1, TAU1: 9 }).flatMap(([series, value]) =>
        daysUpTo(250).map((day) => `${ecb(series)},B,${series},${day},${value},6`),
      ),
    ],
  ],
  [
    'the Bundesbank in German',
    zero('EUR', 'annual'),
    [
      `;${withFlags(';')}`,
      'Dezimalstellen;2;;2;',
      'Stand vom;15.06.2026 12:01:00 Uhr;;15.06.2026 12:01:00 Uhr;',
      '2026-06-12;3,10;;4,20;',
      '2026-06-13;.;Kein Wert vorhanden;.;Kein Wert vorhanden',
    ],
  ],
  [
    'the Bundesbank in English',
    zero('EUR', 'annual'),
    [`"",${withFlags(',')}`, 'Decimals,2,,2,', '2026-06-12,3.1,,4.2,', '"",A note'],
  ],
  [
    'the Bank of England',
    zero('GBP'),
    workbookOf({
      info: [['About these curves']],
      '2. fwd curve': englandSheet('UK instantaneous nominal forward curve', 5, 6),
      '3. spot, short end': englandSheet('UK nominal spot curve, short end', 1, 2),
      '4. spot curve': englandSheet('UK nominal spot curve', 3.1, 4.2),
    }),
  ],
  ['the Bank of Canada', zero('CAD'), ['Date, ZC100YR, ZC1000YR,', '2026-06-12, 0.031, 0.042,', '2026-06-15, na, na,']],
  [
    'Japan, in English',
    { ...PAR, currency: 'JPY' },
    ['Interest Rate (June 2026),,,(Unit : %)', 'Date,1Y,10Y,40Y', '2026/6/12,3.1,4.2,-'],
  ],
  [
    'Japan, in Japanese',
    { ...PAR, currency: 'JPY' },
    iconv.encode(
      '国債金利情報,,(単位 : %)\r\n基準日,1年,10年\r\nS49.9.24,9,-\r\nR8.6.12,3.1,4.2\r\n※注記,,',
      'shift_jis',
    ),
  ],
];

const QUOTES = { '1Y': 3.1, '10Y': 4.2 };

describe("publishers' downloads", () => {
  test.each(DOWNLOADS)('%s', async (_, traits, content) => {
    const curve = await curveOf(content);
    expect(curve).toMatchObject({ ...traits, asOf: '2026-06-12', rejected: [] });
    expect(curve.quotes).toEqual(QUOTES);
  });

  test("the Bank of England's database", async () => {
    const { quotes } = await curveOf(['DATE,IUDSNZC,IUDMNZC,IUDLNZC', '12 Jun 2026,3.4,3.7,4.2']);
    expect(quotes).toEqual({ '5Y': 3.4, '10Y': 3.7, '20Y': 4.2 });
  });

  test("rates near zero keep the publisher's unit", async () => {
    const { quotes } = await curveOf([',UK OIS spot curve,', 'years:,1,10', '01 Oct 20,-0.02,0.04']);
    expect(quotes).toEqual({ '1Y': -0.02, '10Y': 0.04 });
  });

  test('one rate of zero is no holiday', async () => {
    expect((await curveOf(['DATE,DGS1MO', '2026-06-12,0.01', '2026-06-15,0.00'])).quotes).toEqual({ '1M': 0 });
  });

  test('dates that a spreadsheet rewrote are a question', async () => {
    await expect(curveOf(['DATE,DGS1,DGS10', '01/05/2026,3,4', '01/06/2026,3.1,4.2'])).rejects.toThrow('--date-order');
  });

  test.each([
    [['Date,"5 YR","7 YR","10 YR","20 YR","30 YR"', '06/12/2026,1.4,1.7,1.9,2.4,2.6'], 'real yields'],
    [['DATE,DFII5,DFII10', '2026-06-12,1.4,1.9'], 'real yields'],
    [[',UK implied inflation spot curve,', 'years:,5,10', '12 Jun 26,3.1,3.2'], 'inflation'],
    [[`DATE,${ecb('IF_1Y')},${ecb('IF_10Y')}`, '2026-06-12,3,4'], 'forward rates'],
  ])('%j makes no yield curve', async (lines, cause) => {
    await expect(curveOf(lines)).rejects.toThrow(cause);
  });
});

describe('other files', () => {
  test.each([
    [['tenor,zero', '10Y,4.2', '1Y,3.1']],
    [['Years;Zero rate', '1;3,1', '10;4,2']],
    [['months,zero_bp', '12,310', '120,420']],
    [['1Y\t3.1%', '10Y\t4.2%']],
    [['1Y,10Y', '3.1,4.2']],
    [['Tenor,2026-06-12,2026-06-15', '1Y,3,3.1', '10Y,4,4.2']],
    [['Maturity date,zero', '2027-06-15,3.1', '2036-06-15,4.2']],
    [['tenor,forward,zero,discount factor', '1Y,5,3.1,0.97', '10Y,5,4.2,0.66']],
    [['Date,1Y,10Y', '2026-06-12,3,4', '2026-06-15,3.1,4.2', 'Total,6.1,8.2']],
  ])('%j', async (lines) => {
    const { quotes, rejected } = await curveOf(lines, { asOf: AS_OF, kind: 'zero' });
    expect([quotes, rejected]).toEqual([QUOTES, []]);
  });

  test.each([',,%', '2026-06-12,1M,n/a'])('%s is not taken for the headings', async (row) => {
    const curve = await curveOf(['date,tenor,par', row, '2026-06-12,1Y,3.1', '2026-06-12,10Y,4.2']);
    expect(curve).toMatchObject({ asOf: '2026-06-12', kind: 'par', quotes: QUOTES });
  });

  test('discount factors may start at the as-of date', async () => {
    const curve = await curveOf(['Maturity,Discount factor', '2026-06-15,1', '2027-06-15,0.96'], { asOf: AS_OF });
    expect(curve).toMatchObject({ kind: 'discount', quotes: { '1Y': 0.96 }, rejected: [] });
  });

  test('a history gives the day that is asked for, and a holiday is a question', async () => {
    const history = ['Date,1 Mo,1 Yr', '06/16/2026,3,4', '06/12/2026,2,3'];
    expect((await curveOf(history, { asOf: '2026-06-12' })).quotes).toEqual({ '1M': 2, '1Y': 3 });
    await expect(curveOf(history, { asOf: AS_OF })).rejects.toThrow('--quote-date 2026-06-12');
    expect(await curveOf(history, { asOf: AS_OF, quoteDate: '2026-06-12' })).toMatchObject({
      asOf: AS_OF,
      quotes: { '1Y': 3 },
    });
  });

  test.each([
    [['tenor,rate', '1Y,3.1'], '--kind'],
    [['tenor,zero', '1Y,0.031'], '--rate-unit'],
    [['tenor,zero', '12,3.1', '24,3.2'], '--unit tenor=months'],
    [['tenor,EUR zero,USD zero', '1Y,2.1,3.1'], '--series'],
    [['tenor,zero', '1Y,3.1', '12M,3.2'], 'quoted twice'],
    [['tenor,zero', '1Y,3,1', '2Y,3,2'], 'decimal comma'],
    [['tenor,zero (quarterly compounded)', '1Y,3.1'], 'compounding is quarterly'],
  ])('%j is not guessed at', async (lines, message) => {
    await expect(curveOf(lines)).rejects.toThrow(message);
  });

  test('a slip costs its row, and a jump is pointed out', async () => {
    const { rejected, assumptions } = await curveOf(['tenor,zero', '1Y,3.5', '2Y,3.6x', '5Z,3.7', '10Y,38']);
    expect(rejected.map(({ row }) => row)).toEqual([3, 4]);
    expect(assumptions).toContain('Check the curve: it jumps from 3.5% at 1Y to 38% at 10Y.');
  });
});
