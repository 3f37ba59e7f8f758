import type { ErrorSummary } from '../../../src-engine/credit/price-fit.ts';
import type { ResidualRecord } from '../../../src-main/credit/bond-study.ts';
import { LineChart, type LineSeries } from '../../charts/LineChart.tsx';
import type { Column } from '../../components/FigureTable.tsx';
import { DASH, formatDate, formatNumber, formatPercent } from '../../components/format.ts';

export const PRICE_ERROR = "The model's price less the market's, in percent of the market's with accrued interest.";

const SAMPLES = [
  ['inSample', 'In sample', 'The 60% of the bonds that the trial curve was fitted to.'],
  ['outOfSample', 'Out of sample', 'The other 40%, priced on that trial curve.'],
] as const;

export const ERROR_COLUMNS = SAMPLES.flatMap(
  ([sample, name, explanation]): Column<Record<typeof sample, ErrorSummary>>[] => [
    {
      heading: `${name}, median (%)`,
      explanation: `The size of the price error. ${explanation}`,
      cell: (fit) => formatNumber(fit[sample].median, 3),
    },
    {
      heading: 'Quartiles (%)',
      cell: (fit) => `${formatNumber(fit[sample].lowerQuartile)} ${DASH} ${formatNumber(fit[sample].upperQuartile)}`,
    },
  ],
);

export const bondName = ({ id, issuer, coupon, maturity }: ResidualRecord): string =>
  `${issuer ?? id} ${formatPercent(coupon, 3)}, ${formatDate(maturity)}`;

/** Each bond's price error on the curve fitted to them all. */
export function ResidualChart({ bonds }: { bonds: readonly ResidualRecord[] }) {
  const dots = (label: string, color: LineSeries['color'], belongs: (bond: ResidualRecord) => boolean): LineSeries => ({
    label,
    color,
    markers: 'only',
    points: bonds.filter(belongs).map((bond) => ({ x: bond.years, y: bond.error, name: bondName(bond) })),
  });
  const series = [
    dots('Outliers', 'red', ({ outlier }) => outlier),
    dots('In sample', 'blue', ({ outlier, sample }) => !outlier && sample === 'in'),
    dots('Out of sample', 'gold', ({ outlier, sample }) => !outlier && sample === 'out'),
  ];
  return (
    <LineChart
      label="Price errors by maturity"
      series={series.filter(({ points }) => points.length > 0)}
      x={{ title: 'Years to maturity', min: 0 }}
      y={{ title: 'Price error (%)', format: (error) => formatPercent(error, 3) }}
    />
  );
}
