import { existsSync, writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import { Refusal } from '../../../src-engine/refusal.ts';
import type { LoanRecord } from '../../book/loan-record.ts';
import type { FileAnswers } from '../../files/answers.ts';
import { loadFile, type RowNote } from '../../files/input.ts';
import { openTape, type TapeReport } from '../../files/tape/tape.ts';
import { withMapping } from '../../imports/mappings.ts';
import { type MarketReading, readMarket } from '../../imports/markets.ts';
import { template, TEMPLATE_FORMATS, type TemplateKind } from '../../imports/templates.ts';
import type { FileOptions } from './commands/files.ts';
import { answersOf } from './file-options.ts';
import { type Column, formatNumber, markRejected, print, printJson, printList, printTable, warn } from './output.ts';

const LINES_SHOWN = 20;

const LOAN_COLUMNS: Column<LoanRecord>[] = (
  [
    'id',
    'borrower',
    'currency',
    'balance',
    'rate',
    'rate_type',
    'maturity',
    'frequency',
    'repayment',
    'prepay',
  ] as const
).map((field) => ({
  heading: field === 'rate' ? 'rate %' : field,
  cell: (loan) => loan[field] ?? '',
  decimals: field === 'rate' ? 3 : undefined,
}));

/** A command with one file has no answer that could be meant for another. */
export const ownAnswers = (options: FileOptions): FileAnswers => ({ ...answersOf(options), shared: false });

function noteLines(notes: readonly RowNote[]): string[] {
  const lines = notes
    .slice(0, LINES_SHOWN)
    .map(({ row, column, reason }) => `Row ${row}${column && `, ${column}`}: ${reason}`);
  const more = notes.length - lines.length;
  return more > 0 ? [...lines, `and ${formatNumber(more, 0)} more, which --json lists`] : lines;
}

type Notes = Pick<TapeReport, 'assumptions' | 'rejected' | 'skipped'>;

/** Prints `document` as JSON or runs `printFigures`, with the file's notes either way, and sets the exit code. */
export async function present(
  { json }: FileOptions,
  notes: Notes,
  document: object,
  printFigures: () => void,
): Promise<void> {
  const { assumptions, rejected, skipped } = notes;
  if (rejected.length > 0) {
    markRejected();
    warn(`Rejected: ${formatNumber(rejected.length, 0)}. ${noteLines(rejected)[0]}`);
  }
  if (json) return printJson({ ...document, rejected, skipped, assumptions });
  printFigures();
  printList('Rejected', noteLines(rejected));
  printList('Skipped', noteLines(skipped));
  printList('Assumptions', assumptions);
}

export function printTotals({ asOf, totals }: TapeReport): void {
  if (totals.count === 0) print(`No loans as of ${asOf}.`);
  for (const { currency, count, balance } of totals.byCurrency)
    print(
      `${formatNumber(count, 0)} loan${count === 1 ? '' : 's'} of ${currency} ${formatNumber(balance)} as of ${asOf}.`,
    );
}

async function tapeAnswers(options: FileOptions): Promise<FileAnswers> {
  const { mapping } = options;
  if (mapping === undefined) return ownAnswers(options);
  const { withServices } = await import('../../services.ts');
  return withServices({}, ({ store }) => withMapping(store, mapping, ownAnswers(options)));
}

export async function showTape(path: string, options: FileOptions): Promise<void> {
  const tape = await openTape(await loadFile(path), await tapeAnswers(options));
  // The totals and notes come from a first pass, so that the loans need never be held all at once.
  const first: LoanRecord[] = [];
  for (const { loan } of tape.loans()) if (first.length < LINES_SHOWN) first.push(loan);
  const report = tape.report();
  const loans = tape.loans().map(({ row, loan }) => ({ row, ...loan }));
  await present(options, report, { asOf: report.asOf, loans, totals: report.totals }, () => {
    if (first.length > 0) printTable(first, LOAN_COLUMNS);
    const more = report.totals.count - first.length;
    print(more > 0 ? `and ${formatNumber(more, 0)} more, which --json lists\n` : '');
    printTotals(report);
  });
}

export function marketDocument(read: MarketReading): object {
  if (read.kind === 'cds') return { asOf: read.asOf, curves: read.curves };
  if (read.kind === 'vols') return read.vols;
  const { asOf, currency, kind, compounding } = read.curve;
  return { asOf, currency, kind, compounding: kind === 'zero' ? compounding : undefined, pillars: read.pillars };
}

export function printMarket(read: MarketReading): void {
  if (read.kind === 'curve') {
    const { currency, kind, compounding } = read.curve;
    print(`${currency} ${kind} curve${kind === 'zero' ? ` (${compounding})` : ''} as of ${read.asOf}\n`);
    printTable(read.pillars, [
      { heading: 'tenor', cell: ({ tenor }) => tenor },
      { heading: 'date', cell: ({ date }) => date },
      {
        heading: kind === 'discount' ? 'quote' : 'quote %',
        cell: ({ quote }) => quote,
        decimals: kind === 'discount' ? 6 : 4,
      },
      { heading: 'zero %', cell: ({ zero }) => zero, decimals: 4 },
      { heading: 'discount', cell: ({ discount }) => discount, decimals: 6 },
    ]);
  } else if (read.kind === 'cds') {
    print(`CDS curves as of ${read.asOf}\n`);
    printTable(read.curves, [
      { heading: 'name', cell: ({ name }) => name },
      { heading: 'recovery %', cell: ({ recovery }) => recovery, decimals: 1 },
      { heading: 'tenors', cell: ({ quotes }) => quotes.map(({ tenor }) => tenor).join(' ') },
      { heading: 'last spread bp', cell: ({ quotes }) => quotes.at(-1)?.spreadBp, decimals: 1 },
    ]);
  } else {
    const { currency, type, quotes } = read.vols;
    const sizes = quotes.map(({ vol }) => vol).sort((a, b) => a - b);
    const [least, most] = [sizes[0], sizes.at(-1)].map((vol) => formatNumber(vol, 4));
    print(`${quotes.length} ${type} volatilities in ${currency} as of ${read.asOf}, from ${least}% to ${most}%.`);
  }
}

export async function showCurve(path: string, options: FileOptions): Promise<void> {
  const read = await readMarket('curve', await loadFile(path), ownAnswers(options));
  await present(options, read, marketDocument(read), () => printMarket(read));
}

export async function writeTemplate(kind: TemplateKind, out?: string): Promise<void> {
  if (out === undefined) return void process.stdout.write(await template(kind, 'csv'));
  const format = TEMPLATE_FORMATS.find((ending) => `.${ending}` === extname(out).toLowerCase());
  if (!format) throw new Refusal(`--out "${out}" must end in .csv or .xlsx.`);
  if (existsSync(out)) throw new Refusal(`${out} is there already. Choose another name, or remove it first.`);
  writeFileSync(out, await template(kind, format));
  print(`Wrote ${out}.`);
}
