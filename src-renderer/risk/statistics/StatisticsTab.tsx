import { SimpleGrid } from '@mantine/core';
import type { Statistics } from '../../../src-main/runs/statistics.ts';
import { BarChart } from '../../charts/BarChart.tsx';
import { type Column, FigureTable } from '../../components/FigureTable.tsx';
import { type Figure, formatSensitivity } from '../../components/format.ts';
import { MeasureLabel } from '../../components/MeasureLabel.tsx';
import { formatFor, type MeasureName, MEASURES } from '../../components/measures.ts';
import { Section } from '../../components/Page.tsx';
import { MeasureStat, StatRow } from '../../components/Stat.tsx';
import { type RiskView, tableFor } from '../view.ts';
import { Groups } from './Groups.tsx';

const HEADLINE = ['dv01', 'duration', 'convexity', 'cs01', 'vega', 'theta'] as const;
const SHARED = [...HEADLINE, 'jumpToDefault', 'creditVega', 'fundingDv01'] as const;

interface MeasureRow {
  measure: MeasureName;
  loan?: Figure;
  option?: Figure;
  error?: Figure;
}

function measureRows(statistics: Statistics): MeasureRow[] {
  const { value, optionValue, option, expectedLife, standardErrors } = statistics;
  return [
    { measure: 'value', loan: value, option: optionValue, error: standardErrors?.value },
    ...SHARED.map((measure) => ({
      measure,
      loan: statistics[measure],
      option: option?.[measure],
      error: standardErrors?.[measure],
    })),
    { measure: 'delta', option: option?.delta },
    { measure: 'gamma', option: option?.gamma },
    { measure: 'expectedLife', loan: expectedLife },
  ];
}

const OPTION_SIGN = 'The borrowers’ right to prepay, as they hold it. What it gains, the lender loses.';

function LoansAndOption({ statistics, currency }: { statistics: Statistics; currency: string }) {
  const figure = (heading: string, side: 'loan' | 'option' | 'error', explanation: string): Column<MeasureRow> => ({
    heading,
    explanation,
    cell: (row) => (row[side] === undefined ? '' : formatFor(row.measure, statistics.balance)(row[side])),
  });
  return (
    <FigureTable
      label="The loans and their option"
      rows={measureRows(statistics)}
      columns={[
        {
          heading: 'Measure',
          text: true,
          cell: ({ measure }) => <MeasureLabel measure={measure} currency={currency} />,
        },
        figure('Loans', 'loan', 'As the lender holds them: the plain loans less the borrowers’ option.'),
        ...(statistics.standardErrors ? [figure('Standard error', 'error', 'Of the loans’ simulated figure.')] : []),
        figure('Option', 'option', OPTION_SIGN),
      ]}
    />
  );
}

function KeyRateLadder({ statistics, currency }: { statistics: Statistics; currency: string }) {
  const tenors = Object.keys(statistics.keyRateDv01 ?? {});
  const series = [
    { label: 'Loans', values: Object.values(statistics.keyRateDv01 ?? {}) },
    { label: 'Option', values: Object.values(statistics.option?.keyRateDv01 ?? {}) },
  ];
  return (
    <Section title="Key-rate ladder" description={MEASURES.keyRateDv01.explanation}>
      <BarChart
        label="Key-rate DV01 by tenor"
        height={372}
        categories={tenors}
        series={series}
        y={{ title: `DV01 (${currency}/bp)`, format: formatSensitivity }}
      />
    </Section>
  );
}

export function StatisticsTab(view: RiskView) {
  const { statistics, currency } = tableFor(view.run.summary, view.only);
  const { standardErrors } = statistics;
  return (
    <>
      <Section>
        <StatRow>
          {HEADLINE.map((measure) => (
            <MeasureStat
              key={measure}
              measure={measure}
              currency={currency}
              value={statistics[measure]}
              note={standardErrors && `± ${MEASURES[measure].format(standardErrors[measure])}`}
            />
          ))}
        </StatRow>
      </Section>
      <SimpleGrid cols={2} spacing="sm">
        <Section title="The loans and their option">
          <LoansAndOption statistics={statistics} currency={currency} />
        </Section>
        <KeyRateLadder statistics={statistics} currency={currency} />
      </SimpleGrid>
      <Groups {...view} statistics={statistics} currency={currency} />
    </>
  );
}
