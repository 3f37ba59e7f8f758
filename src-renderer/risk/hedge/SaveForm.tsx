import { TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import type { Hedge, SavedHedge } from '../../../src-main/risk/saved.ts';
import { json } from '../../api/client.ts';
import { refreshAll } from '../../api/query-client.ts';
import { failureOf, fieldErrors } from '../../api/refusal.ts';
import { notifyDone } from '../../components/notify.ts';
import { ofPortfolio, usePortfolioParam } from '../api.ts';
import { FormModal } from '../FormModal.tsx';

interface SaveFormProps {
  hedge: Hedge;
  /** Of the saved hedge that this one was made from. */
  name?: string;
  hedges: SavedHedge[];
  onSaved(name: string): void;
  onClose(): void;
}

function freeName(hedges: SavedHedge[], number = hedges.length + 1): string {
  return hedges.some(({ name }) => name === `Hedge ${number}`) ? freeName(hedges, number + 1) : `Hedge ${number}`;
}

export function SaveForm({ hedge, hedges, onSaved, onClose, ...from }: SaveFormProps) {
  const param = usePortfolioParam();
  const [name, setName] = useState(from.name ?? freeName(hedges));
  const save = useMutation({
    mutationFn: () => json(ofPortfolio.hedges.$put({ param, json: { ...hedge, name } })),
    onSuccess: async (saved) => {
      await refreshAll();
      notifyDone(`Saved “${saved.name}”.`);
      onSaved(saved.name);
    },
  });
  const replaces = hedges.some((each) => each.name === name.trim());
  return (
    <FormModal
      title="Save hedge"
      action={replaces ? 'Replace' : 'Save'}
      width={420}
      submission={save}
      onSubmit={save.mutate}
      onClose={onClose}
    >
      <TextInput
        data-autofocus
        label="Name"
        description={
          replaces ? 'This replaces the saved hedge of that name.' : 'The report shows the hedge that was saved last.'
        }
        value={name}
        error={fieldErrors(failureOf(save.error)?.fields).get('name')}
        onChange={({ currentTarget }) => setName(currentTarget.value)}
      />
    </FormModal>
  );
}
