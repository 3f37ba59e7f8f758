import { Button, Group, Stack, Text } from '@mantine/core';
import { skipToken, useQuery } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import type { BehaviouralRecord } from '../../../src-main/book/prepayment-settings.ts';
import type { FileAnswers } from '../../../src-main/files/answers.ts';
import { json } from '../../api/client.ts';
import { finishJob } from '../../api/jobs.ts';
import { FileDrop } from '../../components/FileDrop.tsx';
import { Section } from '../../components/Page.tsx';
import { Loading } from '../../components/states.tsx';
import { useDraft } from '../../components/use-draft.ts';
import { useUpload } from '../../import/api.ts';
import { Obstacle } from '../../import/Question.tsx';
import { behaviour, LONG_WORK, type Segments } from '../api.ts';
import { HeldFields } from '../rules/BehaviourFields.tsx';
import { RuleModal } from '../rules/RuleModal.tsx';
import { FitResult } from './FitResult.tsx';

interface Fitting {
  source?: File | 'sample';
  answers: FileAnswers;
  held: BehaviouralRecord;
}

interface FitProps extends Required<Fitting>, Pick<Segments, 'segments'> {
  onChange(changes: Partial<Fitting>): void;
}

function Fit({ source, answers, held, segments, onChange }: FitProps) {
  const { mutate: send, ...upload } = useUpload();
  useEffect(() => {
    if (source !== 'sample') send(source);
  }, [send, source]);
  const file = source === 'sample' ? source : upload.data?.fileId;
  const query = useQuery({
    ...LONG_WORK,
    gcTime: 0,
    queryKey: ['history fit', file, answers, held],
    queryFn:
      file === undefined
        ? skipToken
        : ({ signal }) => finishJob(json(behaviour.fit.$post({ json: { file, answers, held } })), signal),
  });
  const [holding, setHolding] = useState(false);
  const error = upload.error ?? query.error;
  return (
    <>
      <Section py="xs">
        <Group gap="xs">
          <Text size="xs" fw={600} flex={1} truncate>
            {source === 'sample' ? 'A made-up history' : source.name}
          </Text>
          <Button variant="default" onClick={() => setHolding(true)}>
            Parts that are not fitted
          </Button>
          <Button variant="default" onClick={() => onChange({ source: undefined, answers: {} })}>
            Choose another history
          </Button>
        </Group>
      </Section>
      <Obstacle error={error} answers={answers} onChange={(given) => onChange({ answers: given })} />
      {!error && (query.data ? <FitResult report={query.data} segments={segments} /> : <Loading label="Fitting" />)}
      {holding && (
        <RuleModal
          title="Parts of the rule that are not fitted"
          action="Fit again"
          rule={held}
          onChosen={(chosen) => onChange({ held: chosen })}
          onClose={() => setHolding(false)}
        >
          {(form) => <HeldFields {...form} />}
        </RuleModal>
      )}
    </>
  );
}

export function FitTab({ segments, defaultRule }: Segments) {
  const { draft, change } = useDraft<Fitting>('history fit', { answers: {}, held: defaultRule });
  if (draft.source) return <Fit {...draft} source={draft.source} segments={segments} onChange={change} />;
  return (
    <Section
      title="Fit a behavioural rule to a pool’s history"
      description="Least squares finds the base speed (g and p), the rate sensitivity (b), the threshold and the burnout point."
    >
      <Stack gap="sm" align="stretch">
        <FileDrop label="Choose a pool history" onFile={(source) => change({ source })}>
          A CSV or Excel file with a row for each month of each pool: issue month, rate, month, actual balance,
          scheduled balance and market rate.
        </FileDrop>
        <Group justify="center">
          <Button variant="subtle" onClick={() => change({ source: 'sample' })}>
            Try a made-up history
          </Button>
        </Group>
      </Stack>
    </Section>
  );
}
