import { byTenor } from '../../../src-engine/time/tenor.ts';
import { type CdsCurveRecord, cdsCurveRecord } from '../../book/credit-curve-record.ts';
import type { FileAnswers } from '../answers.ts';
import { CellFault, type ColumnType, isMissing, keyOf } from '../cells/column.ts';
import { assumedUnit, quantity, rateUnitIn, recovery as recoveries, unitQuestion } from '../cells/rates.ts';
import { textOf } from '../cells/types.ts';
import type { InputFile } from '../input.ts';
import { type Cell, cellAt, filledCells, quoted } from '../table/row.ts';
import { type CdsColumns, cdsColumns, curveNames } from './cds-names.ts';
import { MarketFile, type MarketNotes, openQuotes } from './market-file.ts';
import { detailOf, noteOn, type Quote } from './quote-table.ts';
import { tenorsAcross } from './tenors-across.ts';
import { plainTenorsDown, tenorsDown } from './tenors-down.ts';

const USUAL_RECOVERY = 40;
const STANDARD_COUPONS = [25, 100, 300, 500, 750, 1000];
const isRecoveryRow = (label: string): boolean => /^(recovery|rr$)/.test(keyOf(label));

/** Small numbers could be percent as well as basis points. An answer that is shared serves only for those. */
const spreads = (titles: string): ColumnType<number> =>
  quantity(
    'bp',
    (bare, column) => {
      const { rateUnit, shared } = column.file.answers;
      const stated = rateUnitIn(column.heading) ?? rateUnitIn(titles.replace(/\d ?(%|bp)/g, ''));
      if (rateUnit && !shared) return rateUnit;
      if (stated && !(stated === 'bp' && bare.largest < 1)) return stated;
      if (bare.median > 20 || bare.largest > 100) return assumedUnit('bp', bare, column);
      if (rateUnit && (rateUnit !== 'decimal' || bare.median < 1)) return rateUnit;
      if (bare.median < 0.05) return assumedUnit('decimal', bare, column);
      throw unitQuestion(bare, column);
    },
    'any',
  );

/** Standard coupons are 25 to 1,000 bp, so their size gives their unit. */
const coupons = quantity(
  'bp',
  ({ largest }) => (largest >= 25 ? 'bp' : largest >= 0.25 ? 'percent' : 'decimal'),
  'any',
);

const upfronts = quantity('percent', (bare, column) => {
  const stated = rateUnitIn(column.heading);
  if (!stated && (bare.largest < 1 || bare.largest > 100)) throw unitQuestion(bare, column, column.field);
  return stated ?? 'percent';
});

/** Gives the terms of a spread's cell, with the upfront that goes with it. */
function quoteReader(file: MarketFile, columns: CdsColumns, day: Quote[]) {
  const { sheet } = file;
  const place = ({ row, tenor }: Quote): string => `${row.number} ${tenor}`;
  const upfrontCells = new Map(
    day.filter(({ series }) => series === columns.upfront).map((quote) => [place(quote), quote.cell]),
  );
  const spreadCells = Iterator.from(sheet.quotes())
    .filter(columns.isSpread)
    .map(({ cell }) => cell);
  const readSpread = file.reader(spreads(sheet.titles), 'spread_bp', columns.heading, spreadCells);
  const readUpfront = file.reader(upfronts, 'upfront', columns.upfront ?? '', upfrontCells.values());
  const readCoupon = file.reader(
    coupons,
    'coupon',
    'coupon',
    day.map((quote) => detailOf(sheet, quote, 'coupon')),
  );

  return (quote: Quote): { spreadBp: number; upfront?: number } | undefined => {
    const spreadBp = columns.isSpread(quote) ? readSpread(quote.cell) : undefined;
    if (spreadBp !== undefined && (spreadBp < 0 || spreadBp > 1e6))
      throw new CellFault(`${quoted(quote.cell)} cannot be a CDS spread.`);
    const upfront = readUpfront(upfrontCells.get(place(quote)) ?? '');
    if (upfront === undefined) return spreadBp === undefined ? undefined : { spreadBp };
    if (Math.abs(upfront) > 100) throw new CellFault(`An upfront of ${upfront}% is more than the notional.`);
    const coupon = readCoupon(detailOf(sheet, quote, 'coupon'));
    if (coupon !== undefined) return { spreadBp: coupon, upfront };
    if (spreadBp === undefined)
      throw new CellFault('An upfront needs its running coupon, in a column headed coupon_bp.');
    if (STANDARD_COUPONS.includes(spreadBp)) {
      file.assume('A spread of a standard size beside an upfront is read as its running coupon.');
      return { spreadBp, upfront };
    }
    file.assume('An upfront with no running coupon is left out, and the spread beside it is used.');
    return { spreadBp };
  };
}

