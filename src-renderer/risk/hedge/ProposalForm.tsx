import { Button, Divider, Group, NativeSelect } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import type { HedgeRequest } from '../../../src-main/risk/hedge-request.ts';
import type { Proposal } from '../../../src-main/risk/hedges.ts';
import { json } from '../../api/client.ts';
import { refreshAll } from '../../api/query-client.ts';
import { failureOf, fieldErrors } from '../../api/refusal.ts';
import type { Run } from '../../api/run.ts';
import { writeNumber } from '../../components/number-text.ts';
import { NumberField } from '../../components/NumberField.tsx';
import { optionsOf } from '../../components/terms.ts';
import { ofRun, runParam } from '../api.ts';
import { FormModal } from '../FormModal.tsx';
import { AllowedInstruments } from './AllowedInstruments.tsx';
import type { SavedHedges } from './api.ts';
import { METHOD_NAMES, TARGET_NAMES } from './words.ts';

interface ProposalFormProps {
  run: Run;
  saved: SavedHedges;
  onProposed(proposal: Proposal): void;
  onClose(): void;
}

export function ProposalForm({ run, saved, onProposed, onClose }: ProposalFormProps) {
  const [request, setRequest] = useState<HedgeRequest>(saved.request);
  const change = (patch: Partial<HedgeRequest>) => setRequest({ ...request, ...patch });
  const propose = useMutation({
    mutationFn: () => json(ofRun.proposal.$post({ param: runParam(run), json: request })),
    onSuccess: (proposal) => {
      onProposed(proposal);
      void refreshAll();
    },
  });
  const errors = fieldErrors(failureOf(propose.error)?.fields);
  return (
    <FormModal
      title="Propose a hedge"
      action="Propose"
      width={860}
      submission={propose}
      onSubmit={propose.mutate}
      onClose={onClose}
    >
      <Group align="flex-start" gap="sm" grow>
        <NativeSelect
          data-autofocus
          label="What to hedge"
          data={optionsOf(TARGET_NAMES)}
          value={request.target}
          onChange={({ currentTarget }) => change({ target: currentTarget.value as HedgeRequest['target'] })}
        />
        <NativeSelect
          label="Method"
          description="Both bring DV01 to zero."
          data={optionsOf(METHOD_NAMES)}
          value={request.method}
          onChange={({ currentTarget }) => change({ method: currentTarget.value as HedgeRequest['method'] })}
        />
        <NumberField
          label="Penalty on size"
          description="Higher trades less and leaves more risk."
          placeholder={writeNumber(saved.defaultRequest.sizePenalty)}
          value={request.sizePenalty}
          error={errors.get('sizePenalty')}
          onChange={(sizePenalty) => change({ sizePenalty })}
        />
      </Group>
      <Group gap="xs">
        <Divider label="Allowed instruments" labelPosition="left" flex={1} />
        <Button variant="subtle" size="compact-xs" onClick={() => change({ allowed: saved.defaultRequest.allowed })}>
          Use the usual ones
        </Button>
        <Button variant="subtle" size="compact-xs" onClick={() => change({ allowed: [] })}>
          Remove all
        </Button>
      </Group>
      <AllowedInstruments allowed={request.allowed} errors={errors} onChange={(allowed) => change({ allowed })} />
    </FormModal>
  );
}
