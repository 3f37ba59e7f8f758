import { Button, Group, NativeSelect, Text } from '@mantine/core';
import { useState } from 'react';
import type { FitReport, ParameterReport } from '../../../src-main/behaviour/fit-report.ts';
import { LineChart } from '../../charts/LineChart.tsx';
import { Assumptions } from '../../components/Assumptions.tsx';
import { FigureTable } from '../../components/FigureTable.tsx';
import { formatCount, formatMonth, formatNumber, formatPercent } from '../../components/format.ts';
import { notifyDone, notifyError } from '../../components/notify.ts';
import { Section } from '../../components/Page.tsx';
import { RowNotes } from '../../import/RowNotes.tsx';
import { Warnings } from '../../risk/Warnings.tsx';
import { type Segments, usePrepayment } from '../api.ts';
import classes from '../behaviour.module.css';

const DEFAULT = '';
/** Keeps the first and last months off the chart's edges. */
const MARGIN_MS = 30 * 86_400_000;

function Assign({ report: { rule }, segments }: { report: FitReport; segments: Segments['segments'] }) {
  const { ruleOf, assign, saving } = usePrepayment();
  const [chosen, setChosen] = useState(segments[1]?.segment ?? DEFAULT);
  const segment = chosen === DEFAULT ? null : chosen;
  const inUse = JSON.stringify(ruleOf(segment)) === JSON.stringify(rule);
  const submit = () =>
    assign(segment, rule).then(() => notifyDone('Assigned. Value the book again to see its effect.'), notifyError);
  return (
    <Group gap="xs" align="flex-end" mt="xs">
      <NativeSelect
        label="Assign it to"
        flex={1}
        data={segments.map(({ segment }) => ({ value: segment ?? DEFAULT, label: segment ?? 'The default rule' }))}
        value={chosen}
        onChange={({ currentTarget }) => setChosen(currentTarget.value)}
      />
      <Button disabled={inUse} loading={saving.isPending} onClick={submit}>
        {inUse ? 'Assigned' : 'Assign the fit'}
      </Button>
    </Group>
  );
}

function FitChart({ pools }: FitReport) {
  const [chosen, setChosen] = useState<string>();
  const { name, rate, months } = pools.find((pool) => pool.name === chosen) ?? pools[0];
  const points = (figure: 'actualCpr' | 'fittedCpr' | 'incentiveBp') =>
    months.map((month) => ({ x: month.date, y: month[figure], name: formatMonth(month.date) }));
  const span = {
    min: Date.parse(months[0].date) - MARGIN_MS,
    max: Date.parse(months[months.length - 1].date) + MARGIN_MS,
  };
  const picker = pools.length > 1 && (
    <NativeSelect
      aria-label="Pool"
      maw={240}
      data={pools.map((pool) => pool.name)}
      value={name}
      onChange={({ currentTarget }) => setChosen(currentTarget.value)}
    />
  );
  return (
    <Section title="Fitted against actual" description={`A pool at ${formatPercent(rate, 3)}.`} actions={picker}>
      <LineChart
        label="Fitted and actual prepayment speeds"
        height={230}
        x={span}
        y={{ title: 'CPR (%)', format: formatPercent }}
        series={[
          { label: 'Fitted', color: 'orange', points: points('fittedCpr') },
          { label: 'Actual', color: 'blue', markers: 'only', points: points('actualCpr') },
        ]}
      />
      <LineChart
        label="The incentive to refinance"
        height={110}
        x={span}
        y={{ title: 'Incentive (bp)' }}
        series={[{ label: 'Incentive', color: 'teal', points: points('incentiveBp') }]}
      />
    </Section>
  );
}

const rangeOf = ({ low, high, decimals }: ParameterReport): string => {
  if (low === null) return 'Unknown';
  return `${formatNumber(low, decimals)} ${high === null ? 'or more' : `to ${formatNumber(high, decimals)}`}`;
};

export function FitResult({ report, segments }: { report: FitReport; segments: Segments['segments'] }) {
  const { parameters, monthCount, pools, explained, rootMeanSquareError, rejected, skipped } = report;
  const doubts = parameters.flatMap(({ label, doubt }) => (doubt ? `${label}: not pinned down. ${doubt}` : []));
  const leftOut = [...rejected, ...skipped];
  const rejection =
    rejected.length > 0 ? [`The fit leaves out ${formatCount(rejected.length, 'rejected row')}, listed below.`] : [];
  return (
    <>
      <Warnings items={[...doubts, ...report.warnings, ...rejection]} />
      <div className={classes.beside}>
        <FitChart {...report} />
        <Section
          title="Fitted rule"
          description={`From ${formatCount(monthCount, 'month')} of ${formatCount(pools.length, 'pool')}.`}
        >
          <FigureTable<ParameterReport>
            label="Fitted parameters"
            rows={parameters}
            columns={[
              { heading: 'Parameter', text: true, cell: ({ label }) => label },
              { heading: 'Fitted', cell: ({ value, decimals }) => formatNumber(value, decimals) },
              {
                heading: 'Range',
                explanation: 'The values that fit about as well: two standard errors each way.',
                cell: rangeOf,
              },
            ]}
          />
          <Text size="xs" c="dimmed" mt="xs">
            It explains {formatPercent(explained, 1)} of the variance. Monthly rates miss by{' '}
            {formatNumber(rootMeanSquareError, 3)} points (root mean square).
          </Text>
          <Assign report={report} segments={segments} />
        </Section>
      </div>
      {leftOut.length > 0 && (
        <Section title="Rows left out">
          <RowNotes label="Rows left out" notes={leftOut} maxHeight={180} />
        </Section>
      )}
      <Assumptions items={report.assumptions} />
    </>
  );
}
