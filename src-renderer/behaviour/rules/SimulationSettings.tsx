import { Button, NativeSelect, SimpleGrid } from '@mantine/core';
import type { PrepaymentRecord } from '../../../src-main/book/prepayment-settings.ts';
import { usePortfolio } from '../../api/portfolio.ts';
import { failureOf, fieldErrors } from '../../api/refusal.ts';
import { formatAmount } from '../../components/format.ts';
import { notifyDone } from '../../components/notify.ts';
import { NumberField } from '../../components/NumberField.tsx';
import { Section } from '../../components/Page.tsx';
import { ErrorState } from '../../components/states.tsx';
import { useDraft } from '../../components/use-draft.ts';
import { usePrepayment } from '../api.ts';
import { figureField } from './SpeedFields.tsx';

type Process = PrepaymentRecord['simulation']['process'];

const PROCESSES: Record<Process, { label: string; meaning: string }> = {
  'hull-white': { label: 'Hull-White', meaning: 'As for optimal exercise.' },
  normal: { label: 'Normal', meaning: 'With no mean reversion.' },
  lognormal: { label: 'Lognormal', meaning: 'At the lattice’s volatility.' },
  'mean-reverting': { label: 'Mean-reverting', meaning: 'At the lattice’s lognormal volatility.' },
  'hjm-square-root': { label: 'Square-root HJM', meaning: 'Volatility grows with rates.' },
};

export function SimulationSettings({ pathCounts }: { pathCounts: readonly number[] }) {
  const { prepayment, saving, save } = usePrepayment();
  const saved = { ...prepayment.simulation, speedScale: prepayment.speedScale };
  const { draft, dirty, change, discard } = useDraft(`simulation ${usePortfolio().id}`, saved);
  const errors = fieldErrors(failureOf(saving.error)?.fields, 'settings.prepayment.');
  const onChange = (patch: Partial<typeof saved>) => {
    change(patch);
    saving.reset();
  };
  const errorAt = (name: string) => errors.get(name) ?? errors.get(`simulation.${name}`);
  const form = { value: draft, onChange, errorAt };
  const submit = async () => {
    const { speedScale, ...simulation } = draft;
    await save({ speedScale, simulation });
    discard();
    notifyDone('Simulation settings saved.');
  };
  return (
    <form
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        // A refusal is shown beside its field.
        submit().catch(() => undefined);
      }}
    >
      <Section
        title="Simulation"
        description="For behavioural rules."
        actions={
          <Button type="submit" disabled={!dirty} loading={saving.isPending}>
            Save
          </Button>
        }
      >
        <SimpleGrid cols={2} spacing="xs">
          <NativeSelect
            label="Rate process"
            description={PROCESSES[draft.process].meaning}
            data={Object.entries(PROCESSES).map(([value, { label }]) => ({ value, label }))}
            value={draft.process}
            onChange={({ currentTarget }) => onChange({ process: currentTarget.value as Process })}
          />
          <NativeSelect
            label="Paths"
            description="Shared by all loans."
            data={pathCounts.map((count) => ({ value: String(count), label: formatAmount(count) }))}
            value={String(draft.paths)}
            onChange={({ currentTarget }) => onChange({ paths: Number(currentTarget.value) })}
          />
          <NumberField
            label="Precision"
            unit="bp"
            placeholder="None"
            description="Adds paths until each loan’s standard error is this small."
            {...figureField(form, 'precisionBp')}
          />
          <NumberField
            label="Seed"
            description="The same seed gives the same figures."
            {...figureField(form, 'seed')}
          />
          <NumberField
            label="Speed scale"
            unit="%"
            description="Of every speed, fixed too."
            {...figureField(form, 'speedScale')}
          />
          {(draft.process === 'hjm-square-root' || errorAt('squareRootVol')) && (
            <NumberField
              label="Square-root volatility"
              unit="%"
              description="Times the root of the rate."
              {...figureField(form, 'squareRootVol')}
            />
          )}
        </SimpleGrid>
        {errors.size === 0 && <ErrorState error={saving.error} />}
      </Section>
    </form>
  );
}
