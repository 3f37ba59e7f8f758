import { type Cell, quoted } from '../table/row.ts';
import { keyOf, wordsOf } from '../cells/column.ts';
import { textOf } from '../cells/types.ts';
import type { MarketFile } from './market-file.ts';
import { type Detail, detailOf, isNumeral, noteOn, type Quote } from './quote-table.ts';

/** What the columns of figures in a CDS file are. */
export interface CdsColumns {
  isSpread(quote: Quote): boolean;
  heading: string;
  /** The series that holds upfronts. */
  upfront?: string;
  /** Each column of figures is one name's curve. */
  namesAcross: boolean;
}

/** The surest first. */
const SPREAD_WORDS = [
  /\bmid\b/,
  /\bpar ?spread/,
  /spread|^\W*$/,
  /^\W*(cds|quote|premium|rate|value|last|close|bps?)\b/,
];
const NO_NAME = /^(bid|ask|offer|column [a-z]+|zero|par|swap|discount)\b/;
const QUALIFIERS: Detail[] = ['tier', 'currency', 'clause'];
const SENIOR = /^(snrfor|senior(unsecured)?|snr|sr)$/;

export function cdsColumns(file: MarketFile): CdsColumns {
  const all = [
    ...new Set(
      Iterator.from(file.sheet.quotes())
        .filter(({ cell }) => isNumeral(cell))
        .map(({ series }) => series),
    ),
  ];
  if (all.length === 0) throw file.refusal('There are tenors, but no figures beside them.');
  const upfront = all.find((series) => /up ?-?front|\bpuf\b/.test(wordsOf(series)));
  const rest = all.filter((series) => series !== upfront);
  const likely = SPREAD_WORDS.map((words) => rest.filter((series) => words.test(wordsOf(series)))).find(
    (found) => found.length > 0,
  );
  const spread =
    (rest.length > 1 ? file.answeredSeries(rest) : undefined) ?? (likely?.length === 1 ? likely[0] : undefined);
  const only = (series: string | undefined): CdsColumns => ({
    isSpread: (quote) => quote.series === series,
    heading: series || 'The table',
    // A par spread needs no upfront, and is the same at whatever coupon the contract runs.
    upfront: /\bpar ?spread/.test(wordsOf(series ?? '')) ? undefined : upfront,
    namesAcross: false,
  });
  if (spread !== undefined && rest.length > 1) file.assume(`The spreads are taken from ${quoted(spread)}.`);
  if (spread !== undefined || rest.length === 0) return only(spread);
  const hasNames = file.sheet.details.name !== undefined;
  if (rest.length === 1 && /^(zero|par|swap|discount)\b/.test(wordsOf(rest[0])))
    throw file.refusal(`The column ${quoted(rest[0])} belongs to a yield curve, not to CDS quotes.`);
  if (rest.length === 1 && (hasNames || NO_NAME.test(wordsOf(rest[0])))) return only(rest[0]);
  if (hasNames || rest.some((series) => NO_NAME.test(wordsOf(series))))
    throw file.seriesQuestion('Several columns could hold the spreads.', rest);
  return { isSpread: ({ series }) => rest.includes(series), heading: rest[0], namesAcross: true };
}

/** `acme` is part of `ACME`, unless both quote one tenor, as two agencies' `Aa` and `AA` would. */
function mergeSpellings(file: MarketFile, byName: Map<string, Quote[]>): void {
  const alike = Map.groupBy(byName, ([name]) => name.normalize('NFKC').toLowerCase().replace(/\.$/, ''));
  for (const spellings of alike.values()) {
    const quotes = spellings.flatMap(([, own]) => own);
    if (spellings.length === 1 || new Set(quotes.map(({ tenor }) => tenor)).size < quotes.length) continue;
    const [[usual], ...others] = spellings.sort((a, b) => b[1].length - a[1].length);
    byName.set(usual, quotes);
    for (const [name] of others) {
      byName.delete(name);
      file.assume(`${quoted(name)} is read as ${quoted(usual)}.`);
    }
  }
}

/** Groups quotes into curves. Where a name has several, what sets each apart is added, except to its one senior curve. */
export function curveNames(file: MarketFile, { namesAcross }: CdsColumns, quotes: Quote[]): Map<string, Quote[]> {
  const { sheet } = file;
  const unnamed = !namesAcross && sheet.details.name === undefined;
  const ownName = file.name.replace(/\.\w+$/, '');
  if (unnamed) file.assume(`The CDS curve has no name, so it is called ${quoted(ownName)}.`);
  // A name is often written only on the first of its rows.
  let above: { name: Cell; tenors: Set<string> } | undefined;
  const byName = Map.groupBy(quotes, (quote) => {
    if (unnamed || namesAcross) return unnamed ? ownName : quote.series;
    const name = detailOf(sheet, quote, 'name');
    if (name !== '') above = { name, tenors: name === above?.name ? above.tenors : new Set() };
    else if (!above || above.tenors.has(quote.tenor)) return '';
    else file.assume('A CDS quote with no name belongs to the name above it.');
    above.tenors.add(quote.tenor);
    return textOf(above.name);
  });
  for (const row of new Set(byName.get('')?.map((quote) => quote.row)))
    file.rejected.push(noteOn({ row }, 'name', 'The name is missing.'));
  byName.delete('');
  mergeSpellings(file, byName);

  const curves = new Map<string, Quote[]>();
  for (const [name, own] of byName) {
    const differing = QUALIFIERS.filter(
      (detail) => new Set(own.map((quote) => detailOf(sheet, quote, detail)).filter(Boolean)).size > 1,
    );
    const variants = Map.groupBy(own, (quote) =>
      [name, ...differing.map((detail) => detailOf(sheet, quote, detail))].join(' '),
    );
    const seniors = [...variants].filter(([, [first]]) => SENIOR.test(keyOf(detailOf(sheet, first, 'tier'))));
    for (const [full, variant] of variants)
      curves.set(seniors.length === 1 && seniors[0][0] === full ? name : full, variant);
    if (variants.size > 1)
      file.assume(
        'Where a name has several curves, the tier, currency or clause is added to it. A sole senior curve keeps the plain name.',
      );
  }
  return curves;
}
