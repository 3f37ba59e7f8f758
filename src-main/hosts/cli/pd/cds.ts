import type { Command } from 'commander';
import { NegativeHazard } from '../../../../src-engine/credit/cds-bootstrap.ts';
import type { YieldCurve } from '../../../../src-engine/curves/yield-curve.ts';
import { Refusal } from '../../../../src-engine/refusal.ts';
import { parseDay } from '../../../../src-engine/time/day.ts';
import type { CdsCurveRecord } from '../../../book/credit-curve-record.ts';
import { buildYieldCurve } from '../../../book/yield-curve-record.ts';
import { type CdsPillarView, viewCdsCurve } from '../../../credit/curve-view.ts';
import { saveCreditCurves } from '../../../credit/portfolio-curves.ts';
import { loadFile } from '../../../files/input.ts';
import { readCds } from '../../../files/market/cds.ts';
import { addFileOptions, answersOf } from '../file-options.ts';
import { example, formatNumber, print, printTable, warn } from '../output.ts';
import {
  addOutputOptions,
  type OpenPortfolio,
  type PdOptions,
  riskFreeCurve,
  withOptionalPortfolio,
} from './options.ts';
import { MARKET_IMPLIED, PILLAR_COLUMNS, printReport } from './tables.ts';

interface CdsOptions extends PdOptions {
  floorHazard?: boolean;
}

interface BuiltCurve {
  record: CdsCurveRecord;
  pillars: CdsPillarView[];
}

export const CDS_EXAMPLE =
  'loanbook pd cds examples/sample-cds.csv --curve examples/sample-curve.csv --as-of 2026-06-15';

const REJECTIONS_NAMED = 10;

/** A curve that does not build is rejected by name, and the others go on. */
function buildCurves(records: readonly CdsCurveRecord[], yieldCurve: YieldCurve) {
  const built: BuiltCurve[] = [];
  const rejected: { name: string; reason: string }[] = [];
  for (const record of records) {
    try {
      built.push({ record, pillars: viewCdsCurve(record, yieldCurve, parseDay(record.asOf)).pillars });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const wayOut = error instanceof NegativeHazard ? ' Add --floor-hazard to floor it.' : '';
      rejected.push({ name: record.name, reason: `"${record.name}" is rejected. ${error.message}${wayOut}` });
    }
  }
  if (built.length > 0) return { built, rejected };
  throw new Refusal(
    rejected
      .slice(0, REJECTIONS_NAMED)
      .map(({ reason }) => reason)
      .join('\n'),
  );
}

const floorWarnings = ({ record, pillars }: BuiltCurve): string[] =>
  pillars
    .filter(({ floored }) => floored)
    .map(({ tenor, repricingErrorBp }) => {
      const error = formatNumber(repricingErrorBp);
      return `"${record.name}" has its hazard floored at ${tenor}, and reprices that quote ${error} bp too high.`;
    });

function printCurve({ record, pillars }: BuiltCurve): void {
  print(`${record.name}, recovery ${record.recovery}%`);
  printTable<CdsPillarView>(pillars, [
    ...PILLAR_COLUMNS,
    { heading: 'Upfront at 100 bp (%)', cell: ({ upfrontAt100Bp }) => upfrontAt100Bp, decimals: 4 },
    { heading: 'at 500 bp (%)', cell: ({ upfrontAt500Bp }) => upfrontAt500Bp, decimals: 4 },
    ...(pillars.some(({ floored }) => floored)
      ? [{ heading: 'Repricing error (bp)', cell: ({ repricingErrorBp }: CdsPillarView) => repricingErrorBp }]
      : []),
  ]);
  print();
}

async function runCds(path: string, options: CdsOptions, open?: OpenPortfolio): Promise<void> {
  const answers = answersOf(options);
  const file = await readCds(await loadFile(path), { ...answers, asOf: answers.asOf ?? open?.portfolio.asOf });
  const { asOf, convention } = file.curves[0];
  const riskFree = await riskFreeCurve(options, { ...answers, asOf }, open);
  const records = file.curves.map((record) => (options.floorHazard ? { ...record, floorHazard: true } : record));
  const { built, rejected } = buildCurves(records, buildYieldCurve(riskFree.curve, asOf).curve);
  if (open && options.save)
    saveCreditCurves(
      open.store,
      open.portfolio.id,
      built.map(({ record }) => record),
    ).forEach(warn);

  const report = {
    asOf,
    convention,
    curves: built.map(({ record: { name, recovery, currency }, pillars }) => ({ name, recovery, currency, pillars })),
    saved: options.save ? built.map(({ record }) => record.name) : undefined,
    rejected: [...riskFree.rejected, ...file.rejected, ...rejected],
    skipped: file.skipped,
    assumptions: [...riskFree.assumptions, ...file.assumptions, MARKET_IMPLIED],
    warnings: built.flatMap(floorWarnings),
  };
  await printReport(report, options.json, () => {
    built.forEach(printCurve);
    print(
      `As of ${asOf}, by the ${convention} convention.${options.save ? ` Saved in "${open?.portfolio.name}".` : ''}`,
    );
  });
}

export function addCdsCommand(pd: Command): void {
  const command = pd
    .command('cds <file>')
    .description('default probabilities from CDS par spreads, or upfronts with a running coupon')
    .option('--curve <file>', "the risk-free curve; the portfolio's unless given")
    .option('--floor-hazard', 'take a hazard of zero where a quote needs a negative one')
    .addHelpText('after', example(CDS_EXAMPLE))
    .action((path: string, options: CdsOptions) =>
      withOptionalPortfolio(options, (open) => runCds(path, options, open)),
    );
  addFileOptions(addOutputOptions(command, 'the curves'), 'cds', 'curve');
}
