import { describe, expect, test } from 'vitest';
import { readTape } from '../../../src-main/files/tape/tape.ts';
import { fileOf, tapeOf } from './reading.ts';

const HEADINGS = 'id,balance,rate,maturity';
const ROW = 'A,1000,5,2031-01-01';
const LOAN = { id: 'A', balance: 1000, rate: 5, maturity: '2031-01-01' };

const withColumns = (cells: Record<string, string>, answers = {}) =>
  tapeOf([`${HEADINGS},${Object.keys(cells)}`, `${ROW},${Object.values(cells)}`], answers);
const placesOf = (notes: { row: number; column: string }[]) => notes.map(({ row, column }) => [row, column]);

describe('headings', () => {
  test.each([
    ['LOAN NO,CURRENT BALANCE,COUPON,MATURITY DATE'],
    ['loanId,outstanding_balance,Interest Rate (%),Maturity (YYYY-MM-DD)'],
    ['Darlehensnummer,Restschuld,Zinssatz,Fälligkeit'],
    ['Loan Number,Due to IBRD (US$),Interest Rate,Last Repayment Date'],
    ['Loan book\nPrinted on:,2026-06-16\n\nid,balance,rate,maturity'],
    ['Loan,Current,Interest,Maturity\nID,Balance,Rate,Date'],
    ['id,balance,rate,maturity\n-,USD,%,date'],
  ])('%j', async (headings) => {
    expect(await tapeOf([headings, ROW])).toMatchObject({ loans: [LOAN], rejected: [], skipped: [] });
  });

  test('a file with none is mapped by letter or number', async () => {
    await expect(tapeOf(ROW)).rejects.toThrow(/no headings.*--map balance=COLUMN/);
    expect((await tapeOf(ROW, { map: { id: 'A', balance: 'b', rate: '3', maturity: '4' } })).loans).toMatchObject([
      LOAN,
    ]);
  });

  test('two alike are a question, and an unknown field is refused', async () => {
    await expect(withColumns({ Balance: '900' })).rejects.toThrow(/Columns B and E/);
    await expect(withColumns({ x: '1' }, { map: { colour: 'x' } })).rejects.toThrow(/no field called "colour"/);
  });

  test('thousands are taken from a row of units, and asked about where a title speaks of them', async () => {
    expect((await tapeOf([HEADINGS, ',USD 000,%,', ROW])).totals.balance).toBe(1e6);
    const titled = ['Amounts in thousands', HEADINGS, ROW];
    await expect(tapeOf(titled)).rejects.toThrow('--unit balance=thousands or --unit balance=ones');
    expect((await tapeOf(titled, { unit: { balance: 'thousands' } })).totals.balance).toBe(1e6);
    expect((await tapeOf(['A book of 25 million', HEADINGS, ROW])).totals.balance).toBe(1000);
  });
});

