import { Button, Fieldset, Group, SimpleGrid, Stack, TextInput } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import type { CustomShock } from '../../../src-main/risk/scenario-settings.ts';
import { NumberField } from '../../components/NumberField.tsx';
import { RowList } from '../../components/RowList.tsx';
import { TenorField } from '../TenorField.tsx';

const MOVES = [
  { field: 'parallelBp', label: 'All zero rates', unit: 'bp' },
  { field: 'spreadBp', label: 'Credit spreads', unit: 'bp' },
  { field: 'volBp', label: 'Rate volatility', unit: 'bp' },
  { field: 'creditVol', label: 'Intensity volatility', unit: undefined },
  { field: 'fundingBp', label: 'Funding cost', unit: 'bp' },
] as const;

interface ShockFieldsProps {
  shock: CustomShock;
  errorOf(path: string): string | undefined;
  onChange(patch: Partial<CustomShock>): void;
  onRemove(): void;
}

function ShockFields({ shock, errorOf, onChange, onRemove }: ShockFieldsProps) {
  return (
    <Stack gap="xs">
      <Group align="flex-start" gap="xs">
        <TextInput
          label="Name"
          flex={1}
          value={shock.name}
          error={errorOf('name')}
          onChange={({ currentTarget }) => onChange({ name: currentTarget.value })}
        />
        <Button variant="default" mt={22} onClick={onRemove}>
          Remove shock
        </Button>
      </Group>
      <SimpleGrid cols={MOVES.length} spacing={6}>
        {MOVES.map(({ field, ...words }) => (
          <NumberField
            key={field}
            {...words}
            placeholder="0"
            value={shock[field]}
            error={errorOf(field)}
            onChange={(size) => onChange({ [field]: size })}
          />
        ))}
      </SimpleGrid>
      <RowList
        noun="curve point"
        headings={['Tenor', 'Further shift of its zero rate; straight lines in between']}
        rows={shock.curve ?? []}
        error={errorOf('curve')}
        onChange={(curve) => onChange({ curve })}
        newRow={() => ({ tenor: '', shiftBp: 0 })}
        fields={({ tenor, shiftBp }, change, index) => [
          <TenorField
            key="tenor"
            aria-label={`Tenor ${index + 1}`}
            placeholder="10Y"
            value={tenor}
            error={errorOf(`curve.${index}.tenor`)}
            onChange={(tenor = '') => change({ tenor })}
          />,
          <NumberField
            key="shift"
            aria-label={`Shift ${index + 1}`}
            unit="bp"
            value={shiftBp}
            error={errorOf(`curve.${index}.shiftBp`)}
            onChange={(shiftBp) => change({ shiftBp })}
          />,
        ]}
      />
    </Stack>
  );
}

interface CustomShocksProps {
  shocks: CustomShock[];
  errors: Map<string, string>;
  onChange(shocks: CustomShock[]): void;
}

export function CustomShocks({ shocks, errors, onChange }: CustomShocksProps) {
  return (
    <>
      {shocks.map((shock, index) => (
        <Fieldset key={index} aria-label={`Custom shock ${index + 1}`} p="sm">
          <ShockFields
            shock={shock}
            errorOf={(path) =>
              errors.get(`custom.${index}.${path}`) ?? (path === 'name' ? errors.get('custom') : undefined)
            }
            onChange={(patch) => onChange(shocks.with(index, { ...shock, ...patch }))}
            onRemove={() => onChange(shocks.toSpliced(index, 1))}
          />
        </Fieldset>
      ))}
      <Group>
        <Button
          variant="default"
          leftSection={<IconPlus size={14} />}
          onClick={() => onChange([...shocks, { name: `Shock ${shocks.length + 1}` }])}
        >
          Add custom shock
        </Button>
      </Group>
    </>
  );
}
