import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isTenor } from '../../../src-engine/time/tenor.ts';
import { CellFault } from '../../../src-main/files/cells/column.ts';
import { parseNumeral } from '../../../src-main/files/cells/numbers.ts';
import { parseTenor, tenorOf, tenorWithin } from '../../../src-main/files/cells/tenors.ts';
import { amount, basisPoints, date, rate, recovery } from '../../../src-main/files/cells/types.ts';
import { Question } from '../../../src-main/files/question.ts';
import { columnOf, SEEDED } from './reading.ts';

const LOCALES = ['en-US', 'en-GB', 'de-DE', 'fr-FR', 'es-ES', 'it-IT', 'nl-NL', 'pt-BR'];
const jumble = (characters: string) => fc.string({ unit: fc.constantFrom(...characters), maxLength: 12 });

/** Nothing where the reader asks, or rejects the cell. Any other error fails the test. */
function unlessRefused<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Question || error instanceof CellFault) return undefined;
    throw error;
  }
}

describe('numbers', () => {
  test.each([
    ['1,250,000.50', 1_250_000.5],
    ['1.250.000,50', 1_250_000.5],
    ['1\u202f250\u202f000,50 €', 1_250_000.5],
    ['CHF 1’250’000.50', 1_250_000.5],
    ['12,50,000.50', 1_250_000.5],
    ['($80.25)', -80.25],
    ['−80.25', -80.25],
    ['80.25-', -80.25],
    ['▲80', -80],
    ['1.25E+06', 1_250_000],
    ['１２５０', 1250],
    ['$ -', 0],
  ])('%s', (cell, value) => expect(columnOf(amount, [cell])).toEqual([value]));

  test.each(['n/a', 'N/A', '#N/A', 'NA', 'ND', 'NULL', 'NaN', '-', '.', '—'])('%s is missing', (cell) =>
    expect(columnOf(amount, [cell])).toEqual([undefined]),
  );

  test.each(['1.5m', '2 MIO', 'DGS10', '1,25,0', '1.2.3', '0x10', 'Infinity', '1e999', '--5', '5%'])(
    '%s is no amount',
    (cell) => expect(() => columnOf(amount, [cell])).toThrow(CellFault),
  );

  test('3.000 is settled by its column, by the separator, or by a question', () => {
    expect(columnOf(amount, ['3.000', '1.250,50'])).toEqual([3000, 1250.5]);
    expect(columnOf(amount, ['3.000', '1250.50'])).toEqual([3, 1250.5]);
    expect(columnOf(amount, ['3.000'], { separator: ';' })).toEqual([3000]);
    expect(() => columnOf(amount, ['3.000'], { separator: '\t' })).toThrow('--decimal-mark');
    expect(columnOf(amount, ['3.000'], { decimalMark: 'comma' })).toEqual([3000]);
  });

  test.each([
    ["Balance (£'000)", 1500],
    ['Balance in EUR millions', 1.5e6],
    ['Balance ($bn)', 1.5e9],
    ['Balance over 10,000', 1.5],
  ])('1.5 under %s', (heading, value) => expect(columnOf(amount, ['1.5'], { heading })).toEqual([value]));

  const locale = fc.constantFrom(...LOCALES, 'de-CH', 'en-IN', 'sv-SE', 'pl-PL');

  test('money is read back from any locale', () => {
    const cents = fc.array(fc.integer({ min: -1e13, max: 1e13 }), { minLength: 1 });
    const style = fc.record({
      currency: fc.constantFrom('USD', 'EUR', 'GBP', 'CHF'),
      currencySign: fc.constantFrom('standard', 'accounting'),
    });
    const readsBack = fc.property(locale, style, cents, (name, options, all) => {
      const values = all.map((count) => count / 100);
      const { format } = new Intl.NumberFormat(name, { style: 'currency', ...options });
      expect(columnOf(amount, values.map(format))).toEqual(values);
    });
    fc.assert(readsBack, SEEDED);
  });

  test('whole amounts are read rightly or asked about, and never a thousand times off', () => {
    const neverWrong = fc.property(locale, fc.array(fc.nat(3e6), { minLength: 1, maxLength: 3 }), (name, values) => {
      const cells = values.map((value) => value.toLocaleString(name));
      expect(unlessRefused(() => columnOf(amount, cells)) ?? values).toEqual(values);
    });
    fc.assert(neverWrong, SEEDED);
  });

  test('any double is read back to its last bit', () => {
    const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
    const short = fc.tuple(fc.nat(1e9), fc.nat(6)).map(([digits, places]) => Number(`${digits}e-${places}`));
    const exact = fc.property(fc.oneof(finite, short), (value) => parseNumeral(String(value))?.value === value);
    fc.assert(exact, SEEDED);
  });

  test('no text gives a number that is not finite', () => {
    const finite = fc.property(jumble("019.,-+eE%$() '"), (text) => Number.isFinite(parseNumeral(text)?.value ?? 0));
    fc.assert(finite, { ...SEEDED, numRuns: 3000 });
  });
});