describe('fields', () => {
  test('each default is applied and listed', async () => {
    const { loans, assumptions } = await tapeOf(['balance,rate,maturity', '1000,5,2031-01-01']);
    const defaults = {
      currency: 'USD',
      rate_type: 'fixed',
      frequency: 'monthly',
      day_count: '30/360',
      repayment: 'annuity',
      prepay: 'anytime',
    };
    expect(loans).toMatchObject([{ id: '2', ...defaults }]);
    for (const [field, value] of Object.entries(defaults))
      expect(assumptions).toContain(`No ${field} is given: ${value} is assumed.`);
  });

  test('text is kept as typed, and other columns too', async () => {
    const { loans } = await tapeOf([
      `${HEADINGS},rating,Branch,__proto__`,
      '0042,1,5,2031-01-01,NA,007,x',
      '42,1,5,2031-01-01,,,',
    ]);
    expect(loans).toMatchObject([
      { id: '0042', rating: 'NA', other: { Branch: '007', '__proto__ (G)': 'x' } },
      { id: '42' },
    ]);
  });

  test.each([
    ['frequency', 'Semi-Annual', 'semiannual'],
    ['frequency', '4', 'quarterly'],
    ['frequency', '3', 'quarterly'],
    ['day_count', 'Actual/365', 'ACT/365F'],
    ['day_count', '30e/360', '30E/360'],
    ['rate_type', 'V', 'floating'],
    ['repayment', 'Interest only', 'bullet'],
    ['prepay', 'None', 'none'],
    ['currency', 'eur', 'EUR'],
    ['currency', 'Yen', 'JPY'],
    ['penalty', '1.5%', '1.5'],
    ['pd', '0.5', 0.5],
    ['price', '98.125', 98.125],
  ])('%s %s', async (field, cell, value) => {
    expect((await withColumns({ [field]: cell })).loans).toMatchObject([{ [field]: value }]);
  });

  test.each(['5/4/3', '5-4-3', '5;4;3', '"5%, 4%, 3%"'])('the penalty %s steps down', async (penalty) => {
    expect((await withColumns({ start: '2024-01-01', penalty })).loans[0].penalty).toBe('5/4/3');
  });

  test('lesser rates follow the main one into decimals', async () => {
    const { loans } = await tapeOf([`${HEADINGS},floor,pd`, 'A,1,0.05,2031-01-01,0.01,0.002'], { rateUnit: 'decimal' });
    expect(loans).toMatchObject([{ rate: 5, floor: 1, pd: 0.2 }]);
  });

  test('a perpetual loan is a bullet, and instalments make a custom one', async () => {
    expect((await tapeOf([HEADINGS, 'A,1,5,Perpetual'])).loans).toMatchObject([
      { maturity: 'perpetual', repayment: 'bullet' },
    ]);
    expect((await withColumns({ instalments: '2030-01-01:400; 2031-01-01:600' })).loans).toMatchObject([
      {
        repayment: 'custom',
        instalments: [
          { date: '2030-01-01', amount: 400 },
          { date: '2031-01-01', amount: 600 },
        ],
      },
    ]);
  });

  test('a term stands in for the maturity', async () => {
    const maturity = async (columns: string, cells: string, answers = {}) =>
      (await tapeOf([`balance,rate,${columns}`, `1,5,${cells}`], answers)).loans[0].maturity;
    expect(await maturity('issue_d,term', 'Sep-2024, 60 months')).toBe('2029-09-01');
    expect(await maturity('start,Term (yrs)', '2024-01-31,30')).toBe('2054-01-31');
    expect(await maturity('Original term,Remaining term', '360,120')).toBe('2036-06-15');
    await expect(maturity('start,term', '2024-01-31,30')).rejects.toThrow('--unit term_months=months');
    await expect(maturity('term', '360')).rejects.toThrow('--map start=');
  });

  test('an original balance is run down as an annuity is', async () => {
    const tape = ['lent,rate,start,term_months', '100000,6,2021-06-15,120'];
    await expect(tapeOf(tape)).rejects.toThrow('original_balance');
    const { loans } = await tapeOf(tape, { map: { original_balance: 'lent' } });
    expect(loans[0].balance).toBeCloseTo((1e5 * (1.005 ** 120 - 1.005 ** 60)) / (1.005 ** 120 - 1), 2);
  });

  test('set values, mapped codes and rows left out are applied and listed', async () => {
    const { loans, skipped, assumptions } = await tapeOf(
      [`${HEADINGS},rate_type,Status`, `${ROW},X,open`, 'B,1,5,2031-01-01,F,PAID'],
      {
        set: { frequency: 'annual' },
        mapValue: [{ field: 'rate_type', from: 'x', to: 'floating' }],
        skip: [{ column: 'status', value: 'Paid' }],
      },
    );
    expect(loans).toMatchObject([{ frequency: 'annual', rate_type: 'floating' }]);
    expect(placesOf(skipped)).toEqual([[3, 'Status']]);
    expect(assumptions).toContain('The field frequency is set to "annual" in every row.');
    expect(assumptions).toContain('In "rate_type", "x" is read as "floating".');
    await expect(tapeOf([HEADINGS, ROW], { set: { frequency: 'weekly' } })).rejects.toThrow(/set for frequency/);
  });

  test('one column settles the order of dates for another', async () => {
    const { loans } = await tapeOf([`${HEADINGS},start`, 'A,1,5,03/04/2031,25/04/2024']);
    expect(loans[0].maturity).toBe('2031-04-03');
  });
});

