import type { YieldCurveView } from '../../../src-main/credit/yield-view.ts';
import { LineChart, type LineSeries } from '../../charts/LineChart.tsx';
import { formatPercent } from '../../components/format.ts';

/** Zero rates are solid lines, and forward rates dashed steps. */
export function YieldCharts({
  curves,
  height = 400,
}: {
  curves: (YieldCurveView & { label: string })[];
  height?: number;
}) {
  const series = curves.flatMap(({ label, path, pillars }, index): LineSeries[] => {
    const named = (rate: string): string => (curves.length > 1 ? `${rate}, ${label}` : rate);
    return [
      {
        label: named('Zero'),
        color: index === 0 ? 'blue' : 'orange',
        points: path.map(({ years, zero }) => ({ x: years, y: zero })),
      },
      {
        label: named('Forward'),
        color: index === 0 ? 'teal' : 'gold',
        dashed: true,
        stepped: 'before',
        points: [{ ...pillars[0], years: 0 }, ...pillars].map(({ years, forward }) => ({ x: years, y: forward })),
      },
    ];
  });
  return (
    <LineChart
      label="Zero and forward rates by maturity"
      height={height}
      series={series}
      x={{ title: 'Years', min: 0 }}
      y={{ title: '% a year', format: (rate) => formatPercent(rate, 3) }}
    />
  );
}
