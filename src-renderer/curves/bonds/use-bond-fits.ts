import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, skipToken, useQuery } from '@tanstack/react-query';
import type { Grouping } from '../../../src-main/credit/rating-groups.ts';
import { json } from '../../api/client.ts';
import { finishJob } from '../../api/jobs.ts';
import { useDraft } from '../../components/use-draft.ts';
import { bondApi, usePortfolioParam } from '../api.ts';
import { type BondSource, keyOf } from './bond-source.ts';

export interface BondInputs {
  bonds?: BondSource;
  government?: BondSource;
  /** Percent. */
  recovery?: number;
  by: Grouping;
  seed?: number;
  dropOutliers: boolean;
  repair: boolean;
}

const USUAL_INPUTS: BondInputs = { recovery: 40, by: 'rating', seed: 1, dropOutliers: false, repair: false };
const TYPING_PAUSE_MS = 300;

/** The inputs, which are kept while the analyst looks elsewhere, and the fits that follow from them. */
export function useBondFits() {
  const param = usePortfolioParam();
  const { draft: inputs, change } = useDraft(`bond-fits ${param.portfolioId}`, USUAL_INPUTS);
  // An empty field is refused, and never read as its default.
  const [recovery] = useDebouncedValue(inputs.recovery ?? NaN, TYPING_PAUSE_MS);
  const [seed] = useDebouncedValue(inputs.seed ?? NaN, TYPING_PAUSE_MS);
  const { by, dropOutliers, repair } = inputs;

  const governmentRequest = inputs.government && { ...inputs.government, options: { seed, dropOutliers } };
  const government = useQuery({
    queryKey: ['government-fit', param, keyOf(governmentRequest)],
    queryFn: governmentRequest ? () => json(bondApi.government.$post({ param, json: governmentRequest })) : skipToken,
    placeholderData: governmentRequest && keepPreviousData,
  });

  const isReady = !inputs.government || (government.isSuccess && !government.isPlaceholderData);
  const request = inputs.bonds && {
    ...inputs.bonds,
    options: { recovery, by, seed, dropOutliers, repair },
    yieldCurve: inputs.government && government.data?.record,
  };
  const study = useQuery({
    queryKey: ['bond-study', param, keyOf(request), isReady],
    queryFn:
      request && isReady
        ? ({ signal }) => finishJob(json(bondApi.study.$post({ param, json: request })), signal)
        : skipToken,
    placeholderData: request && !government.isError ? keepPreviousData : undefined,
  });
  const isOutdated = study.isPlaceholderData || !Object.is(recovery, inputs.recovery) || !Object.is(seed, inputs.seed);
  return { inputs, change, government, study, request, isOutdated };
}

type BondFits = ReturnType<typeof useBondFits>;
export type StudyRequest = NonNullable<BondFits['request']>;