/** A recovery stands in a column, or in a row of its own where the names run across. */
function recoveryReader(file: MarketFile, day: Quote[]): (name: string, quotes: Quote[]) => number {
  const { sheet, answers } = file;
  const ownRow = sheet.strays.find((row) => isRecoveryRow(String(filledCells(row)[0])));
  const cellOf = (quote: Quote): Cell => (ownRow ? cellAt(ownRow, quote.column) : detailOf(sheet, quote, 'recovery'));
  const heading = String(sheet.headings[sheet.details.recovery ?? -1] ?? 'recovery');
  const read = file.reader(recoveries, 'recovery', heading, day.map(cellOf));
  return (name, quotes) => {
    const [recovery, other] = new Set(quotes.flatMap((quote) => read(cellOf(quote)) ?? []));
    if (other !== undefined) throw new CellFault(`${quoted(name)} has two recoveries, ${recovery}% and ${other}%.`);
    if (recovery < 0 || recovery >= 100) throw new CellFault(`${quoted(name)} cannot have a recovery of ${recovery}%.`);
    if (recovery === undefined && answers.recovery === undefined)
      file.assume(`Where a CDS curve has no recovery, ${USUAL_RECOVERY}% is assumed.`);
    return recovery ?? answers.recovery ?? USUAL_RECOVERY;
  };
}

/** A history may lack some of its names on the day that is read. */
function noteAbsentNames(file: MarketFile, day: Quote[]): void {
  const nameOf = (quote: Quote): Cell => detailOf(file.sheet, quote, 'name');
  const absent = new Set(Iterator.from(file.sheet.quotes()).map(nameOf));
  for (const present of ['', ...day.map(nameOf)]) absent.delete(present);
  const named = [...absent].slice(0, 5).map(quoted).join(', ');
  if (named) file.assume(`There are quotes only on other days for ${named}${absent.size > 5 ? ' and more' : ''}.`);
}

/** One day's CDS curves from a file of any layout. A bad quote costs its tenor, and a bad recovery its curve. */
export async function readCds(
  input: InputFile,
  answers: FileAnswers,
): Promise<MarketNotes & { curves: CdsCurveRecord[] }> {
  const sheet = await openQuotes(input, answers, {
    shapes: [tenorsDown, tenorsAcross, plainTenorsDown],
    example: 'CDS quotes have the columns name, tenor, spread_bp and recovery, or a column for each tenor.',
  });
  const file = new MarketFile(sheet, answers);
  const columns = cdsColumns(file);
  const day = file.ofOneDay(() =>
    Iterator.from(sheet.quotes()).filter((quote) => columns.isSpread(quote) || quote.series === columns.upfront),
  );
  file.noteStrays(isRecoveryRow);
  const readQuote = quoteReader(file, columns, day.quotes);
  const readRecovery = recoveryReader(file, day.quotes);
  const leading = day.quotes.some(columns.isSpread) ? day.quotes.filter(columns.isSpread) : day.quotes;

  const curves = [...curveNames(file, columns, leading)].flatMap(([name, own]) => {
    const figures = own.flatMap((quote) => {
      const terms = file.attempt(quote, quote.tenor, () => readQuote(quote));
      return terms ? [{ quote, value: terms.upfront ?? terms.spreadBp, terms }] : [];
    });
    if (own.every(({ cell }) => isMissing(cell)) && figures.length === 0)
      file.skipped.push(noteOn(own[0], 'name', `${quoted(name)} has no quotes.`));
    if (figures.length === 0) return [];
    const currency = textOf(detailOf(sheet, own[0], 'currency')).toUpperCase();
    const curve = file.attempt(figures[0].quote, 'name', () => {
      const { data, error } = cdsCurveRecord.safeParse({
        kind: 'cds',
        name,
        asOf: day.asOf,
        recovery: readRecovery(name, own),
        currency: /^[A-Z]{3}$/.test(currency) ? currency : undefined,
        convention: answers.convention ?? 'isda',
        quotes: file
          .distinct(
            figures,
            ({ quote }) => `${name} ${quote.tenor}`,
            (reason) => new CellFault(reason),
          )
          .map(({ quote: { tenor }, terms }) => ({ tenor, ...terms }))
          .sort(byTenor),
        source: file.name,
      });
      if (error) throw new CellFault(`${quoted(name)}: ${error.issues[0].message}.`);
      return data;
    });
    return curve ?? [];
  });
  noteAbsentNames(file, day.quotes);
  if (curves.length === 0) throw file.refusal('No CDS curve can be read.');
  return { curves, ...file.notes() };
}
