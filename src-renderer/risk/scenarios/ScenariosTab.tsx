import { Badge, Button, Group, Stack } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import type { ScenarioReport, ScenarioResult } from '../../../src-main/risk/results.ts';
import { BarChart } from '../../charts/BarChart.tsx';
import { Assumptions } from '../../components/Assumptions.tsx';
import { type Column, FigureTable } from '../../components/FigureTable.tsx';
import { formatAmount, formatChange } from '../../components/format.ts';
import { Section } from '../../components/Page.tsx';
import { useScenarios } from '../api.ts';
import { type RiskView, tableFor } from '../view.ts';
import { Warnings } from '../Warnings.tsx';
import { LadderChart } from './LadderChart.tsx';
import { ScenarioEditor } from './ScenarioEditor.tsx';
import { WithScenarios } from './WithScenarios.tsx';

const COLUMNS = { display: 'grid', gap: 'var(--mantine-spacing-sm)', alignItems: 'start' };

const STANDARD_ERROR: Column<ScenarioResult> = {
  heading: 'Standard error',
  explanation: 'Of the change, from the loans that are simulated.',
  cell: ({ changeError }) => formatAmount(changeError),
};

function Results({ report, only }: { report: ScenarioReport; only: string | undefined }) {
  const { currency, base, scenarios, worst } = tableFor(report, only);
  const name = (result: ScenarioResult) => (
    <Group gap={6} wrap="nowrap" style={{ whiteSpace: result.group === 'custom' ? undefined : 'nowrap' }}>
      {result.label}
      {result.name === worst.name && worst.change < 0 && (
        <Badge color="red" size="sm" miw="max-content">
          Worst
        </Badge>
      )}
      {result.incomplete && (
        <Badge color="yellow" size="sm" miw="max-content">
          Incomplete
        </Badge>
      )}
    </Group>
  );
  return (
    <Stack gap="sm">
      <Warnings items={report.warnings} />
      <FigureTable<ScenarioResult>
        label="Scenarios"
        rows={scenarios}
        columns={[
          { heading: 'Scenario', text: true, cell: name },
          { heading: `Value (${currency})`, cell: ({ value }) => formatAmount(value) },
          {
            heading: `Change (${currency})`,
            explanation: `From today’s value of ${formatAmount(base.value)}. Negative is a loss.`,
            cell: ({ change }) => formatChange(change),
          },
          ...(worst.changeError === undefined ? [] : [STANDARD_ERROR]),
          { heading: 'Change (%)', cell: ({ change }) => formatChange((100 * change) / base.value, 2) },
          {
            heading: `From the option (${currency})`,
            explanation:
              'The part of the change that comes from the borrowers’ option. Negative: it costs the lender more.',
            cell: ({ optionChange }) => formatChange(-optionChange),
          },
        ]}
      />
      <Assumptions items={report.assumptions} />
    </Stack>
  );
}

function Charts({ report, only }: { report: ScenarioReport; only: string | undefined }) {
  const { currency, scenarios } = tableFor(report, only);
  const basel = scenarios.filter(({ group }) => group === 'basel');
  const worst = basel.reduce((worst, each) => (each.change < worst.change ? each : worst));
  const isPublished = report.baselSizes.every(({ source }) => source === 'published');
  return (
    <Stack gap="sm">
      <Section
        title={isPublished ? `Basel shocks, ${report.baselSet} sizes` : 'Basel shocks'}
        description={
          worst.change < 0
            ? `Largest loss: ${formatAmount(-worst.change)} ${currency} (${worst.label}).`
            : 'None is a loss.'
        }
      >
        <BarChart
          label="Change in value under the Basel shocks"
          horizontal
          height={190}
          categories={basel.map(({ label }) => label)}
          y={{ title: `Change (${currency})`, format: formatChange }}
          series={[{ label: 'Change', values: basel.map(({ change }) => change) }]}
        />
      </Section>
      <LadderChart
        scenarios={scenarios}
        currency={currency}
        height={240}
        lines={[
          { label: 'Book', color: 'blue', change: ({ change }) => change },
          {
            label: 'With no prepayment',
            color: 'gray',
            dashed: true,
            change: ({ change, optionChange }) => change + optionChange,
          },
        ]}
      />
    </Stack>
  );
}

export function ScenariosTab({ run, only }: RiskView) {
  const [editing, editor] = useDisclosure();
  const { data: report } = useScenarios(run).query;
  return (
    <div style={{ ...COLUMNS, gridTemplateColumns: report ? 'minmax(0, 4fr) minmax(0, 3fr)' : '1fr' }}>
      <Section
        title="Scenarios"
        description="Every loan is valued again under each."
        actions={
          <Button variant="default" onClick={editor.open}>
            Edit scenarios
          </Button>
        }
      >
        <WithScenarios run={run}>{(report) => <Results report={report} only={only} />}</WithScenarios>
      </Section>
      {report && <Charts report={report} only={only} />}
      {editing && <ScenarioEditor onClose={editor.close} />}
    </div>
  );
}
