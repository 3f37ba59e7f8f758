import { writeFile } from 'node:fs/promises';
import { type Command, Option } from 'commander';
import { BOND_METHODS, type BondMethod } from '../../../../src-engine/credit/bond-fit.ts';
import { Refusal } from '../../../../src-engine/refusal.ts';
import {
  adjustBondFlows,
  type BondStudy,
  type StudiedCurve,
  studyBonds,
  type StudyOptions,
  studyOptions,
} from '../../../credit/bond-study.ts';
import { fitGovernmentFile } from '../../../credit/government-curve.ts';
import { saveCreditCurves } from '../../../credit/portfolio-curves.ts';
import { GROUPINGS } from '../../../credit/rating-groups.ts';
import { studyWorkbook } from '../../../credit/study-workbook.ts';
import type { FileAnswers } from '../../../files/answers.ts';
import { readBonds } from '../../../files/bonds.ts';
import { loadFile } from '../../../files/input.ts';
import { addFileOptions, answersOf } from '../file-options.ts';
import { example, print, printTable, warn } from '../output.ts';
import {
  addOutputOptions,
  addSplitOptions,
  type OpenPortfolio,
  type PdOptions,
  type RiskFree,
  riskFreeCurve,
  withOptionalPortfolio,
} from './options.ts';
import { BOND_COLUMNS, ERROR_COLUMNS, MARKET_IMPLIED, PILLAR_COLUMNS, printComparison, printReport } from './tables.ts';

interface BondOptions extends PdOptions {
  government?: string;
  method?: BondMethod | 'all';
  group?: string;
  residuals?: boolean;
  flows?: string;
  name?: string;
  out?: string;
}

const USUAL_METHOD = 'recovery-of-face';
const USUAL_RECOVERY = 40;

/** The government file shares only those answers that are not about the other file's columns. */
async function governmentCurve(path: string, answers: FileAnswers, study: StudyOptions): Promise<RiskFree> {
  const { map, skip, mapValue, sheet, ...shared } = answers;
  const file = await loadFile(path);
  const { record, rejected, assumptions, warnings } = await fitGovernmentFile(file, shared, study);
  const named = (text: string): string => `${file.name}: ${text}`;
  return {
    curve: record,
    rejected: rejected.map((note) => ({ ...note, reason: named(note.reason) })),
    assumptions: [`The risk-free curve is fitted to ${record.source}.`, ...assumptions.map(named)],
    warnings: warnings.map(named),
  };
}

function curveWarnings({ group, method, faults, repaired, warnings }: StudiedCurve): string[] {
  const outcome = repaired ? 'It was repaired.' : 'It cannot value a loan until it is repaired, with --repair.';
  const fault = faults.length > 0 ? [`${group}, ${method}: as fitted, ${faults.join(', and ')}. ${outcome}`] : [];
  return [...fault, ...warnings.map((warning) => `${group}: ${warning}`)];
}

/** A cause that stops every method is given once. */
const failureNotes = (failed: BondStudy['failed'], methodCount: number) =>
  [...Map.groupBy(failed, ({ group, reason }) => `${group} ${reason}`).values()].map((fits) => {
    const [{ group, reason }] = fits;
    const methods = fits.map(({ method }) => method);
    return {
      group,
      methods,
      reason: `${[group, ...(fits.length < methodCount ? methods : [])].join(', ')}: ${reason}`,
    };
  });

/** A rating's curve is assigned to it, and a pooled grade's to each of its notches. Returns the names that were saved. */
function save({ store, portfolio }: OpenPortfolio, { curves, groups }: BondStudy, name?: string): string[] {
  if (name !== undefined && curves.length > 1)
    throw new Refusal('--name is for one curve. Choose it with --group, or fit one with --by none.');
  const usable = curves.filter((curve) => curve.usable);
  if (usable.length === 0) throw new Refusal(curveWarnings(curves[0])[0]);
  const records = usable.map(({ record }) => ({ ...record, name: name ?? record.name }));
  const assignments = usable.flatMap(({ group }, i) =>
    (groups.find((each) => each.name === group)?.ratings ?? []).map((value) => ({
      by: 'rating' as const,
      value,
      curve: records[i].name,
    })),
  );
  saveCreditCurves(store, portfolio.id, records, assignments).forEach(warn);
  return records.map((record) => record.name);
}

function printStudy({ curves }: BondStudy, everyBond?: boolean): void {
  for (const [group, fits] of Map.groupBy(curves, (curve) => curve.group)) {
    print(`${group}: ${fits[0].bonds.length} bonds${fits.length > 1 ? ', cumulative PD (%)' : `, ${fits[0].method}`}`);
    if (fits.length === 1) printTable(fits[0].pillars, PILLAR_COLUMNS);
    else {
      const longest = fits.reduce((one, other) => (other.pillars.length > one.pillars.length ? other : one));
      printTable(
        [...longest.pillars.keys()],
        [
          { heading: 'Tenor', cell: (i) => longest.pillars[i].tenor },
          ...fits.map(({ method, pillars }) => ({
            heading: method,
            cell: (i: number) => pillars[i]?.cumulativePd,
            decimals: 3,
          })),
        ],
      );
    }
    for (const { method, bonds } of fits) {
      const shown = bonds.filter(({ outlier }) => everyBond || outlier);
      if (shown.length === 0) continue;
      print(`\n${everyBond ? 'Bonds' : 'Outliers'} under ${method}:`);
      printTable<(typeof shown)[number]>(shown, [
        ...BOND_COLUMNS,
        { heading: 'Riskless duration', cell: ({ risklessDuration }) => risklessDuration },
        { heading: 'Risky duration', cell: ({ riskyDuration }) => riskyDuration },
      ]);
    }
    print();
  }
  print('Price errors, in and out of sample:');
  printTable<StudiedCurve>(curves, [
    { heading: 'Group', cell: ({ group }) => group },
    { heading: 'Method', cell: ({ method }) => method },
    { heading: 'Alpha', cell: ({ alpha }) => alpha, decimals: 4 },
    ...ERROR_COLUMNS,
  ]);
}

