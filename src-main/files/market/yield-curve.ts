import { CURVE_KINDS, type CurveKind } from '../../../src-engine/curves/bootstrap.ts';
import { byTenor } from '../../../src-engine/time/tenor.ts';
import type { YieldCurveRecord } from '../../book/yield-curve-record.ts';
import type { FileAnswers } from '../answers.ts';
import { CellFault, type ColumnType, isMissing, wordsOf } from '../cells/column.ts';
import { answeredRateUnit, assumedUnit, quantity, rateUnitIn, unitQuestion } from '../cells/rates.ts';
import type { InputFile } from '../input.ts';
import { Question } from '../question.ts';
import { quoted } from '../table/row.ts';
import type { Table } from '../table/table.ts';
import {
  chooseSeries,
  compoundingIn,
  kindIn,
  kindOf,
  markedLayout,
  type Series,
  seriesNamer,
  unusableIn,
} from './curve-series.ts';
import type { Layout } from './layouts.ts';
import { MarketFile, type MarketNotes, openQuotes, USUAL_CURRENCY } from './market-file.ts';
import { titlesOf } from './quote-table.ts';
import { tenorsAcross } from './tenors-across.ts';
import { plainTenorsDown, tenorsDown } from './tenors-down.ts';

const KIND_NAMES: Record<CurveKind, string> = {
  zero: 'zero rates',
  par: 'par yields',
  swap: 'swap rates',
  discount: 'discount factors',
};
const OTHER_COMPOUNDING = /\b(quarterly|monthly|daily|simple)(?= compound)|(?<=\|)(quarterly|monthly|daily|simple)$/;
/** In percentage points between neighbouring tenors. */
const SUSPECT_JUMP = 5;

function sheetMerit(table: Table): number {
  const titles = titlesOf(table, table.head.slice(0, 3));
  if (unusableIn(titles)) return 1;
  return markedLayout(titles)?.sheet?.test(table.sheet ?? '') ? 3 : 2;
}

/** A series' own word comes first, then the analyst's answer, then what the titles suggest. */
function settleKind(file: MarketFile, series: Series, layout: Layout | undefined): CurveKind {
  const [stated, answered] = [kindOf(series), file.answers.kind];
  if (stated && answered && stated !== answered)
    file.assume(`${file.name} says that it holds ${KIND_NAMES[stated]}, so it is not read as ${KIND_NAMES[answered]}.`);
  if (stated) return stated;
  const unusable = layout?.unusable ?? unusableIn(file.sheet.titles);
  if (unusable && answered)
    file.assume(`The file seems to hold ${unusable}, yet they are read as ${KIND_NAMES[answered]}.`);
  if (answered) return answered;
  const likely = unusable ? undefined : (kindIn(file.sheet.titles) ?? layout?.kind);
  if (likely && likely !== layout?.kind) file.assume(`By its title, ${file.name} holds ${KIND_NAMES[likely]}.`);
  if (likely) return likely;
  throw new Question(file.name, {
    text: `${unusable ? `The file seems to hold ${unusable}, which make no yield curve.` : 'The file does not say what its quotes are.'} What does it hold?`,
    answer: 'kind',
    choices: CURVE_KINDS.map((value) => ({
      value,
      label: KIND_NAMES[value].replace(/^./, (first) => first.toUpperCase()),
    })),
  });
}

function curveRates(series: Series, layout: Layout | undefined, titles: string): ColumnType<number> {
  return quantity('percent', (bare, column) => {
    const { median, largest, lowest } = bare;
    const fitsDecimals = largest < 1 && lowest > -0.05;
    const answered = answeredRateUnit(bare, column);
    const stated = rateUnitIn(series.name) ?? layout?.unit ?? rateUnitIn(titles.replace(/\d ?(%|bp)/g, ''));
    const isSure =
      series.layout !== undefined || markedLayout(titles) !== undefined || largest >= 0.2 || stated === 'decimal';
    if (answered && !(column.file.answers.shared && ((stated && isSure) || (answered === 'decimal' && !fitsDecimals))))
      return answered;
    if (stated && isSure && (stated !== 'decimal' || fitsDecimals)) return stated;
    if (fitsDecimals || median > 60 || lowest < -5) throw unitQuestion(bare, column);
    return stated ? assumedUnit('percent', bare, column) : 'percent';
  });
}