describe('rates', () => {
  test('a sign in the cell gives the unit', () => {
    expect(columnOf(rate(), ['5.25%', '4,125 %', '350 bp', '0.5%'])).toEqual([5.25, 4.125, 3.5, 0.5]);
  });

  test('the whole column shows percent, and small numbers alone are a question', () => {
    expect(columnOf(rate(), ['0.75', '4.125', '6'])).toEqual([0.75, 4.125, 6]);
    expect(() => columnOf(rate(), ['0.0525', '0.061'])).toThrow('--rate-unit');
    expect(() => columnOf(rate(), ['525', '610'])).toThrow('--rate-unit');
    expect(() => columnOf(rate(), ['0.0525'], { heading: 'Rate (%)' })).toThrow('--rate-unit');
    expect(columnOf(rate(), ['0.0525', '0.07'], { rateUnit: 'decimal' })).toEqual([5.25, 7]);
  });

  test('margins go by their heading, then by their size', () => {
    expect(columnOf(basisPoints(), ['2.5'], { heading: 'margin_bp' })).toEqual([2.5]);
    expect(['250', '2.5', '0.025'].flatMap((cell) => columnOf(basisPoints(), [cell]))).toEqual([250, 250, 250]);
    expect(() => columnOf(basisPoints(), ['2.5', '3', '250'])).toThrow('--unit field=');
  });

  test('a recovery may be a decimal or a loss, but not a decimal among percentages', () => {
    expect(columnOf(recovery, ['0.4', '0.25'])).toEqual([40, 25]);
    expect(columnOf(recovery, ['45', '60'], { heading: 'LGD' })).toEqual([55, 40]);
    expect(() => columnOf(recovery, ['0.4', '40'])).toThrow(/looks like a decimal/);
  });
});

