import { describe, expect, test } from 'vitest';
import { readCds } from '../../../src-main/files/market/cds.ts';
import { readSwaptionVols } from '../../../src-main/files/market/vols.ts';
import { AS_OF, byTenor, fileOf } from './reading.ts';

async function cdsOf(lines: string[], answers = {}) {
  const read = await readCds(fileOf(lines), { asOf: AS_OF, ...answers });
  const entries = read.curves.map(({ name, recovery, quotes }) => [name, { recovery, ...byTenor(quotes, 'spreadBp') }]);
  return { ...read, byName: Object.fromEntries(entries) };
}

describe('CDS quotes', () => {
  test.each([
    [['name,tenor,spread_bp,recovery', 'ACME,1Y,45,35', 'ACME,5Y,95,35', '3M,5Y,60,40']],
    [['name,tenor,spread_bp,recovery', ',,bp,%', 'ACME,1Y,45,35', ',5Y,95,', '3M,5Y,60,']],
    [['name,years,spread,lgd', 'ACME,1,45,65', 'ACME,5,95,65', '3M,5,60,60']],
    [['Ticker,1Y,5Y,Recovery', '3M,,60,0.4', 'ACME,45,95,0.35', 'Total,45,155,0.75']],
    [['Tenor,ACME,3M', '1Y,45,', '5Y,95,60', 'Recovery,35,40']],
    [['Ticker,Spread1y,Spread5y,Recovery,Rating5y,CompositeDepth5y', 'ACME,0.45%,0.95%,35%,BB,4', '3M,,0.6%,40%,A,7']],
    [['Ticker,Spread1y,Spread5y,Recovery', 'ACME,0.0045,0.0095,0.35', '3M,,0.006,0.4']],
    [
      [
        'date,name,tenor,spread_bp,recovery',
        '2026-06-12,ACME,1Y,1,35',
        ...['ACME,1Y,45,35', 'ACME,5Y,95,35', '3M,5Y,60,40'].map((row) => `${AS_OF},${row}`),
      ],
    ],
  ])('%j', async (lines) => {
    const { byName, curves, rejected } = await cdsOf(lines);
    expect(byName).toMatchObject({ ACME: { recovery: 35, '1Y': 45, '5Y': 95 }, '3M': { recovery: 40, '5Y': 60 } });
    expect([curves.length, rejected]).toEqual([2, []]);
  });

  test("a ticker's tiers are apart, and the senior one keeps the name", async () => {
    const { byName } = await cdsOf([
      'Date,Ticker,Tier,Ccy,DocClause,Spread1y,Spread5y,Recovery',
      '15-JUN-26,ACME,SUBLT2,USD,XR14,0.9%,1.5%,20%',
      '15-JUN-26,ACME,SNRFOR,USD,XR14,0.45%,0.95%,40%',
    ]);
    expect(byName).toEqual({
      ACME: { recovery: 40, '1Y': 45, '5Y': 95 },
      'ACME SUBLT2': { recovery: 20, '1Y': 90, '5Y': 150 },
    });
  });

  test('a par spread is one quote at whatever coupon, and an upfront goes with its coupon', async () => {
    const listed = ['Ticker,Tenor,RunningCoupon,ParSpread,Upfront', 'A,5Y,0.01,0.012,0.009', 'A,5Y,0.05,0.012,-0.17'];
    expect((await cdsOf(listed)).curves[0].quotes).toEqual([{ tenor: '5Y', spreadBp: 120 }]);
    const { curves } = await cdsOf(['name,tenor,upfront (%),coupon_bp', 'A,5Y,12.5,500']);
    expect(curves[0].quotes).toEqual([{ tenor: '5Y', spreadBp: 500, upfront: 12.5 }]);
  });

  test('a company called Total is kept, and a name in another case is the same name', async () => {
    expect(Object.keys((await cdsOf(['Name,1Y,5Y', 'A,40,90', 'B,50,99', 'Total,30,60'])).byName)).toEqual([
      'A',
      'B',
      'Total',
    ]);
    const { byName } = await cdsOf(['name,tenor,spread_bp', 'acme,1Y,45', 'ACME,3Y,70', 'ACME,5Y,95'], {
      recovery: 30,
    });
    expect(byName).toEqual({ ACME: { recovery: 30, '1Y': 45, '3Y': 70, '5Y': 95 } });
  });

  test('one spread past 100 shows basis points', async () => {
    expect((await cdsOf(['Rating,1Y,5Y', 'AAA,10,18', 'BB,150,300'])).byName.AAA['5Y']).toBe(18);
  });

  test('a contradiction costs its curve alone', async () => {
    const { byName, rejected } = await cdsOf([
      'name,tenor,spread_bp,recovery',
      'A,1Y,20,40',
      'A,1Y,35,40',
      'B,1Y,50,40',
      'B,5Y,60,30',
      'C,1Y,50,40',
    ]);
    expect(Object.keys(byName)).toEqual(['C']);
    expect(rejected.map(({ reason }) => reason)).toEqual([
      expect.stringMatching(/quoted twice/),
      expect.stringMatching(/two recoveries/),
    ]);
  });

  test('a name with no quotes on the day is pointed out', async () => {
    const { assumptions } = await cdsOf([
      'date,name,tenor,spread_bp',
      '2026-06-12,B,5Y,50',
      `${AS_OF},A,5Y,41`,
      `${AS_OF},A,1Y,30`,
    ]);
    expect(assumptions).toContain('There are quotes only on other days for "B".');
  });

  test.each([
    [['Name,1Y,5Y', 'A,4,9'], '--rate-unit'],
    [['name,tenor,bid,ask', 'A,1Y,40,50'], '--series bid or --series ask'],
    [['tenor,zero', '1Y,3.1'], 'belongs to a yield curve'],
  ])('%j is not guessed at', async (lines, message) => {
    await expect(cdsOf(lines)).rejects.toThrow(message);
  });
});

describe('swaption volatilities', () => {
  const volsOf = async (lines: string[], answers = {}) => (await readSwaptionVols(fileOf(lines), answers)).vols;

  test.each([
    [[',5y,10y', '6m,0.0102,0.0097']],
    [['Normal vols (bp)', 'Term,6M', '5Y,102', '10Y,97']],
    [['expiry,term,normal_vol_bp', '6M,10Y,97', '6M,5Y,102']],
    [['swaption,normal vol', '6M x 5Y,102', '6m10y,97']],
  ])('%j', async (lines) => {
    expect(await volsOf(lines)).toMatchObject({
      type: 'normal',
      quotes: [
        { expiry: '6M', term: '5Y', vol: 1.02 },
        { expiry: '6M', term: '10Y', vol: 0.97 },
      ],
    });
  });

  test('45 may be normal or Black, and shifted ones are refused', async () => {
    const grid = ['expiry,5Y,10Y', '1Y,45,40'];
    await expect(volsOf(grid)).rejects.toThrow('--vol-type');
    expect((await volsOf(grid, { volType: 'black' })).quotes[0].vol).toBe(45);
    expect((await volsOf(grid, { volType: 'normal' })).quotes[0].vol).toBe(0.45);
    await expect(volsOf(['Shifted Black', ...grid])).rejects.toThrow('Shifted');
  });
});
