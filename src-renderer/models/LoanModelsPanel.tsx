import { Alert, Badge, Stack, Text } from '@mantine/core';
import type { LoanRecord } from '../../src-main/book/loan-record.ts';
import type { ModelRow } from '../../src-main/models/loan-models.ts';
import { FigureTable } from '../components/FigureTable.tsx';
import { MeasureLabel } from '../components/MeasureLabel.tsx';
import { figureOf, formatFor } from '../components/measures.ts';
import { Section } from '../components/Page.tsx';
import { Loaded } from '../components/states.tsx';
import { aboutLoan, useLoanAnswer } from './api.ts';
import classes from './models.module.css';

const SHOWN = ['optionValue', 'optionBp', 'value', 'dv01', 'convexity', 'vega'] as const;

function ModelName({ name, parameters, inUse }: ModelRow) {
  return (
    <>
      <Text size="xs" fw={550} component="div">
        {name} {inUse && <Badge size="sm">In use</Badge>}
      </Text>
      <Text size="xs" c="dimmed">
        {parameters}
      </Text>
    </>
  );
}

export function LoanModelsPanel({ loan }: { loan: LoanRecord }) {
  const answer = useLoanAnswer('compare', { loan }, aboutLoan.compare.$post);
  const scope = loan.rate_type === 'floating' ? ' The lattices are for fixed-rate loans only.' : '';
  return (
    <Section
      title="The loan under each model"
      description={`Each takes prepayment as optimal, with its parameters from Settings.${scope}`}
    >
      <Loaded query={answer} label="Valuing">
        {(rows) => (
          <Stack
            gap="xs"
            className={answer.isFetching ? classes.outdated : undefined}
            data-loading={answer.isFetching || undefined}
          >
            <FigureTable<ModelRow>
              label="The loan under each model"
              rows={rows}
              columns={[
                { heading: 'Model', text: true, width: '32%', cell: (row) => <ModelName {...row} /> },
                ...SHOWN.map((name) => ({
                  heading: <MeasureLabel measure={name} currency={loan.currency} />,
                  cell: ({ figures }: ModelRow) => formatFor(name, loan.balance)(figures && figureOf(figures, name)),
                })),
              ]}
            />
            {rows.map(
              ({ name, refusal }) =>
                refusal && (
                  <Alert key={name} color="yellow">
                    {name}: {refusal}
                  </Alert>
                ),
            )}
          </Stack>
        )}
      </Loaded>
    </Section>
  );
}