describe('dates', () => {
  const future = date('future');

  test.each([
    ...[
      '2031-06-15',
      '2031/6/15',
      '20310615',
      '15062031',
      '06152031',
      '15.06.2031',
      '6/15/31',
      '15-JUN-31',
      '15JUN2031',
    ],
    ...['June 15th, 2031', 'Sun, 15 Jun 2031', '15. Juni 2031', '2031年6月15日', 'R13.6.15', '48014', '48014.75'],
    ...['6/15/2031 12:00:00 AM', '2031-06-15T00:00:00.000', 'Sun Jun 15 2031 00:00:00 GMT+0200'],
  ])('%s', (cell) => expect(columnOf(future, [cell])).toEqual(['2031-06-15']));

  test.each(['Jun-2031', 'Jun-31', '2031-06', '06/2031', '203106', '062031'])('the month %s', (cell) =>
    expect(columnOf(future, [cell])).toEqual(['2031-06-01']),
  );

  test.each(['2031-02-29', '31/04/2031', '2031-13-01', '15-Sep', '2031', '120', 'soon'])('%s is none', (cell) =>
    expect(() => columnOf(future, [cell])).toThrow(CellFault),
  );

  test.each(['0', '00/00/0000', '1900-01-00', 'n/a'])('%s is missing', (cell) =>
    expect(columnOf(future, [cell])).toEqual([undefined]),
  );

  test('a two-digit year leans back for a start and ahead for a maturity', () => {
    expect([date('past'), future].flatMap((type) => columnOf(type, ['15-Mar-55']))).toEqual([
      '1955-03-15',
      '2055-03-15',
    ]);
  });

  test('the last row may settle the order of the first', () => {
    expect(columnOf(future, ['03/04/2031', '13/04/2031'])[0]).toBe('2031-04-03');
    expect(columnOf(future, ['03/04/2031', '04/13/2031'])[0]).toBe('2031-03-04');
    expect(() => columnOf(future, ['03/04/2031'])).toThrow('--date-order dmy or --date-order mdy');
    expect(() => columnOf(future, ['13/04/2031', '04/13/2031'])).toThrow('disagree');
    expect(columnOf(future, ['30-01-20'], { dateOrder: 'ymd' })).toEqual(['2030-01-20']);
  });

  const days = fc.array(fc.date({ min: new Date('1990-01-01'), max: new Date('2080-12-31'), noInvalidDate: true }), {
    minLength: 1,
    maxLength: 3,
  });
  const iso = (day: Date) => day.toISOString().slice(0, 10);

  test('with the name of the month they are read back from any locale', () => {
    const readsBack = fc.property(
      fc.constantFrom(...LOCALES),
      fc.constantFrom('short', 'long'),
      days,
      (name, month, all) => {
        const { format } = new Intl.DateTimeFormat(name, { day: 'numeric', month, year: 'numeric', timeZone: 'UTC' });
        expect(
          columnOf(
            future,
            all.map((day) => format(day)),
          ),
        ).toEqual(all.map(iso));
      },
    );
    fc.assert(readsBack, SEEDED);
  });

  test('in digits they are read rightly, or asked about where no day is past the twelfth', () => {
    const neverWrong = fc.property(fc.constantFrom(...LOCALES, 'ja-JP', 'sv-SE'), days, (name, all) => {
      const cells = all.map((day) => day.toLocaleDateString(name, { timeZone: 'UTC' }));
      const read = unlessRefused(() => columnOf(future, cells));
      if (read) expect(read).toEqual(all.map(iso));
      else expect(Math.max(...all.map((day) => day.getUTCDate()))).toBeLessThanOrEqual(12);
    });
    fc.assert(neverWrong, SEEDED);
  });

  test('no text gives a day that the calendar lacks', () => {
    const real = fc.property(jumble('0123-/. '), (text) => {
      const [day] = unlessRefused(() => columnOf(future, [text])) ?? [];
      return day === undefined || iso(new Date(day)) === day;
    });
    fc.assert(real, { ...SEEDED, numRuns: 3000 });
  });
});

describe('tenors', () => {
  test.each([
    ['1.5 Month', '1.5M'],
    ['1y6m', '18M'],
    ['0,5 Jahre', '6M'],
    ['10年', '10Y'],
    ['P10Y', '10Y'],
    ['O/N', '1D'],
    ['2 wk', '2W'],
    ['0Y', undefined],
    ['5Z', undefined],
    ['1000Y', undefined],
  ])('%s', (cell, tenor) => expect(parseTenor(cell)).toBe(tenor));

  test('a heading may hold one, but not two', () => {
    expect(tenorWithin('Spread5y')).toEqual({ tenor: '5Y', rest: 'spread' });
    expect(tenorWithin('10-year less 2-year')).toBeUndefined();
  });

  test('a length has one name, however it is spelled', () => {
    const words = fc.tuple(fc.constantFrom('', ' ', '-'), fc.constantFrom('M', 'm', 'Mo', 'months', 'MTH', 'mois'));
    const oneName = fc.property(fc.integer({ min: 1, max: 1200 }), words, (months, [gap, word]) => {
      const spellings = [`${months}${gap}${word}`, `${Math.floor(months / 12)}Y${months % 12}M`];
      const read = [...spellings.map(parseTenor), tenorOf(Number((months / 12).toFixed(2)), 'years')];
      expect(new Set(read)).toEqual(new Set([months % 12 === 0 ? `${months / 12}Y` : `${months}M`]));
    });
    fc.assert(oneName, SEEDED);
  });

  test('whatever is read, the engine accepts', () => {
    const valid = fc.property(jumble('0159.,ymwd -'), (text) => isTenor(parseTenor(text) ?? '1Y'));
    fc.assert(valid, { ...SEEDED, numRuns: 3000 });
  });
});
