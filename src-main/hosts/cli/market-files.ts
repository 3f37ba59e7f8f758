import { Refusal } from '../../../src-engine/refusal.ts';
import type { CreditCurveRecord } from '../../book/credit-curve-record.ts';
import { buildYieldCurve, type YieldCurveRecord } from '../../book/yield-curve-record.ts';
import type { FileAnswers } from '../../files/answers.ts';
import { loadFile, type RowNote } from '../../files/input.ts';
import { readCds } from '../../files/market/cds.ts';
import { readYieldCurve } from '../../files/market/yield-curve.ts';

export interface FileNotes {
  assumptions: string[];
  rejected: (RowNote & { file?: string })[];
  skipped: (RowNote & { file?: string })[];
}

export interface MarketFiles extends FileNotes {
  yieldCurves: YieldCurveRecord[];
  creditCurves: CreditCurveRecord[];
}

/**
 * Reads each `--curve [CURRENCY=]FILE` and `--cds FILE`. The first curve dates the others, unless a date is given.
 * `currencies` are the book's, where they are known: a lone curve that names none takes the book's only one.
 */
export async function readMarketFiles(
  { curve = [], cds = [] }: { curve?: string[]; cds?: string[] },
  answers: FileAnswers,
  currencies: readonly string[] = [],
): Promise<MarketFiles> {
  const market: MarketFiles = { yieldCurves: [], creditCurves: [], assumptions: [], rejected: [], skipped: [] };
  let { asOf } = answers;
  function keep(name: string, notes: FileNotes): void {
    market.assumptions.push(...notes.assumptions);
    for (const kind of ['rejected', 'skipped'] as const)
      for (const note of notes[kind]) market[kind].push({ ...note, file: name });
  }

  for (const text of curve) {
    const [, currency, path = text] = /^([a-z]{3})=(.+)$/is.exec(text) ?? [];
    const file = await loadFile(path);
    const readAs = (code?: string) => readYieldCurve(file, { ...answers, asOf, currency: code });
    let read = await readAs(currency?.toUpperCase());
    if (read.currencyIsAssumed && curve.length === 1 && currencies.length === 1) {
      read = await readAs(currencies[0]);
      read.assumptions.push(`${file.name} names no currency: that of the loans, ${currencies[0]}, is assumed.`);
    }
    if (curve.length === 1 && currencies.length > 0 && !currencies.includes(read.curve.currency))
      throw new Refusal(
        `${file.name} is a ${read.curve.currency} curve, but the loans are in ${currencies.join(', ')}. To use it for them, write --curve ${currencies[0]}=${path}.`,
      );
    if (market.yieldCurves.some((other) => other.currency === read.curve.currency))
      throw new Refusal(
        `There are two ${read.curve.currency} curves. Name each one's currency, as --curve EUR=${path}.`,
      );
    // Quotes that make no curve stop the command here, not each loan later.
    buildYieldCurve(read.curve);
    if (asOf === undefined && read.isDated)
      market.assumptions.push(`No as-of date is given: the curve's, ${read.curve.asOf}, is used.`);
    asOf ??= read.curve.asOf;
    market.yieldCurves.push(read.curve);
    keep(file.name, read);
  }
  for (const path of cds) {
    const file = await loadFile(path);
    const read = await readCds(file, { ...answers, asOf });
    const repeated = read.curves.find(({ name }) => market.creditCurves.some((other) => other.name === name));
    if (repeated)
      throw new Refusal(`${file.name}: "${repeated.name}" is in an earlier CDS file too. Keep one of them.`);
    market.creditCurves.push(...read.curves);
    keep(file.name, read);
  }
  return market;
}
