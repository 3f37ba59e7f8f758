import { type Tenor, tenorYears } from '../../../src-engine/time/tenor.ts';
import { type SwaptionVolsRecord, VOL_TYPES, type VolType } from '../../book/swaption-vols-record.ts';
import type { FileAnswers, RateUnit } from '../answers.ts';
import { CellFault, wordsOf } from '../cells/column.ts';
import { parseNumeral } from '../cells/numbers.ts';
import { assumedUnit, convert, quantity } from '../cells/rates.ts';
import { parseTenor } from '../cells/tenors.ts';
import { columnsNamed } from '../header.ts';
import type { InputFile } from '../input.ts';
import { Question } from '../question.ts';
import { type Cell, cellAt, quoted, type Row } from '../table/row.ts';
import { MarketFile, type MarketNotes, openQuotes, USUAL_CURRENCY } from './market-file.ts';
import { barred, detailOf, findDetails, isNumeral, type Quote, type Shape, titlesOf } from './quote-table.ts';
import { bareTenors } from './tenor-labels.ts';
import { tenorsAcross } from './tenors-across.ts';

const EXPIRY_NAMES = ['expiry', 'option expiry', 'expiration', 'option tenor', 'option term', 'option', 'maturity'];
const TERM_NAMES = [
  'term',
  'swap term',
  'swap tenor',
  'tenor',
  'underlying tenor',
  'underlying',
  'swap length',
  'tail',
  'swap',
];
const VOL_HEADING = /vol|quote|value|mid/i;
const TYPE_NAMES: Record<VolType, string> = { normal: 'Normal (Bachelier)', black: 'Black (lognormal)' };
/** In percent. */
const PLAUSIBLE: Record<VolType, [number, number]> = { normal: [0.01, 10], black: [1, 1000] };

/** `1Y x 10Y`, `3m5y` or `1Y into 10Y`. */
function pairOf(cell: Cell): [Tenor, Tenor] | undefined {
  const [, first = '', second = ''] = /^(\d+ ?[a-z]+?) ?(?:x|×|into|[-/_])? ?(\d+ ?[a-z]+)$/i.exec(String(cell)) ?? [];
  const [expiry, term] = [parseTenor(first), parseTenor(second)];
  return expiry && term ? [expiry, term] : undefined;
}

/** A swaption a row. Its quotes have the swap's term as their tenor, and the expiry as their series. */
const swaptionsListed: Shape = (table) => {
  const named = (row: Row) => [EXPIRY_NAMES, TERM_NAMES].flatMap((names) => columnsNamed(row.cells, names).slice(0, 1));
  const paired = table.head.find(({ cells }) => cells.some(pairOf) && cells.some(isNumeral));
  const header = paired
    ? table.head.findLast(({ number }) => number < paired.number)
    : table.head.find((row) => named(row).length === 2 && row.cells.some((cell) => VOL_HEADING.test(String(cell))));
  if (!paired && !header) return undefined;
  return (answers) => {
    const headings = header && header.cells.length > 1 ? header.cells : (paired?.cells.map(() => '') ?? []);
    const body = [...table.rows()].filter(({ number }) => number > (header?.number ?? 0));
    const tenorsIn = (column: number) => {
      const bare = bareTenors(
        table,
        answers,
        headings[column],
        body.map((row) => cellAt(row, column)),
      );
      return (row: Row) => parseTenor(cellAt(row, column)) ?? bare(cellAt(row, column))?.tenor;
    };
    const axes = header && !paired ? named(header).map(tenorsIn) : undefined;
    const pairIn = (row: Row) => axes?.map((read) => read(row)) ?? row.cells.map(pairOf).find(Boolean) ?? [];
    const details = findDetails(headings);
    const headed = headings.findIndex(
      (cell, at) => VOL_HEADING.test(String(cell)) && !Object.values(details).includes(at),
    );
    const column = headed >= 0 ? headed : (paired?.cells.findIndex(isNumeral) ?? -1);
    const titles = titlesOf(
      table,
      table.head.filter(({ number }) => number <= (header?.number ?? 0) && number !== header?.number),
    );
    const quotes = body.flatMap((row) => {
      const [series, tenor] = pairIn(row);
      return series && tenor
        ? [{ row, column, cell: cellAt(row, column), tenor, series, date: cellAt(row, details.date ?? -1) }]
        : [];
    });
    const read = new Set(quotes.map(({ row }) => row));
    const strays = body.filter((row) => !read.has(row) && isNumeral(cellAt(row, column)));
    return {
      table,
      titles,
      text: titles + barred([headings[column] ?? '']),
      headings,
      details,
      strays,
      quotes: () => quotes,
    };
  };
};