async function runBonds(path: string, options: BondOptions, open?: OpenPortfolio): Promise<void> {
  const { method = USUAL_METHOD, flows, json, out } = options;
  if (options.save && method === 'all')
    throw new Refusal('One method at a time can be saved. Choose it with --method.');
  if (out !== undefined && !/\.xlsx$/i.test(out)) throw new Refusal(`--out "${out}" must end in .xlsx.`);
  const answers = answersOf(options);
  const methods = method === 'all' ? BOND_METHODS : [method];
  const settings = studyOptions.parse({ ...options, methods, recovery: answers.recovery ?? USUAL_RECOVERY });
  const file = await readBonds(await loadFile(path), answers, open?.portfolio.asOf);
  const market = { ...answers, asOf: file.asOf, currency: file.currency };
  const riskFree = await (options.government === undefined
    ? riskFreeCurve(options, market, open)
    : governmentCurve(options.government, market, settings));
  const notesOf = ({ assumptions }: { assumptions: string[] }) => ({
    rejected: [...riskFree.rejected, ...file.rejected],
    skipped: file.skipped,
    assumptions: [
      ...riskFree.assumptions,
      ...assumptions,
      ...(options.method ? [] : [`The method is ${USUAL_METHOD}.`]),
      ...(answers.recovery === undefined ? [`The recovery is ${USUAL_RECOVERY}%.`] : []),
      MARKET_IMPLIED,
    ],
  });
  if (flows !== undefined) {
    const comparison = adjustBondFlows(file, riskFree.curve, settings, flows);
    return printReport(
      { ...comparison, ...notesOf(file), warnings: [...riskFree.warnings, ...file.warnings] },
      json,
      () => {
        print(`${comparison.id}, per 100 of face, on the curve of ${comparison.group}\n`);
        printComparison(comparison);
      },
    );
  }

  const study = studyBonds(file, riskFree.curve, settings);
  const notes = notesOf(study);
  if (out !== undefined) await writeFile(out, await studyWorkbook({ ...study, assumptions: notes.assumptions }));
  const saved = open && options.save ? save(open, study, options.name) : undefined;
  const unsaved = saved ? study.curves.filter(({ usable }) => !usable) : [];
  const [{ bonds, record, warnings, ...first }] = study.curves;
  const { failed, ...rest } = study;
  const report = {
    ...first,
    ...rest,
    curves: study.curves.map(({ record, ...curve }) => curve),
    saved,
    ...notes,
    rejected: [
      ...notes.rejected,
      ...failureNotes(failed, methods.length),
      ...unsaved.map(({ group }) => ({ group, reason: `${group} is not saved: it is no survival curve.` })),
    ],
    warnings: [...riskFree.warnings, ...study.warnings, ...new Set(study.curves.flatMap(curveWarnings))],
  };
  await printReport(report, json, () => {
    printStudy(study, options.residuals);
    print(`\nAs of ${study.asOf}, with a recovery of ${study.recovery}% and the seed ${study.seed}.`);
    if (saved) print(`Saved in "${open?.portfolio.name}": ${saved.join(', ')}.`);
  });
}

export function addBondsCommand(pd: Command): void {
  const command = pd
    .command('bonds <file>')
    .description('default probabilities from bond prices')
    .option('--curve <file>', "the risk-free curve; the portfolio's unless given")
    .addOption(new Option('--government <file>', 'fit the risk-free curve to these bond prices').conflicts('curve'))
    .addOption(new Option('--method <name>', `${USUAL_METHOD} unless given`).choices([...BOND_METHODS, 'all']))
    .option('--recovery <percent>', `${USUAL_RECOVERY} unless given`)
    .addOption(
      new Option('--by <grouping>', 'also fit each rating, letter grade or issuer')
        .choices(GROUPINGS)
        .default('rating'),
    )
    .option('--group <name>', 'fit only this rating, grade or issuer')
    .option('--repair', 'replace a curve whose survival rises or leaves 0 to 100% by the nearest that does not')
    .option('--residuals', "list every bond's price error and durations, and not only the outliers'")
    .addOption(new Option('--flows <id>', "show one bond's default-adjusted cash flows").conflicts(['save', 'out']))
    .option('--out <file>', 'write the curves, errors and residuals to an .xlsx workbook')
    .option('--name <name>', "of the curve that is saved; its group's unless given")
    .addHelpText(
      'after',
      example(
        'loanbook pd bonds examples/sample-bonds.csv --curve examples/sample-curve.csv --method all --recovery 40',
        'loanbook pd bonds examples/sample-bonds.csv --portfolio "Sample book" --by grade --repair --save',
      ),
    )
    .action((path: string, options: BondOptions) =>
      withOptionalPortfolio(options, (open) => runBonds(path, options, open)),
    );
  addFileOptions(addOutputOptions(addSplitOptions(command), 'the curves'), 'tape', 'curve');
}
