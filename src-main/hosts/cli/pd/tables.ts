import type { ErrorSummary } from '../../../../src-engine/credit/price-fit.ts';
import type { ResidualRecord } from '../../../credit/bond-study.ts';
import type { CreditPillar } from '../../../credit/curve-view.ts';
import type { ExpectedFlow, RecoveryComparison } from '../../../credit/recovery-comparison.ts';
import { type Column, formatNumber, markRejected, print, printJson, printList, printTable, warn } from '../output.ts';

export const MARKET_IMPLIED = 'These probabilities are market-implied, and higher than real-world ones.';

interface Note {
  row?: number;
  reason: string;
}

interface Report {
  rejected: Note[];
  skipped: Note[];
  assumptions: string[];
  warnings: string[];
}

const describe = ({ row, reason }: Note): string => (row === undefined ? reason : `Row ${row}: ${reason}`);

/** Prints the report as JSON, or as tables with its notes under them. Whatever was rejected sets the exit code. */
export async function printReport(report: Report, json: boolean | undefined, printTables: () => void): Promise<void> {
  if (json) await printJson(report);
  else {
    printTables();
    printList('Skipped', report.skipped.map(describe));
    printList('Assumptions', report.assumptions);
  }
  for (const warning of [...report.warnings, ...report.rejected.map(describe)]) warn(warning);
  if (report.rejected.length > 0) markRejected();
}

export const PILLAR_COLUMNS: Column<CreditPillar>[] = [
  { heading: 'Tenor', cell: ({ tenor }) => tenor },
  { heading: 'Date', cell: ({ date }) => date },
  { heading: 'Par spread (bp)', cell: ({ spreadBp }) => spreadBp, decimals: 2 },
  { heading: 'Hazard (%)', cell: ({ hazard }) => hazard, decimals: 3 },
  { heading: 'Cumulative PD (%)', cell: ({ cumulativePd }) => cumulativePd, decimals: 3 },
];

type Tested = Record<'inSample' | 'outOfSample', ErrorSummary>;

/** Absolute price errors, in percent. */
export const ERROR_COLUMNS = (['inSample', 'outOfSample'] as const).flatMap((sample): Column<Tested>[] => {
  const name = sample === 'inSample' ? 'In' : 'Out';
  const quartiles = ({ lowerQuartile, upperQuartile }: ErrorSummary) =>
    `${formatNumber(lowerQuartile, 3)} to ${formatNumber(upperQuartile, 3)}`;
  return [
    { heading: `${name}: bonds`, cell: (fit) => fit[sample].count, decimals: 0 },
    { heading: 'median (%)', cell: (fit) => fit[sample].median, decimals: 3 },
    { heading: 'quartiles (%)', cell: (fit) => quartiles(fit[sample]), decimals: 3 },
  ];
});

export const BOND_COLUMNS: Column<ResidualRecord>[] = [
  { heading: 'Bond', cell: ({ id }) => id },
  { heading: 'Coupon (%)', cell: ({ coupon }) => coupon, decimals: 3 },
  { heading: 'Maturity', cell: ({ maturity }) => maturity },
  { heading: 'Price', cell: ({ price }) => price, decimals: 3 },
  { heading: 'Error (%)', cell: ({ error }) => error, decimals: 3 },
  { heading: 'Sample', cell: ({ sample, outlier }) => `${sample ?? 'dropped'}${outlier ? ', outlier' : ''}` },
];

export function printComparison({ riskless, risky, notes }: RecoveryComparison): void {
  printTable(
    [{ ...riskless, assumption: '(riskless)' }, ...risky],
    [
      { heading: 'Recovery of', cell: ({ assumption }) => assumption },
      { heading: 'Value', cell: ({ value }) => value, decimals: 3 },
      { heading: 'Duration (years)', cell: ({ duration }) => duration, decimals: 3 },
    ],
  );
  print('\nDefault-adjusted flows, by what is recovered:');
  printTable(
    risky[0].flows.map((flow, period) => ({ ...flow, period })),
    [
      { heading: 'Date', cell: ({ date }) => date },
      { heading: 'Discount factor', cell: ({ discount }) => discount, decimals: 6 },
      { heading: 'Promised', cell: ({ promised }) => promised, decimals: 3 },
      ...risky.map(({ assumption, flows }) => ({
        heading: assumption,
        cell: ({ period }: ExpectedFlow & { period: number }) => flows[period].paid + flows[period].recovered,
        decimals: 3,
      })),
    ],
  );
  printList('Notes', notes);
}