/** Written per 1, or per 100. */
const discountFactors = quantity('decimal', (bare, column) =>
  bare.median > 2 ? assumedUnit('percent', bare, column) : 'decimal',
);

function checkShape(file: MarketFile, { kind, quotes }: Pick<YieldCurveRecord, 'kind' | 'quotes'>): void {
  if (quotes.length === 1) file.assume(`There is only a ${quotes[0].tenor} quote, so the curve is flat.`);
  const jump = quotes.findIndex(({ quote }, at) => at > 0 && Math.abs(quote - quotes[at - 1].quote) > SUSPECT_JUMP);
  if (kind === 'discount' || jump < 0) return;
  const [from, to] = quotes.slice(jump - 1).map(({ tenor, quote }) => `${quote}% at ${tenor}`);
  file.assume(`Check the curve: it jumps from ${from} to ${to}.`);
}

/** One day's curve from a file of any layout. Throws a Question where the file can be read in more than one way. */
export async function readYieldCurve(
  input: InputFile,
  answers: FileAnswers,
): Promise<MarketNotes & { curve: YieldCurveRecord; currencyIsAssumed: boolean }> {
  const sheet = await openQuotes(input, answers, {
    shapes: [tenorsDown, tenorsAcross, plainTenorsDown],
    example: 'A curve has a column of tenors beside a column of rates, or a row of tenors above a row for each date.',
    merit: sheetMerit,
  });
  const file = new MarketFile(sheet, answers);
  const nameOf = seriesNamer(sheet);
  const series = chooseSeries(file, nameOf);
  const marked = kindOf(series) && !/spot/.test(series.name) ? undefined : markedLayout(sheet.text);
  const layout = series.layout ?? marked;
  const kind = settleKind(file, series, layout);
  if (layout && kind === layout.kind) file.assume(`${file.name} is read as ${layout.name}.`);
  if (layout?.caveat) file.assume(layout.caveat);
  file.evidence.usualOrder = layout?.dateOrder;

  const history = () => Iterator.from(sheet.quotes()).filter((quote) => nameOf(quote) === series.name);
  const type = kind === 'discount' ? discountFactors : curveRates(series, layout, sheet.titles);
  const read = file.reader(
    type,
    'quote',
    series.name || 'The curve',
    history().map(({ cell }) => cell),
  );
  const day = file.ofOneDay(history);
  file.noteStrays();
  const figures = day.quotes.flatMap((quote) => {
    const value = file.attempt(quote, quote.tenor, () => {
      const figure = read(quote.cell);
      if (kind === 'discount' && figure !== undefined && (figure <= 0 || figure > 2))
        throw new CellFault(`${quoted(quote.cell)} is not a discount factor.`);
      return figure;
    });
    return value === undefined ? [] : [{ quote, value }];
  });
  const quotes = file
    .distinct(figures, ({ quote }) => quote.tenor)
    .map(({ quote: { tenor }, value }) => ({ tenor, quote: value }))
    .sort(byTenor);
  if (quotes.length === 0) throw file.refusal('No quote can be read.');
  const gaps = day.quotes.filter(({ cell }) => isMissing(cell)).map(({ tenor }) => tenor);
  if (gaps.length > 0) file.assume(`The curve has no quote for ${[...new Set(gaps)].join(', ')}.`);
  checkShape(file, { kind, quotes });

  const stated = compoundingIn(series.words) ?? series.layout?.compounding;
  const foreign = OTHER_COMPOUNDING.exec(wordsOf(series.words));
  if (kind === 'zero' && foreign)
    throw file.refusal(`Its compounding is ${foreign[0]}. Convert the rates to continuous, annual or semiannual.`);
  const compounding = stated ?? answers.compounding ?? layout?.compounding ?? compoundingIn(sheet.titles);
  if (kind === 'zero' && stated && answers.compounding && stated !== answers.compounding)
    file.assume(`${file.name} says that its compounding is ${stated}, so ${answers.compounding} is not used.`);
  if (kind === 'zero' && !compounding) file.assume('The zero rates are taken as continuously compounded.');
  const currency = file.currency(series.currency ?? layout?.currency);
  const curve: YieldCurveRecord = {
    currency: currency ?? USUAL_CURRENCY,
    asOf: day.asOf,
    kind,
    compounding: (kind === 'zero' && compounding) || 'continuous',
    quotes,
    source: file.name,
  };
  return { curve, currencyIsAssumed: currency === undefined, ...file.notes() };
}
