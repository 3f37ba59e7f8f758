import { Autocomplete, Button, Group, NativeSelect, Select } from '@mantine/core';
import { useState } from 'react';
import type { CreditAssignment } from '../../../src-main/book/credit-curve-record.ts';
import { json } from '../../api/client.ts';
import { optionsOf } from '../../components/terms.ts';
import { assignmentApi, useChange, useCreditCurves, usePortfolioParam, usePreview } from '../api.ts';
import { TARGET_NAMES } from '../names.ts';

export type Target = Omit<CreditAssignment, 'curve'>;

export function AssignmentForm({ target, onTarget }: { target: Target; onTarget(target: Target): void }) {
  const param = usePortfolioParam();
  const names = useCreditCurves().data?.map(({ name }) => name) ?? [];
  const [curve, setCurve] = useState<string | null>(null);
  const suggestions = usePreview('assignable', target, ({ by, value }) =>
    json(assignmentApi.values.$get({ param, query: { by, search: value } })),
  );
  const assign = useChange(
    (assignment: CreditAssignment) => assignmentApi.$put({ param, json: assignment }),
    ({ by, value, curve }) => `The ${by} "${value}" now has the curve "${curve}".`,
  );
  const value = target.value.trim();
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (curve) assign.mutate({ ...target, value, curve }, { onSuccess: () => onTarget({ ...target, value: '' }) });
      }}
    >
      <Group gap="xs" align="flex-end" mb="xs">
        <NativeSelect
          label="Assign by"
          w={120}
          data={optionsOf(TARGET_NAMES)}
          value={target.by}
          onChange={({ currentTarget }) => onTarget({ by: currentTarget.value as Target['by'], value: '' })}
        />
        <Autocomplete
          label={TARGET_NAMES[target.by]}
          w={240}
          data={suggestions.view ?? []}
          value={target.value}
          onChange={(text) => onTarget({ ...target, value: text })}
        />
        <Select
          label="Credit curve"
          w={240}
          searchable
          limit={100}
          placeholder={names.length > 0 ? undefined : 'Import or fit one first'}
          data={names}
          value={curve}
          onChange={setCurve}
        />
        <Button type="submit" disabled={!curve || value === ''} loading={assign.isPending}>
          Assign
        </Button>
      </Group>
    </form>
  );
}
