import { Checkbox, Divider, Group, NativeSelect, SimpleGrid, TagsInput, Text } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { BaselSizesUsed } from '../../../src-main/risk/basel-sizes.ts';
import type { BaselSet, ScenarioSettings } from '../../../src-main/risk/scenario-settings.ts';
import { json } from '../../api/client.ts';
import { queryClient, refreshAll } from '../../api/query-client.ts';
import { failureOf, fieldErrors } from '../../api/refusal.ts';
import { readNumber, writeNumber } from '../../components/number-text.ts';
import { NumberField } from '../../components/NumberField.tsx';
import { ErrorState } from '../../components/states.tsx';
import { ofPortfolio, SCENARIOS_KEY, usePortfolioParam } from '../api.ts';
import { FormModal } from '../FormModal.tsx';
import { CustomShocks } from './CustomShocks.tsx';

interface Stored {
  settings: ScenarioSettings;
  published: { set: BaselSet; sizes: BaselSizesUsed[] }[];
}

interface PartProps {
  settings: ScenarioSettings;
  onChange(patch: Partial<ScenarioSettings>): void;
  errors: Map<string, string>;
}

const SIZE_NAMES = ['parallel', 'short', 'long'] as const;

function BaselSizes({ settings, onChange, errors, published }: PartProps & Pick<Stored, 'published'>) {
  const { baselSet, baselSizesBp } = settings;
  const row = ({ currency, source, ...standard }: BaselSizesUsed) => {
    const { [currency]: own, ...others } = baselSizesBp;
    const sizes = own ?? standard;
    const setSize = (name: (typeof SIZE_NAMES)[number], size?: number) => {
      const next = { ...sizes, [name]: size };
      const isStandard = SIZE_NAMES.every((each) => next[each] === standard[each]);
      onChange({ baselSizesBp: isStandard ? others : { ...others, [currency]: next } });
    };
    const status = own ? 'Your own sizes' : source === 'assumed' ? 'Not in the set: its largest sizes' : 'As published';
    return (
      <SimpleGrid key={currency} cols={4} spacing={6}>
        {SIZE_NAMES.map((name) => (
          <NumberField
            key={name}
            label={`${currency} ${name}`}
            unit="bp"
            value={sizes[name]}
            error={errors.get(`baselSizesBp.${currency}.${name}`)}
            onChange={(size) => setSize(name, size)}
          />
        ))}
        <Text size="xs" c="dimmed" mt={28} ml={6}>
          {status}
        </Text>
      </SimpleGrid>
    );
  };
  return (
    <>
      <NativeSelect
        label="Basel shock sizes"
        description="Read from a secondary copy of BCBS d578: check them against your supervisor’s. Choosing a set puts its sizes back."
        data={published.map(({ set }) => ({ value: set, label: `The ${set} set` }))}
        value={baselSet}
        onChange={({ currentTarget }) => onChange({ baselSet: currentTarget.value as BaselSet, baselSizesBp: {} })}
      />
      {published.find(({ set }) => set === baselSet)?.sizes.map(row)}
    </>
  );
}

function Floor({ settings: { floor }, onChange, errors }: PartProps) {
  const field = (name: 'rate' | 'riseBpPerYear') => ({
    disabled: !floor,
    value: floor?.[name],
    error: errors.get(`floor.${name}`),
    onChange: (figure?: number) => floor && onChange({ floor: { ...floor, [name]: figure } }),
  });
  return (
    <Group align="flex-start" gap="sm" grow>
      <Checkbox
        label="Put a floor under shocked rates"
        mt={28}
        checked={floor !== undefined}
        onChange={({ currentTarget }) =>
          onChange({ floor: currentTarget.checked ? { rate: 0, riseBpPerYear: 0 } : undefined })
        }
      />
      <NumberField label="Floor" unit="%" {...field('rate')} />
      <NumberField
        label="Rise for each year of maturity"
        description="Of a negative floor, as far as zero."
        unit="bp"
        {...field('riseBpPerYear')}
      />
    </Group>
  );
}

function Editor({ stored, onClose }: { stored: Stored; onClose(): void }) {
  const param = usePortfolioParam();
  const [settings, setSettings] = useState(stored.settings);
  const [ladder, setLadder] = useState(stored.settings.ladderBp.map((step) => writeNumber(step)));
  const save = useMutation({
    mutationFn: () =>
      ofPortfolio.scenarios.$put({
        param,
        json: { ...settings, ladderBp: ladder.map((step) => readNumber(step) ?? NaN) },
      }),
    onSuccess: () => {
      void queryClient.resetQueries({ queryKey: [SCENARIOS_KEY] });
      void refreshAll();
      onClose();
    },
  });
  const errors = fieldErrors(failureOf(save.error)?.fields);
  const part = {
    settings,
    errors,
    onChange: (patch: Partial<ScenarioSettings>) => setSettings({ ...settings, ...patch }),
  };
  return (
    <FormModal
      title="Scenarios"
      action="Save scenarios"
      width={820}
      submission={save}
      onSubmit={save.mutate}
      onClose={onClose}
    >
      <BaselSizes {...part} published={stored.published} />
      <Floor {...part} />
      <TagsInput
        label="Parallel ladder (bp)"
        description="Type a step and press Enter."
        splitChars={[' ', ';']}
        value={ladder}
        error={[...errors].find(([path]) => path.startsWith('ladderBp'))?.[1]}
        onChange={setLadder}
      />
      <Divider label="Custom shocks" labelPosition="left" />
      <CustomShocks shocks={settings.custom} errors={errors} onChange={(custom) => part.onChange({ custom })} />
    </FormModal>
  );
}

export function ScenarioEditor({ onClose }: { onClose(): void }) {
  const param = usePortfolioParam();
  const { data, error } = useQuery({
    queryKey: ['scenario settings', param],
    queryFn: () => json(ofPortfolio.scenarios.$get({ param })),
    gcTime: 0,
  });
  return data ? <Editor stored={data} onClose={onClose} /> : <ErrorState error={error} />;
}
