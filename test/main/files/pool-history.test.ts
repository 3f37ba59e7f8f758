import { expect, test } from 'vitest';
import { monthOf, parseDay } from '../../../src-engine/time/day.ts';
import { readPoolHistory } from '../../../src-main/files/pool-history.ts';

const HEADINGS = 'pool,issue_month,rate,month,actual_balance,scheduled_balance,market_rate';

const readText = (...lines: string[]) =>
  readPoolHistory({ name: 'history.csv', bytes: new TextEncoder().encode(lines.join('\n')) }, {});
const read = (...rows: string[]) => readText(HEADINGS, ...rows);

test('puts rows in order of time, with rates as decimals', async () => {
  const { pools, rejected, warnings } = await read(
    'A,2020-01,6.5,2020-02,980,999,6.25',
    'A,2020-01,6.5,2020-01,1000,1000,6.5',
  );
  const issued = monthOf(parseDay('2020-01-01'));
  expect([rejected, warnings]).toEqual([[], []]);
  expect(pools).toMatchObject([{ name: 'A', issued, rate: 0.065 }]);
  expect(pools[0].months).toMatchObject([
    { month: issued, actual: 1000 },
    { month: issued + 1, actual: 980, scheduled: 999, marketRate: 0.0625 },
  ]);
});

test("reads a servicer's headings, and tells unnamed pools apart by issue month and rate", async () => {
  const { pools } = await readText(
    'Origination Date;WAC;Factor Date;Current UPB;Scheduled UPB;Mortgage Rate',
    '15.01.2020;6,5%;31.01.2020;1.000,00;1.000,00;6,4%',
    '15.01.2020;6,5%;29.02.2020;980,50;999,00;6,3%',
    '15.01.2020;7%;29.02.2020;500,00;500,00;6,3%',
  );
  expect(pools.map(({ name, months }) => [name, months.map(({ actual }) => actual)])).toEqual([
    ['2020-01 at 6.5%', [1000, 980.5]],
    ['2020-01 at 7%', [500]],
  ]);
});

test('rejects each bad row with its column, and keeps the rest', async () => {
  const { pools, rejected } = await read(
    'A,2020-01,6.5,2020-01,1000,1000,6.5',
    'A,2020-01,6.5,2020-02,980,999,6.4',
    'A,2020-01,6.5,2020-02,970,999,6.4',
    'A,2020-01,6.5,2019-12,1000,1000,6.4',
    'A,2020-01,6.5,2020-03,-5,998,6.4',
    'A,2020-01,9.5,2020-04,950,997,6.4',
    'A,2019-01,6.5,2020-05,940,996,6.4',
    'A,2020-01,6.5,2020-06,930,995,',
  );
  expect(pools[0].months).toHaveLength(2);
  expect(rejected.map(({ row, column }) => `${row} ${column}`)).toEqual([
    '4 month',
    '5 month',
    '6 actual_balance',
    '7 rate',
    '8 issue_month',
    '9 market_rate',
  ]);
});

test('tells of a gap, a rising balance, a late start and a drifting rate', async () => {
  const { warnings, assumptions } = await read(
    'A,2020-01,6.5,2020-07,900,990,6.5',
    'A,2020-01,6.5,2020-08,950,989,6.4',
    'A,2020-01,6.48,2020-11,900,986,6.4',
  );
  expect(warnings.join()).toMatch(/lacks 2 of its months.*first in row 3/);
  expect(assumptions.join()).toMatch(/taken as its median.*starts 6 months after/);
});

test('refuses a file with no month that can be used, and asks for a missing column', async () => {
  await expect(read('A,2020-01,6.5,2019-01,1,1,6.5')).rejects.toThrow(/history.csv has no month.*Row 2/);
  await expect(readText(HEADINGS.replace('market_rate', 'street'), 'A,2020-01,6.5,2020-01,1,1,6.5')).rejects.toThrow(
    '--map market_rate=',
  );
});
