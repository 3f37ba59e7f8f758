import { Refusal } from '../../src-engine/refusal.ts';
import { parseDay } from '../../src-engine/time/day.ts';
import type { CdsCurveRecord } from '../book/credit-curve-record.ts';
import { buildCreditCurve } from '../book/credit-curves.ts';
import type { SwaptionVolsRecord } from '../book/swaption-vols-record.ts';
import { buildYieldCurve, type PillarRecord, type YieldCurveRecord } from '../book/yield-curve-record.ts';
import type { FileAnswers } from '../files/answers.ts';
import type { InputFile } from '../files/input.ts';
import { readCds } from '../files/market/cds.ts';
import type { MarketNotes } from '../files/market/market-file.ts';
import { readSwaptionVols } from '../files/market/vols.ts';
import { readYieldCurve } from '../files/market/yield-curve.ts';
import type { Portfolio } from '../store/portfolios.ts';
import type { Store } from '../store/store.ts';

export const MARKET_KINDS = ['curve', 'cds', 'vols'] as const;
export type MarketKind = (typeof MARKET_KINDS)[number];

type MarketData =
  | { kind: 'curve'; curve: YieldCurveRecord; pillars: PillarRecord[] }
  | { kind: 'cds'; curves: CdsCurveRecord[] }
  | { kind: 'vols'; vols: SwaptionVolsRecord };

export type MarketReading = MarketData & MarketNotes & { asOf: string };

/** Market data, and what saving it would mean for a portfolio. */
export type MarketPreview = MarketReading & {
  /** Why some CDS curves cannot be built. They are saved all the same, so that they can be mended. */
  unusable: string[];
  replaces: boolean;
};

const VOLS_KIND = 'swaption-vols';
/** Allows for a weekend and holidays. */
const FRESH_DAYS = 7;

/** One grid for each currency. */
export const swaptionVolsOf = (store: Store, portfolioId: number): SwaptionVolsRecord[] =>
  store.documents.list<SwaptionVolsRecord>({ portfolioId }, VOLS_KIND).map(({ body }) => body);

export async function readMarket(kind: MarketKind, file: InputFile, answers: FileAnswers): Promise<MarketReading> {
  if (kind === 'cds') {
    const read = await readCds(file, answers);
    return { kind, ...read, asOf: read.curves[0].asOf };
  }
  if (kind === 'vols') {
    const read = await readSwaptionVols(file, answers);
    return { kind, ...read, asOf: read.vols.asOf };
  }
  const read = await readYieldCurve(file, answers);
  try {
    return { kind, ...read, asOf: read.curve.asOf, pillars: buildYieldCurve(read.curve).pillars };
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`${file.name}: ${error.message}`) : error;
  }
}

/** With no date given, a history gives the quotes in force on the portfolio's date, and an undated file takes it. */
async function readFor(portfolio: Portfolio | undefined, kind: MarketKind, file: InputFile, answers: FileAnswers) {
  const latest = await readMarket(kind, file, answers);
  if (!portfolio || (answers.asOf ?? answers.quoteDate)) return latest;
  const follows = kind === 'curve' && !portfolio.asOfIsSet;
  const inForce = follows ? undefined : latest.dates.find((day) => day <= portfolio.asOf);
  const asOf = latest.isDated ? inForce : portfolio.asOf;
  if (asOf === undefined || (latest.isDated && asOf === latest.asOf)) return latest;
  const read = await readMarket(kind, file, { ...answers, asOf });
  read.assumptions.push(
    latest.isDated
      ? `The quotes of ${asOf} are taken, as the latest on or before the portfolio's date.`
      : `${file.name} has no date, so it takes the portfolio's, ${asOf}.`,
  );
  return read;
}

function whyUnusable(store: Store, { id }: Portfolio, curves: CdsCurveRecord[]): string[] {
  const { asOf } = curves[0];
  const yieldCurves = store.yieldCurves
    .inForce(id, asOf)
    .map((record) => ({ ...record, ...buildYieldCurve(record, asOf) }));
  return curves.flatMap((record) => {
    const discounting = yieldCurves.find(({ currency }) => currency === record.currency) ?? yieldCurves.at(0);
    try {
      if (discounting) buildCreditCurve(record, discounting.curve, parseDay(asOf));
      return [];
    } catch (error) {
      if (error instanceof Refusal) return error.message;
      throw error;
    }
  });
}

function isSaved(store: Store, { id }: Portfolio, read: MarketReading): boolean {
  if (read.kind === 'vols') return swaptionVolsOf(store, id).some(({ currency }) => currency === read.vols.currency);
  if (read.kind === 'curve')
    return store.yieldCurves
      .list(id)
      .some(({ currency, asOf }) => currency === read.curve.currency && asOf === read.asOf);
  const names = new Set(read.curves.map(({ name }) => name));
  return store.creditCurves.list(id).some(({ name, asOf }) => names.has(name) && asOf === read.asOf);
}

/** `portfolio` is missing where the import will make it. */
export async function previewMarket(
  store: Store,
  portfolio: Portfolio | undefined,
  { kind, file, answers }: { kind: MarketKind; file: InputFile; answers: FileAnswers },
): Promise<MarketPreview> {
  const read = await readFor(portfolio, kind, file, answers);
  const age = portfolio?.asOfIsSet ? parseDay(portfolio.asOf) - parseDay(read.asOf) : 0;
  if (age > FRESH_DAYS) read.assumptions.unshift(`The quotes are ${age} days older than the portfolio's date.`);
  return {
    ...read,
    unusable: portfolio && read.kind === 'cds' ? whyUnusable(store, portfolio, read.curves) : [],
    replaces: portfolio !== undefined && isSaved(store, portfolio, read),
  };
}

export function saveMarket(store: Store, portfolioId: number, data: MarketData): void {
  if (data.kind === 'curve') store.yieldCurves.save(portfolioId, [data.curve]);
  else if (data.kind === 'cds') store.creditCurves.save(portfolioId, data.curves);
  else store.documents.put({ portfolioId }, VOLS_KIND, data.vols.currency, data.vols);
}
