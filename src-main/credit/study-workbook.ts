import type { ErrorSummary } from '../../src-engine/credit/price-fit.ts';
import { type Sheet, type SheetValue, writeXlsx } from '../files/write.ts';
import type { BondStudy, StudiedCurve } from './bond-study.ts';

const figures = (...headings: string[]) => headings.map((heading) => ({ heading, format: '0.000' }));
const date = (heading: string) => ({ heading, format: 'date' });

const errorColumns = (sample: string) => [
  `${sample}: bonds`,
  ...figures(...['lower quartile', 'median', 'upper quartile'].map((name) => `${sample}: ${name} (%)`)),
];
const errorCells = (errors: ErrorSummary) => [errors.count, errors.lowerQuartile, errors.median, errors.upperQuartile];

const standingOf = ({ faults, repaired }: StudiedCurve): string =>
  faults.length === 0 ? 'Usable' : `${repaired ? 'Repaired' : 'Needs repair'}: ${faults.join(', and ')}`;

/** Every curve, its errors, each bond's residual, and what the fits rest on. */
export function studyWorkbook(study: BondStudy) {
  const sheet = (name: string, columns: Sheet['columns'], rowsOf: (fit: StudiedCurve) => SheetValue[][]): Sheet => ({
    name,
    columns: ['Group', 'Method', ...columns],
    rows: study.curves.flatMap((fit) => rowsOf(fit).map((cells) => [fit.group, fit.method, ...cells])),
  });
  const notes = [
    `Market-implied probabilities from ${study.file}, as of ${study.asOf}, with a recovery of ${study.recovery}% and the seed ${study.seed}.`,
    `The risk-free curve is of ${study.riskFree.asOf}${study.riskFree.source ? `, from ${study.riskFree.source}` : ''}.`,
    ...study.assumptions,
    ...study.warnings,
    ...new Set(study.curves.flatMap(({ group, warnings }) => warnings.map((warning) => `${group}: ${warning}`))),
    ...study.failed.map(({ group, method, reason }) => `${group}, ${method}: ${reason}`),
    ...[...study.rejected, ...study.skipped].map(({ row, reason }) => `Row ${row} is left out. ${reason}`),
  ];
  return writeXlsx([
    sheet('Fits', ['Standing', 'Alpha', ...errorColumns('In sample'), ...errorColumns('Out of sample')], (fit) => [
      [standingOf(fit), fit.alpha, ...errorCells(fit.inSample), ...errorCells(fit.outOfSample)],
    ]),
    sheet(
      'Curves',
      ['Tenor', date('Date'), ...figures('Cumulative PD (%)', 'Hazard (%)', 'Par spread (bp)')],
      ({ pillars }) => pillars.map((at) => [at.tenor, at.date, at.cumulativePd, at.hazard, at.spreadBp]),
    ),
    sheet(
      'Bonds',
      [
        ...['Bond', 'Issuer', 'Sample', 'Outlier', date('Maturity')],
        ...figures('Coupon (%)', 'Price', 'Model price', 'Error (%)', 'Riskless duration', 'Risky duration'),
      ],
      ({ bonds }) =>
        bonds.map((bond) => [
          ...[bond.id, bond.issuer, bond.sample ?? 'dropped', bond.outlier ? 'yes' : 'no', bond.maturity],
          ...[bond.coupon, bond.price, bond.modelPrice, bond.error, bond.risklessDuration, bond.riskyDuration],
        ]),
    ),
    { name: 'Notes', columns: ['Note'], rows: notes.map((note) => [note]) },
  ]);
}
