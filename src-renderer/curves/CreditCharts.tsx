import { Text } from '@mantine/core';
import type { CreditCurveView } from '../../src-main/credit/curve-view.ts';
import { type ChartColor, useChartStyle } from '../charts/chart-style.ts';
import { LineChart, type LineSeries, type Point } from '../charts/LineChart.tsx';
import { formatBp, formatPercent } from '../components/format.ts';
import classes from './curves.module.css';

export interface DrawnCurve extends Pick<CreditCurveView, 'pillars'>, Partial<Pick<CreditCurveView, 'path'>> {
  label: string;
  color?: ChartColor;
  dashed?: boolean;
}

const MOST_MARKERS = 15;

/** Where the hazard is floored, the curve's own spread is above the quote. */
const curveSpreadBp = ({ spreadBp, repricingErrorBp = 0 }: DrawnCurve['pillars'][number]) =>
  spreadBp === null ? null : spreadBp + repricingErrorBp;

/** Cumulative PD, hazard and spread side by side, under one legend. */
export function CreditCharts({ curves, height = 230 }: { curves: readonly DrawnCurve[]; height?: number }) {
  const style = useChartStyle();
  const lines = (points: (curve: DrawnCurve) => Point[], more?: (curve: DrawnCurve) => Partial<LineSeries>) =>
    curves.map((curve) => ({ ...curve, points: points(curve), ...more?.(curve) }));
  const charts = [
    {
      title: 'Cumulative PD (%)',
      format: formatPercent,
      series: lines(({ pillars, path = [{ years: 0, cumulativePd: 0 }, ...pillars] }) =>
        path.map(({ years, cumulativePd }) => ({ x: years, y: cumulativePd })),
      ),
    },
    {
      title: 'Hazard rate (% a year)',
      format: formatPercent,
      series: lines(
        ({ pillars }) =>
          [{ ...pillars[0], years: 0 }, ...pillars].map(({ years, hazard }) => ({ x: years, y: hazard })),
        () => ({ stepped: 'before' }),
      ),
    },
    {
      title: 'Par CDS spread (bp)',
      format: formatBp,
      series: lines(
        ({ pillars }) => pillars.map((pillar) => ({ x: pillar.years, y: curveSpreadBp(pillar), name: pillar.tenor })),
        ({ pillars }) => ({ markers: pillars.length <= MOST_MARKERS }),
      ),
    },
  ];
  return (
    <div>
      {curves.length > 1 && (
        <ul className={classes.legend} aria-label="Curves drawn">
          {curves.map(({ label, color }, index) => (
            <li key={index}>
              <span style={{ background: style.color(color, index) }} />
              {label}
            </li>
          ))}
        </ul>
      )}
      <div className={classes.charts}>
        {charts.map(({ title, format, series }) => {
          const isNegative = series.some(({ points }) => points.some(({ y }) => Number(y) < 0));
          return (
            <div key={title}>
              <Text size="xs" fw={550} mb={4}>
                {title}
              </Text>
              <LineChart
                label={title}
                height={height}
                legend={false}
                series={series}
                x={{ title: 'Years', min: 0 }}
                y={{ format, min: isNegative ? undefined : 0 }}
              />
            </div>
          );
        })}
      </div>
    </div>
  );
}
