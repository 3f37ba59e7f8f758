import type { Compounding, CurveKind } from '../../../src-engine/curves/bootstrap.ts';
import { wordsOf } from '../cells/column.ts';
import { quoted } from '../table/row.ts';
import { FORWARDS, type Layout, LAYOUTS, REAL_YIELDS } from './layouts.ts';
import type { MarketFile } from './market-file.ts';
import { detailOf, isNumeral, type Quote, type QuoteTable } from './quote-table.ts';

/** One of the curves that a file may hold side by side. */
export interface Series {
  name: string;
  /** All that its heading and its rows say about it. */
  words: string;
  layout?: Layout;
  currency?: string;
}

const KIND_WORDS: [CurveKind, RegExp][] = [
  ['discount', /\b(discount ?factors?|dfs?|diskontfaktor|abzinsungsfaktor)\b|(^|\|)discount(\||$)/],
  ['zero', /\b(zeros?|zerorate|spot|zc|nullkupon\w*)\b/],
  ['swap', /\b(swaps?|swapsatz|ois|irs)\b/],
  ['par', /\b(par|cmt|constant maturity)\b/],
];
const COMPOUNDING_WORDS: [Compounding, RegExp][] = [
  ['continuous', /\b(continuous(ly)?|cont|cc|stetig)\b/],
  ['semiannual', /\b(semi[ -]?annual(ly)?|half[ -]?yearly)\b/],
  ['annual', /\bannual(ly)?\b/],
];
const UNUSABLE_WORDS: [string, RegExp][] = [
  [FORWARDS, /\b(forwards?|fwds?)\b/],
  [REAL_YIELDS, /\b(inflation|tips|break-?even|real (par|yields?|rates?|spot|zero|curve))\b/],
  ['discount rates of bills', /\b(bank discount|discount basis)\b/],
  ['credit spreads', /\b(cds|spreads?)\b/],
];
const QUOTE_WORDS = /\b(rates?|yields?|quotes?|values?|mid|last|close|zins\w*|rendite|taux)\b/;

const firstIn =
  <Value>(table: [Value, RegExp][]) =>
  (text: string): Value | undefined =>
    table.find(([, pattern]) => pattern.test(wordsOf(text)))?.[0];

export const kindIn = firstIn(KIND_WORDS);
export const compoundingIn = firstIn(COMPOUNDING_WORDS);
export const unusableIn = firstIn(UNUSABLE_WORDS);

export const markedLayout = (text: string): Layout | undefined => LAYOUTS.find(({ marker }) => marker?.test(text));

export function seriesNamer(sheet: QuoteTable): (quote: Quote) => string {
  // Some files name each instrument. A name marks a curve only where it has more than one tenor.
  const tenorOfName = new Map<unknown, string>();
  const isShared = (quote: Quote): boolean => {
    const name = detailOf(sheet, quote, 'name');
    if (!tenorOfName.has(name)) tenorOfName.set(name, quote.tenor);
    return tenorOfName.get(name) !== quote.tenor;
  };
  const named = sheet.details.name !== undefined && Iterator.from(sheet.quotes()).some(isShared);
  return (quote) =>
    quote.layout
      ? quote.series
      : [named ? detailOf(sheet, quote, 'name') : '', detailOf(sheet, quote, 'currency'), quote.series]
          .filter(Boolean)
          .join(' ');
}

function seriesIn(sheet: QuoteTable, nameOf: (quote: Quote) => string): Series[] {
  const firsts = new Map<string, { quote: Quote; kinds: Set<unknown> }>();
  for (const quote of sheet.quotes()) {
    const name = nameOf(quote);
    if (!firsts.has(name) && isNumeral(quote.cell)) firsts.set(name, { quote, kinds: new Set() });
    firsts.get(name)?.kinds.add(detailOf(sheet, quote, 'kind'));
  }
  return [...firsts].map(([name, { quote, kinds }]) => {
    const currency = String(detailOf(sheet, quote, 'currency')).toUpperCase();
    const kind = kinds.size === 1 ? [...kinds][0] : '';
    return {
      name,
      words: `${name}|${quote.series}|${kind}|${detailOf(sheet, quote, 'compounding')}`,
      layout: quote.layout,
      currency: /^[A-Z]{3}$/.test(currency) ? currency : undefined,
    };
  });
}

export const kindOf = ({ layout, words }: Series): CurveKind | undefined => (layout ? layout.kind : kindIn(words));
const whyUnusable = ({ layout, words }: Series): string | undefined => (layout ? layout.unusable : unusableIn(words));

/** Narrows a file's series down to one, or asks. */
export function chooseSeries(file: MarketFile, nameOf: (quote: Quote) => string): Series {
  const all = seriesIn(file.sheet, nameOf);
  if (all.length === 0) throw file.refusal('There are tenors, but no figures beside them.');
  const usable = all.filter((series) => !whyUnusable(series));
  if (usable.length === 0)
    throw file.refusal(
      `It holds ${whyUnusable(all[0])}. A yield curve needs zero, par or swap rates, or discount factors.`,
    );
  const answered = usable.length > 1 ? file.answeredSeries(usable.map(({ name }) => name)) : undefined;
  const { kind, currency } = file.answers;
  const preferences: ((series: Series) => unknown)[] = [
    ({ name }) => name === answered,
    ({ layout }) => layout,
    (series) => currency && (series.currency === currency || series.name.includes(currency)),
    (series) => kind && kindOf(series) === kind,
    ({ words }) => /\bmid\b/.test(wordsOf(words)),
    (series) => kindOf(series) ?? QUOTE_WORDS.test(wordsOf(series.words)),
  ];
  const left = preferences.reduce((kept, test) => (kept.some(test) ? kept.filter(test) : kept), usable);
  // Series that each hold another kind of quote, in one currency, are one curve written in several ways.
  const kinds = new Set(left.map(kindOf));
  const isOneCurve =
    kinds.size === left.length &&
    !kinds.has(undefined) &&
    new Set(left.map((series) => series.currency ?? series.layout?.currency)).size === 1 &&
    left.every(({ name, layout }) => layout ?? name.split(/[\s_]+/).length <= 2);
  if (left.length > 1 && !isOneCurve)
    throw file.seriesQuestion(
      'The file holds several curves.',
      usable.map(({ name }) => name),
    );
  const rank = ({ layout }: Series): number => (layout ? LAYOUTS.indexOf(layout) : 0);
  const [chosen] = left.sort((a, b) => rank(a) - rank(b));
  if (all.length > 1 && answered === undefined) file.assume(`Of ${all.length} series, ${quoted(chosen.name)} is read.`);
  return chosen;
}
