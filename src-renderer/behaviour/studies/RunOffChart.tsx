import { Line } from 'react-chartjs-2';
import type { OutlookRow } from '../../../src-main/behaviour/outlook.ts';
import { type Axis, useChartStyle } from '../../charts/chart-style.ts';
import { ChartFrame } from '../../charts/ChartFrame.tsx';
import { formatDate, formatPercent } from '../../components/format.ts';

/** In years, between round ages. */
export function ageAxis(rows: readonly OutlookRow[]): Axis {
  const [first, last] = [rows[0].age / 12, rows[rows.length - 1].age / 12];
  const step = last - first > 8 ? 5 : 1;
  return { title: 'Age (years)', min: step * Math.floor(first / step), max: step * Math.ceil(last / step) };
}

/** Each band is shaded from its lower percentile up to the one that mirrors it. */
const PERCENTILES = ['5th', '25th', 'Median', '75th', '95th'];
const BANDS = ['5th to 95th percentile', '25th to 75th'];
const MEDIAN = 2;

export function RunOffChart({ rows, banded, height }: { rows: OutlookRow[]; banded: boolean; height: number }) {
  const style = useChartStyle();
  const line = (label: string, color: string, pick: (row: OutlookRow) => number) => ({
    label,
    data: rows.map((row) => ({ x: row.age / 12, y: pick(row) })),
    borderColor: color,
    backgroundColor: color,
    borderWidth: 1.75,
    pointRadius: 0,
  });
  const blue = style.color('blue');
  const percentiles = PERCENTILES.map((label, band) => {
    if (band === MEDIAN) return line(banded ? label : 'With prepayment', blue, ({ balances }) => balances[band]);
    const shade = `${blue}${band % 2 === 0 ? '40' : '70'}`;
    const fill = band < MEDIAN && PERCENTILES.length - 1 - band;
    return { ...line(label, shade, ({ balances }) => balances[band]), borderWidth: 0, fill };
  });
  const datasets = [
    ...(banded ? percentiles : [percentiles[MEDIAN]]),
    { ...line('Scheduled', style.color('gray'), ({ scheduled }) => scheduled), borderDash: [5, 4] },
  ];
  const legend = style.legend(datasets.length);
  return (
    <ChartFrame height={height}>
      <Line
        aria-label="Balance run-off"
        data={{ datasets }}
        options={{
          interaction: { mode: 'index', intersect: false },
          scales: {
            x: style.figureScale(ageAxis(rows)),
            y: style.figureScale({ title: '% of today’s balance', min: 0 }),
          },
          plugins: {
            legend: {
              ...legend,
              onClick: () => undefined,
              labels: {
                ...legend.labels,
                generateLabels: () =>
                  datasets.flatMap(({ label, backgroundColor, borderWidth }, index) => {
                    const text = borderWidth > 0 ? label : BANDS[index];
                    return text
                      ? { text, fillStyle: backgroundColor, lineWidth: 0, fontColor: style.palette.text }
                      : [];
                  }),
              },
            },
            tooltip: {
              callbacks: {
                title: ([item]) => formatDate(rows[item.dataIndex].date),
                label: (item) => `${item.dataset.label}: ${formatPercent(item.parsed.y, 1)}`,
              },
            },
          },
        }}
      />
    </ChartFrame>
  );
}
