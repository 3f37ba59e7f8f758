import { useRoute } from 'wouter';
import { usePortfolio } from '../api/portfolio.ts';
import { Page } from '../components/Page.tsx';
import { Loaded } from '../components/states.tsx';
import { WithRun } from '../components/WithRun.tsx';
import { HISTORY_PATH, useRuns } from './api.ts';
import { Comparison } from './Comparison.tsx';
import { PastRun } from './PastRun.tsx';
import { RunList } from './RunList.tsx';

export function HistoryScreen() {
  const runs = useRuns(usePortfolio().id);
  const [, address] = useRoute(`${HISTORY_PATH}/:runId`);
  const opened = runs.data?.find(({ id }) => String(id) === address?.runId);
  if (opened) return <PastRun key={opened.id} head={opened} />;
  return (
    <Page title="History">
      <WithRun>
        {() => (
          <Loaded query={runs}>
            {(list) => (
              <>
                <Comparison runs={list} />
                <RunList runs={list} />
              </>
            )}
          </Loaded>
        )}
      </WithRun>
    </Page>
  );
}
