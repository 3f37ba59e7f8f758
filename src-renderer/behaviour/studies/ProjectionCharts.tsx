import { Button } from '@mantine/core';
import { useState } from 'react';
import type { OutlookRow, PrepaymentOutlook } from '../../../src-main/behaviour/outlook.ts';
import type { Axis } from '../../charts/chart-style.ts';
import { LineChart, type LineSeries, type Point } from '../../charts/LineChart.tsx';
import { formatPercent } from '../../components/format.ts';
import { Section } from '../../components/Page.tsx';
import classes from '../behaviour.module.css';

const HEIGHT = 220;
const PATHS_SHOWN = 3;
const CPR_AXIS = { title: 'CPR (%)', format: formatPercent, min: 0 };

const PERCENTILES = ['5th percentile', '25th percentile', 'Median', '75th percentile', '95th percentile'];
const MEDIAN = 2;

/** In years, between round ages. */
function ageAxis(rows: readonly OutlookRow[]): Axis {
  const [first, last] = [rows[0].age / 12, rows[rows.length - 1].age / 12];
  const step = last - first > 8 ? 5 : 1;
  return { title: 'Age (years)', min: step * Math.floor(first / step), max: step * Math.ceil(last / step) };
}

export function ProjectionCharts({ rows, paths, loanRate }: PrepaymentOutlook) {
  const [first, setFirst] = useState(0);
  const simulated = paths.length > 0;
  const ages = ageAxis(rows);
  const shown = paths.slice(first, first + PATHS_SHOWN);
  const byAge = (pick: (row: OutlookRow, stop: number) => number): Point[] =>
    rows.map((row, stop) => ({ x: row.age / 12, y: pick(row, stop) }));
  // Nothing is prepaid today, or at maturity.
  const speeds = (pick: Parameters<typeof byAge>[0]): Point[] => byAge(pick).slice(1, -1);
  const bands = PERCENTILES.map((label, band): LineSeries => ({
    label,
    color: 'blue',
    points: byAge(({ balances }) => balances[band]),
    thin: band !== MEDIAN,
    unlisted: band !== MEDIAN,
    fillTo: band < MEDIAN ? PERCENTILES.length - 1 - band : undefined,
  }));
  const pathName = (index: number): string => `Path ${first + index + 1}`;
  return (
    <div className={classes.charts}>
      <Section title="Speed by age" description="The share of the balance that prepays in a year.">
        <LineChart
          label="Prepayment speed by age"
          height={HEIGHT}
          x={ages}
          y={CPR_AXIS}
          series={[
            { label: simulated ? 'Mean of the paths' : 'This rule', points: speeds(({ meanCpr }) => meanCpr) },
            ...(simulated ? [{ label: 'Base', points: speeds(({ baseCpr }) => baseCpr) }] : []),
            { label: '100% PSA', color: 'gray', dashed: true, points: speeds(({ standardPsaCpr }) => standardPsaCpr) },
          ]}
        />
      </Section>
      <Section
        title="Balance run-off"
        description={simulated ? 'Before default. Bands: 50% and 90% of paths.' : 'Before default.'}
      >
        <LineChart
          label="Balance run-off"
          height={HEIGHT}
          x={ages}
          y={{ title: '% of today’s balance', format: formatPercent, min: 0 }}
          series={[
            ...(simulated ? bands : [{ ...bands[MEDIAN], label: 'This rule' }]),
            { label: 'Scheduled', color: 'gray', dashed: true, points: byAge(({ scheduled }) => scheduled) },
          ]}
        />
      </Section>
      {simulated && (
        <>
          <Section
            title="Sample rate paths"
            description={`Market rate, now ${formatPercent(paths[0].marketRates[0])}, averaged.`}
            actions={
              <Button
                size="compact-xs"
                variant="default"
                onClick={() => setFirst((first + PATHS_SHOWN) % paths.length)}
              >
                Other paths
              </Button>
            }
          >
            <LineChart
              label="Sample paths of the market rate"
              height={HEIGHT}
              x={ages}
              y={{ title: 'Rate (%)', format: formatPercent }}
              series={[
                ...shown.map(({ averages }, i) => ({ label: pathName(i), points: byAge((_, stop) => averages[stop]) })),
                { label: 'Loan’s rate', color: 'gray', dashed: true, points: byAge(() => loanRate) },
              ]}
            />
          </Section>
          <Section title="Prepayment on those paths" description="Speed jumps while borrowers refinance.">
            <LineChart
              label="Prepayment speed on the sample paths"
              height={HEIGHT}
              x={ages}
              y={CPR_AXIS}
              series={shown.map(({ cprs }, i) => ({ label: pathName(i), points: speeds((_, stop) => cprs[stop]) }))}
            />
          </Section>
        </>
      )}
    </div>
  );
}
