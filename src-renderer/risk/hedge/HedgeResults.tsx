import { SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import type { HedgedScenario, HedgeRisk, HedgeTable } from '../../../src-main/risk/results.ts';
import type { Run } from '../../api/run.ts';
import { BarChart } from '../../charts/BarChart.tsx';
import { FigureTable } from '../../components/FigureTable.tsx';
import { type Figure, formatAmount, formatChange, formatSensitivity } from '../../components/format.ts';
import { Explained, MeasureLabel } from '../../components/MeasureLabel.tsx';
import { formatFor } from '../../components/measures.ts';
import { Section } from '../../components/Page.tsx';
import { Loading } from '../../components/states.tsx';
import { LadderChart } from '../scenarios/LadderChart.tsx';
import { WithScenarios } from '../scenarios/WithScenarios.tsx';
import { Warnings } from '../Warnings.tsx';

interface RiskRow {
  label: ReactNode;
  figure(risk: HedgeRisk): Figure;
  format(figure: Figure): string;
}

function riskRows({ currency, before }: HedgeTable, balance: number): RiskRow[] {
  const measure = (name: 'dv01' | 'duration' | 'convexity' | 'vega'): RiskRow => ({
    label: <MeasureLabel measure={name} currency={currency} />,
    figure: (risk) => risk[name],
    format: formatFor(name, balance),
  });
  const tenors = Object.keys(before.keyRateDv01) as (keyof HedgeRisk['keyRateDv01'])[];
  return [
    measure('dv01'),
    measure('duration'),
    measure('convexity'),
    {
      label: (
        <Explained explanation="What convexity adds to the value when rates move 100 bp either way.">
          Convexity gain ({currency})
        </Explained>
      ),
      figure: ({ convexityGain }) => convexityGain,
      format: formatAmount,
    },
    measure('vega'),
    ...tenors.map((tenor) => ({
      label: `DV01 at ${tenor} (${currency}/bp)`,
      figure: ({ keyRateDv01 }: HedgeRisk) => keyRateDv01[tenor],
      format: formatFor('dv01', balance),
    })),
  ];
}

const STAGES = { before: 'Before', hedge: 'Hedge', after: 'After' };
const OUTCOMES = { unhedged: 'Unhedged', hedge: 'Hedge', hedged: 'Hedged' };
const entriesOf = <Names extends object>(names: Names) => Object.entries(names) as [keyof Names, string][];

export function HedgeResults({ run, table, balance }: { run: Run; table: HedgeTable; balance: number }) {
  const { currency, before, after, scenarios } = table;
  return (
    <SimpleGrid cols={2} spacing="sm">
      <Section title="Key-rate ladder">
        <BarChart
          label="Key-rate DV01 before and after the hedge"
          height={220}
          categories={Object.keys(before.keyRateDv01)}
          y={{ title: `DV01 (${currency}/bp)`, format: formatSensitivity }}
          series={[
            { label: 'Before', color: 'gray', values: Object.values(before.keyRateDv01) },
            { label: 'After', color: 'blue', values: Object.values(after.keyRateDv01) },
          ]}
        />
      </Section>
      <LadderChart
        scenarios={scenarios}
        currency={currency}
        height={220}
        lines={[
          { label: 'Unhedged', color: 'gray', dashed: true, change: ({ unhedged }) => unhedged },
          { label: 'Hedged', color: 'blue', change: ({ hedged }) => hedged },
        ]}
      />
      <Section
        title="Risk before and after"
        description="Duration and convexity are for each unit of the book’s value."
      >
        <FigureTable<RiskRow>
          label="Risk before and after"
          rows={riskRows(table, balance)}
          columns={[
            { heading: 'Measure', text: true, cell: ({ label }) => label },
            ...entriesOf(STAGES).map(([stage, heading]) => ({
              heading,
              cell: (row: RiskRow) => row.format(row.figure(table[stage])),
            })),
          ]}
        />
      </Section>
      <Section title="Under each scenario" description={`The change in value, in ${currency}. Negative is a loss.`}>
        <WithScenarios run={run}>
          {({ warnings }) =>
            scenarios.length === 0 ? (
              <Loading />
            ) : (
              <>
                <Warnings items={warnings} />
                <FigureTable<HedgedScenario>
                  label="Hedged and unhedged"
                  rows={scenarios}
                  columns={[
                    { heading: 'Scenario', text: true, cell: ({ label }) => label },
                    ...entriesOf(OUTCOMES).map(([outcome, heading]) => ({
                      heading,
                      cell: (row: HedgedScenario) => formatChange(row[outcome]),
                    })),
                  ]}
                />
              </>
            )
          }
        </WithScenarios>
      </Section>
    </SimpleGrid>
  );
}