describe('rows', () => {
  test('a bad one is rejected with its field, and the others go on', async () => {
    const { loans, rejected } = await tapeOf([
      HEADINGS,
      ROW,
      'B,-5,5,2031-01-01',
      'C,1000,five,2031-01-01',
      'D,1000,5,2031-02-30',
      'A,700,5,2032-01-01',
      'E,,5,2031-01-01',
      'F,1,250,5,2031-01-01',
      'G,1000,5,2190-01-01',
    ]);
    expect(loans).toMatchObject([LOAN]);
    expect(rejected.map(({ column }) => column)).toEqual([
      'balance',
      'rate',
      'maturity',
      'id',
      'balance',
      '',
      'maturity',
    ]);
    expect(rejected.map(({ row }) => row)).toEqual([3, 4, 5, 6, 7, 8, 9]);
  });

  test.each([
    ['B,1000,5,2026-06-15', 'Matured on 2026-06-15.'],
    ['B,3.73E-09,,2031-01-01', 'The balance is zero.'],
    ['Total,18273100,,', 'A total row.'],
    ['Total loans,1000,5,2031-01-01', 'A total row.'],
    [',1000,,', 'A total row.'],
    ['Source: the loan system', 'A note.'],
    ['---,---,---,---', 'A ruled line.'],
    [HEADINGS, 'The headings again.'],
  ])('%s is skipped', async (row, reason) => {
    expect(await tapeOf([HEADINGS, ROW, row])).toMatchObject({
      loans: [LOAN],
      rejected: [],
      skipped: [{ row: 3, reason }],
    });
  });

  test('a borrower called Total is a loan, good or bad', async () => {
    const { totals, rejected } = await tapeOf([
      'name,balance,rate,maturity',
      'Total,9,5,2031-01-01',
      'Total,9,x,2031-01-01',
    ]);
    expect([totals.count, placesOf(rejected)]).toEqual([1, [[3, 'rate']]]);
  });

  test('a second table in another order is refused', async () => {
    await expect(tapeOf([HEADINGS, ROW, 'id,rate,balance,maturity', 'B,6,20,2031-01-01'])).rejects.toThrow(
      /row 3: a second table/,
    );
  });

  test.each([
    ['B,1000,0.0525,2031-01-01,fixed,', 'may be a decimal'],
    ['B,1000,5,2031-01-01', 'cut short'],
    ['B,1000,5,2031-01-01,floating,0', 'the cap is zero'],
    ['1.23457E+15,1000,5,2031-01-01,fixed,', 'a spreadsheet has rounded'],
    ['B,1000,5,2026-01-01,fixed,', 'Is the as-of date right'],
  ])('%s draws a warning', async (row, doubt) => {
    const { assumptions } = await tapeOf([
      `${HEADINGS},rate_type,cap`,
      `${ROW},fixed,`,
      'C,1,6,2031-01-01,fixed,',
      row,
    ]);
    expect(assumptions[0]).toMatch(new RegExp(`^Check row 4: .*${doubt}`));
  });

  test('currencies are never added up', async () => {
    const { totals } = await tapeOf([`${HEADINGS},ccy`, `${ROW},USD`, 'B,500,5,2031-01-01,EUR']);
    expect(totals).toMatchObject({ balance: null, byCurrency: [{ balance: 1000 }, { balance: 500 }] });
    await expect(tapeOf([HEADINGS, 'A,€10,5,2031-01-01', 'B,£10,5,2031-01-01'])).rejects.toThrow('both EUR and GBP');
  });

  test('a history of statements gives one date, and loans reported on different days give all', async () => {
    const dated = (id: string) => [
      `End of period,${HEADINGS}`,
      `2026-04-30,${ROW}`,
      `2026-05-31,${id},990,5,2031-01-01`,
    ];
    expect(await readTape(fileOf(dated('A')), {})).toMatchObject({
      asOf: '2026-05-31',
      totals: { balance: 990 },
      rejected: [],
    });
    expect((await tapeOf(dated('A'), { asOf: '2026-04-30' })).totals.balance).toBe(1000);
    expect((await tapeOf(dated('B'))).totals.balance).toBe(1990);
  });
});
