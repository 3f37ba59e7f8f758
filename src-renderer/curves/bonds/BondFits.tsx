import { Button, Checkbox, Group, NativeSelect, Stack, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { Grouping } from '../../../src-main/credit/rating-groups.ts';
import { failureOf, fieldErrors } from '../../api/refusal.ts';
import { notifyError } from '../../components/notify.ts';
import { NumberField } from '../../components/NumberField.tsx';
import { Section } from '../../components/Page.tsx';
import { Loading } from '../../components/states.tsx';
import { optionsOf } from '../../components/terms.ts';
import { readSampleBonds } from '../api.ts';
import classes from '../curves.module.css';
import { MARKET_IMPLIED } from '../names.ts';
import { sourceOf } from './bond-source.ts';
import { BondFileInput } from './BondFileInput.tsx';
import { GovernmentFit } from './GovernmentFit.tsx';
import { StudyResults } from './StudyResults.tsx';
import { useBondFits } from './use-bond-fits.ts';

const GROUPING_NAMES: Record<Grouping, string> = {
  rating: 'Rating',
  grade: 'Letter grade',
  issuer: 'Issuer',
  none: 'Nothing',
};

export function BondFits() {
  const { inputs, change, government, study, request, isOutdated } = useBondFits();
  const sample = useMutation({
    mutationFn: readSampleBonds,
    onSuccess: (files) => change({ bonds: sourceOf(files.bonds), government: sourceOf(files.government) }),
    onError: notifyError,
  });
  const errors = fieldErrors(failureOf(study.error ?? government.error)?.fields);
  const ofFile = (error: Error | null) => (errors.has('options.recovery') || errors.has('options.seed') ? null : error);
  return (
    <Stack gap="sm">
      <Group gap="xs" wrap="nowrap">
        <Text size="xs" c="dimmed" flex={1}>
          {MARKET_IMPLIED}
        </Text>
        {!inputs.bonds && !inputs.government && (
          <Button variant="default" loading={sample.isPending} onClick={() => sample.mutate()}>
            Try made-up bonds
          </Button>
        )}
      </Group>
      <Section>
        <div className={classes.halves}>
          <BondFileInput
            noun="risky bonds"
            source={inputs.bonds}
            onChange={(bonds) => change({ bonds })}
            error={ofFile(study.error)}
            onRetry={() => void study.refetch()}
            notes={study.data}
          >
            Fixed-coupon bonds of like credit, with the columns coupon, maturity and clean price, and rating if there is
            one.
          </BondFileInput>
          <BondFileInput
            noun="government bonds"
            source={inputs.government}
            onChange={(source) => change({ government: source })}
            error={ofFile(government.error)}
            onRetry={() => void government.refetch()}
            notes={government.data}
          >
            The risk-free curve is fitted to them. Without this file, the portfolio's own yield curve is used.
          </BondFileInput>
        </div>
        <Group gap="sm" mt="sm" align="flex-start">
          <NumberField
            label="Recovery"
            unit="%"
            w={110}
            value={inputs.recovery}
            error={errors.get('options.recovery')}
            onChange={(recovery) => change({ recovery })}
          />
          <NativeSelect
            label="Group by"
            data={optionsOf(GROUPING_NAMES)}
            value={inputs.by}
            onChange={({ currentTarget }) => change({ by: currentTarget.value as Grouping })}
          />
          <NumberField
            label="Seed of the split"
            w={110}
            value={inputs.seed}
            error={errors.get('options.seed')}
            onChange={(seed) => change({ seed })}
          />
          <Checkbox
            label="Drop outliers"
            mt={30}
            checked={inputs.dropOutliers}
            onChange={({ currentTarget }) => change({ dropOutliers: currentTarget.checked })}
          />
          <Checkbox
            label="Repair curves whose survival rises or leaves 0 to 100%"
            mt={30}
            checked={inputs.repair}
            onChange={({ currentTarget }) => change({ repair: currentTarget.checked })}
          />
        </Group>
      </Section>
      {(study.isLoading || government.isLoading) && <Loading label="Fitting" />}
      {request && study.data && (
        <div inert={isOutdated} data-loading={isOutdated || undefined} style={{ opacity: isOutdated ? 0.5 : 1 }}>
          <StudyResults study={study.data} request={request} onRepair={() => change({ repair: true })} />
        </div>
      )}
      {government.data && <GovernmentFit fit={government.data} />}
    </Stack>
  );
}
