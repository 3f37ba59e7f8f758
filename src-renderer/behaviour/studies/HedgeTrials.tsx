import { Button, Group } from '@mantine/core';
import { skipToken, useQuery } from '@tanstack/react-query';
import type { HedgeRiskRequest } from '../../../src-main/behaviour/hedge-risk.ts';
import type { StudyRequest } from '../../../src-main/behaviour/subject.ts';
import { json } from '../../api/client.ts';
import { finishJob } from '../../api/jobs.ts';
import { usePortfolio } from '../../api/portfolio.ts';
import { failureOf, fieldErrors } from '../../api/refusal.ts';
import { Assumptions } from '../../components/Assumptions.tsx';
import { NumberField } from '../../components/NumberField.tsx';
import { Section } from '../../components/Page.tsx';
import { Loaded } from '../../components/states.tsx';
import { useDraft } from '../../components/use-draft.ts';
import { LONG_WORK, ofPortfolio } from '../api.ts';
import { HedgeSpread } from './HedgeSpread.tsx';

type Trials = Partial<Pick<HedgeRiskRequest, 'months' | 'speedError' | 'trials'>>;

const FIRST_TRIALS: Trials = { months: 12, speedError: 25, trials: 200 };

/** A result is shown only while the inputs are those that it was asked for. */
export function HedgeTrials({ request }: { request: StudyRequest }) {
  const { id, revision } = usePortfolio();
  const { draft, change } = useDraft<Trials & { asked?: string }>(`hedge risk ${id}`, FIRST_TRIALS);
  const { asked, ...trials } = draft;
  const body = { ...request, ...trials };
  const wanted = JSON.stringify([id, revision, body]);
  const simulate = () =>
    finishJob(json(ofPortfolio['hedge-risk'].$post({ param: { portfolioId: String(id) }, json: body })));
  const query = useQuery({
    ...LONG_WORK,
    queryKey: ['hedge risk', wanted],
    queryFn: asked === wanted ? simulate : skipToken,
  });
  const errors = fieldErrors(failureOf(query.error)?.fields);
  const field = (name: keyof Trials) => ({
    w: 130,
    value: draft[name],
    placeholder: String(FIRST_TRIALS[name]),
    error: errors.get(name),
    onChange: (figure?: number) => change({ [name]: figure }),
  });
  return (
    <>
      <Section
        title="Risk of the hedge"
        description="A duration and convexity hedge is rebalanced monthly. In each trial the actual speed misses the forecast, with the speed error as its standard deviation."
      >
        <form
          noValidate
          onSubmit={(event) => {
            event.preventDefault();
            if (asked === wanted && query.isError) void query.refetch();
            change({ asked: wanted });
          }}
        >
          <Group gap="sm" align="flex-start">
            <NumberField label="Hedge for" unit="months" {...field('months')} />
            <NumberField label="Speed error" unit="%" {...field('speedError')} />
            <NumberField label="Trials" {...field('trials')} />
            <Button type="submit" mt={21} loading={query.isFetching}>
              Simulate the hedge
            </Button>
          </Group>
        </form>
      </Section>
      {(asked === wanted || query.data) && errors.size === 0 && (
        <Loaded query={query} label="Simulating">
          {(risk) => (
            <>
              <HedgeSpread {...risk} />
              <Assumptions items={[risk.description, ...risk.assumptions]} />
            </>
          )}
        </Loaded>
      )}
    </>
  );
}
