import { ActionIcon, Badge, Button, Stack, VisuallyHidden } from '@mantine/core';
import { IconX } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { CreditAssignment } from '../../../src-main/book/credit-curve-record.ts';
import type { CreditCoverage } from '../../../src-main/credit/assignments.ts';
import { json } from '../../api/client.ts';
import { FigureTable } from '../../components/FigureTable.tsx';
import { DASH, formatAmount } from '../../components/format.ts';
import { Section } from '../../components/Page.tsx';
import { Stat, StatRow } from '../../components/Stat.tsx';
import { Loaded } from '../../components/states.tsx';
import { assignmentApi, useChange, usePortfolioParam } from '../api.ts';
import classes from '../curves.module.css';
import { TARGET_NAMES } from '../names.ts';
import { AssignmentForm, type Target } from './AssignmentForm.tsx';

const MOST_LISTED = 200;
const TABLE_HEIGHT = 360;

const curveCell = (name: string, missing: boolean) => (
  <>
    {name} {missing && <Badge color="red">Missing</Badge>}
  </>
);

function Coverage({ coverage: { loans, curves, assignments, uncovered } }: { coverage: CreditCoverage }) {
  const param = usePortfolioParam();
  const [target, setTarget] = useState<Target>({ by: 'rating', value: '' });
  const removal = useChange(
    ({ by, value }: CreditAssignment) => assignmentApi.$delete({ param, query: { by, value } }),
    ({ by, value, curve }) => `The ${by} "${value}" no longer has the curve "${curve}".`,
  );
  const choice = (by: Target['by'], value: string | undefined) =>
    value === undefined ? (
      DASH
    ) : (
      <Button
        variant="subtle"
        size="compact-xs"
        fw={400}
        maw={180}
        ml={-7}
        aria-label={`Assign a curve to the ${by} ${value}`}
        onClick={() => setTarget({ by, value })}
      >
        {value}
      </Button>
    );
  return (
    <Stack gap="sm">
      <Section>
        <StatRow>
          <Stat label="Loans on a credit curve" value={formatAmount(loans.withCurve)} />
          <Stat label="On a flat PD of their own" value={formatAmount(loans.withFlatPd)} />
          <Stat label="With no credit curve" value={formatAmount(loans.withNone)} note="Valued with no default risk" />
          <Stat label="Naming a missing curve" value={formatAmount(loans.withMissingCurve)} note="Cannot be valued" />
        </StatRow>
      </Section>
      <Section
        title="Assignments"
        description="A loan takes the first of: the curve it names, its borrower's, its rating's, the curve named as its rating, its segment's, and its own flat PD."
      >
        <AssignmentForm target={target} onTarget={setTarget} />
        <FigureTable
          label="Assignments"
          rows={assignments}
          empty="No curve is assigned yet."
          maxHeight={TABLE_HEIGHT}
          columns={[
            { heading: 'By', text: true, cell: ({ by }) => TARGET_NAMES[by] },
            { heading: 'Value', text: true, cell: ({ value }) => value },
            { heading: 'Curve', text: true, cell: ({ curve, missing }) => curveCell(curve, missing) },
            { heading: 'Loans that match', cell: ({ matching }) => formatAmount(matching) },
            {
              heading: 'Loans that take it',
              explanation: 'The others have a curve that comes first.',
              cell: ({ taking }) => formatAmount(taking),
            },
            {
              heading: <VisuallyHidden>Remove</VisuallyHidden>,
              width: 40,
              cell: (assignment) => (
                <ActionIcon
                  size="sm"
                  display="flex"
                  aria-label={`Remove the assignment to ${assignment.value}`}
                  onClick={() => removal.mutate(assignment)}
                >
                  <IconX size={14} />
                </ActionIcon>
              ),
            },
          ]}
        />
      </Section>
      <div className={classes.halves}>
        <Section title="Loans with no credit curve">
          <FigureTable
            label="Loans with no credit curve"
            rows={uncovered.slice(0, MOST_LISTED)}
            empty="There are none."
            maxHeight={TABLE_HEIGHT}
            columns={[
              { heading: 'Rating', text: true, cell: ({ rating }) => choice('rating', rating) },
              { heading: 'Segment', text: true, cell: ({ segment }) => choice('segment', segment) },
              { heading: 'Loans', cell: (group) => formatAmount(group.loans) },
            ]}
          />
        </Section>
        <Section title="Loans by curve">
          <FigureTable
            label="Loans by curve"
            rows={curves.toSorted((a, b) => Number(b.missing) - Number(a.missing)).slice(0, MOST_LISTED)}
            empty="No loan takes a curve."
            maxHeight={TABLE_HEIGHT}
            columns={[
              { heading: 'Curve', text: true, cell: ({ name, missing }) => curveCell(name, missing) },
              { heading: 'Loans', cell: (curve) => formatAmount(curve.loans) },
            ]}
          />
        </Section>
      </div>
    </Stack>
  );
}

export function Assignments() {
  const param = usePortfolioParam();
  const query = useQuery({ queryKey: ['credit-coverage', param], queryFn: () => json(assignmentApi.$get({ param })) });
  return <Loaded query={query}>{(coverage) => <Coverage coverage={coverage} />}</Loaded>;
}
