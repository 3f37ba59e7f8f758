import { Button, Drawer, Stack, Text } from '@mantine/core';
import { IconAlertCircle, IconAlertTriangle, IconListDetails } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { json } from '../api/client.ts';
import { type DescribedRun, runs } from '../api/run.ts';
import { Assumptions } from '../components/Assumptions.tsx';
import { FigureTable } from '../components/FigureTable.tsx';
import { formatAmount, formatCount, formatDate, formatDateTime } from '../components/format.ts';
import { Loaded } from '../components/states.tsx';
import { choiceName } from '../components/terms.ts';
import type { Filter } from './view.ts';

function ExcludedRows({ runId, count }: { runId: number; count: number }) {
  const query = useQuery({
    queryKey: ['excluded rows', runId],
    queryFn: () => json(runs[':runId']['excluded-rows'].$get({ param: { runId: String(runId) } })),
  });
  return (
    <div>
      <Text size="xs" fw={600}>
        {formatCount(count, 'row')} of the tape left out
      </Text>
      <Loaded query={query}>
        {({ rejected, skipped }) => (
          <FigureTable
            label="Rows of the tape that were left out"
            maxHeight={320}
            rows={[
              ...rejected.map((note) => ({ ...note, kind: 'Rejected' })),
              ...skipped.map((note) => ({ ...note, kind: 'Skipped' })),
            ]}
            columns={[
              { heading: 'Row', cell: ({ row }) => row },
              { heading: 'Outcome', text: true, cell: ({ kind }) => kind },
              { heading: 'Column', text: true, cell: ({ column }) => column },
              { heading: 'Reason', text: true, cell: ({ reason }) => reason },
            ]}
          />
        )}
      </Loaded>
    </div>
  );
}

const inputsOf = ({ id, asOf, createdAt, inputs }: DescribedRun['run'], tapes: DescribedRun['tapes']): string[] => [
  `Run ${id}, as of ${formatDate(asOf)}, valued ${formatDateTime(createdAt)}.`,
  ...tapes.map(({ name }) => `The tape ${name}.`),
  ...inputs.yieldCurves.map((curve) => `The ${curve.currency} yield curve of ${formatDate(curve.asOf)}.`),
  `${formatCount(inputs.creditCurves.length, 'credit curve')}.`,
];

const status = (name: string): Filter => ({ column: 'status', values: [name] });

interface RunNotesProps {
  described: DescribedRun;
  /** Narrows the grid to the loans that a flag counts. */
  onShow(filters: Filter[]): void;
}

/** Flags for what the totals leave out or take on trust, and the whole list of assumptions behind a button. */
export function RunNotes({ described: { run, tapes, assumptions, warnings }, onShow }: RunNotesProps) {
  const [opened, setOpened] = useState(false);
  const { failedCount, maturedCount, withoutCreditCount, models } = run.summary;
  const rejected = tapes.reduce((sum, tape) => sum + tape.rejectedCount, 0);
  const skipped = tapes.reduce((sum, tape) => sum + tape.skippedCount, 0);
  const flag = (count: number, text: string, color: 'red' | 'yellow', onClick: () => void) =>
    count > 0 && (
      <Button
        variant="light"
        color={color}
        px="xs"
        leftSection={color === 'red' ? <IconAlertCircle size={14} /> : <IconAlertTriangle size={14} />}
        onClick={onClick}
      >
        {text}
      </Button>
    );
  const flagged = [failedCount, maturedCount, withoutCreditCount].filter((count) => count > 0).length;
  const otherWarnings = warnings.length - flagged;
  return (
    <>
      {flag(failedCount, `${formatCount(failedCount, 'loan')} not valued`, 'red', () => onShow([status('failed')]))}
      {flag(rejected, `${formatCount(rejected, 'row')} rejected`, 'red', () => setOpened(true))}
      {flag(maturedCount, `${formatAmount(maturedCount)} matured`, 'yellow', () => onShow([status('matured')]))}
      {flag(withoutCreditCount, `${formatCount(withoutCreditCount, 'loan')} with no credit curve`, 'yellow', () =>
        onShow([status('valued'), { column: 'creditCurve', values: [null] }]),
      )}
      <Button variant="default" leftSection={<IconListDetails size={14} />} onClick={() => setOpened(true)}>
        {otherWarnings > 0 ? `Assumptions, ${formatCount(otherWarnings, 'warning')}` : 'Assumptions'}
      </Button>
      <Drawer opened={opened} onClose={() => setOpened(false)} title="What these figures rest on" size={560}>
        <Stack gap="md">
          <Assumptions title="Warnings" items={warnings} />
          <Assumptions title="Inputs" items={inputsOf(run, tapes)} />
          <Assumptions items={assumptions} />
          <Assumptions
            title="Models"
            items={models.map(({ name, count }) => `${choiceName('model', name)}: ${formatCount(count, 'loan')}.`)}
          />
          {rejected + skipped > 0 && <ExcludedRows runId={run.id} count={rejected + skipped} />}
        </Stack>
      </Drawer>
    </>
  );
}