/** Expiries run down unless the corner says otherwise, or only the other axis has tenors under a year. */
function gridReader(file: MarketFile, quotes: Quote[]): (quote: Quote) => [Tenor, Tenor] {
  const { table, headings, details } = file.sheet;
  const side =
    details.name ??
    headings.findIndex((_, column) => column !== details.date && quotes.some(({ row }) => cellAt(row, column) !== ''));
  const labels = quotes.map(({ row }) => cellAt(row, side));
  const bare = bareTenors(table, file.answers, headings[side] ?? '', [...new Set(labels)]);
  const tenorDown = (cell: Cell) => parseTenor(cell) ?? bare(cell)?.tenor;
  const isShort = (tenor?: Tenor): boolean => tenor !== undefined && tenorYears(tenor) < 1;
  const [shortDown, shortAcross] = [labels.map(tenorDown).some(isShort), quotes.some(({ tenor }) => isShort(tenor))];
  const termsDown =
    shortDown === shortAcross
      ? /^(swap|tail|underlying|(term|tenor)\b.*expir)/.test(wordsOf(headings[side] ?? ''))
      : shortAcross;
  file.assume(`Option expiries are read ${termsDown ? 'across, and swap terms down' : 'down, and swap terms across'}.`);
  return ({ row, tenor }) => {
    const down = tenorDown(cellAt(row, side));
    if (!down) throw new CellFault(`${quoted(cellAt(row, side))} is not a tenor such as 6M or 10Y.`);
    return termsDown ? [tenor, down] : [down, tenor];
  };
}

/** A size alone tells the type only at the extremes: 0.008 is normal, but 45 may be 45 bp or 45%. */
function settleType(file: MarketFile, quotes: Quote[]): VolType {
  const words = wordsOf(`${file.sheet.text}|${detailOf(file.sheet, quotes[0], 'kind')}`);
  if (/\bshift/.test(words)) throw file.refusal('Shifted volatilities cannot be used. Import normal or Black ones.');
  if (file.answers.volType) return file.answers.volType;
  const [black, normal] = [
    /black|log-? ?normal/.test(words),
    /(?<!log-? ?)\bnormal|bachelier|\bbps?\b|bpvol/.test(words),
  ];
  if (black !== normal) return black ? 'black' : 'normal';
  const numerals = quotes.flatMap(({ cell }) => parseNumeral(cell) ?? []).sort((a, b) => a.value - b.value);
  const { value, unit } = numerals[numerals.length >> 1] ?? { value: 0 };
  if (unit || value < 0.03) {
    const type = convert(value, unit ?? 'decimal', 'percent') < 4 ? 'normal' : 'black';
    file.assume(`By their size, the volatilities are ${TYPE_NAMES[type].toLowerCase().replace(/\bb/, 'B')}.`);
    return type;
  }
  throw new Question(file.name, {
    text: `Volatilities such as ${value} could be of either type. Which are they?`,
    answer: 'volType',
    choices: VOL_TYPES.map((type) => ({ value: type, label: TYPE_NAMES[type] })),
  });
}

function unitOf(type: VolType, median: number): RateUnit {
  if (type === 'black') return median < 3 ? 'decimal' : 'percent';
  return median < 0.05 ? 'decimal' : median < 5 ? 'percent' : 'bp';
}

/** A grid or a list of at-the-money swaption volatilities. */
export async function readSwaptionVols(
  input: InputFile,
  answers: FileAnswers,
): Promise<MarketNotes & { vols: SwaptionVolsRecord }> {
  const sheet = await openQuotes(input, answers, {
    shapes: [swaptionsListed, tenorsAcross],
    example: 'Volatilities have expiries down and swap terms across, or the columns expiry, term and vol.',
  });
  const file = new MarketFile(sheet, answers);
  const day = file.ofOneDay(sheet.quotes);
  file.noteStrays();
  if (day.quotes.length === 0) throw file.refusal('There are tenors, but no figures beside them.');
  const isListed = parseTenor(day.quotes[0].series) !== undefined;
  const placeOf = isListed ? ({ series, tenor }: Quote) => [series, tenor] : gridReader(file, day.quotes);
  const type = settleType(file, day.quotes);
  const volatility = quantity('percent', (bare, column) =>
    answers.rateUnit && !answers.shared ? answers.rateUnit : assumedUnit(unitOf(type, bare.median), bare, column),
  );
  const read = file.reader(
    volatility,
    'vol',
    'The volatility',
    day.quotes.map(({ cell }) => cell),
  );
  const [least, most] = PLAUSIBLE[type];
  const figures = day.quotes.flatMap(
    (quote) =>
      file.attempt(quote, quote.tenor, () => {
        const [[expiry, term], value] = [placeOf(quote), read(quote.cell)];
        if (value === undefined) return [];
        if (value < least || value > most) throw new CellFault(`${value}% cannot be a ${type} volatility.`);
        return [{ quote, value, expiry, term }];
      }) ?? [],
  );
  const quotes = file
    .distinct(figures, ({ expiry, term }) => `${expiry} into ${term}`)
    .map(({ expiry, term, value }) => ({ expiry, term, vol: value }))
    .sort((a, b) => tenorYears(a.expiry) - tenorYears(b.expiry) || tenorYears(a.term) - tenorYears(b.term));
  if (quotes.length === 0) throw file.refusal('No volatility can be read.');
  return {
    vols: { currency: file.currency() ?? USUAL_CURRENCY, asOf: day.asOf, type, quotes, source: file.name },
    ...file.notes(),
  };
}
