import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import type { ScenarioReport } from '../../../src-main/risk/results.ts';
import type { Run } from '../../api/run.ts';
import { formatCount } from '../../components/format.ts';
import { Empty, Loaded, Loading } from '../../components/states.tsx';
import { useScenarios } from '../api.ts';

const REVALUING = 'Revaluing the book under each scenario';

/** Gives the run's scenarios, or offers to work them out. */
export function WithScenarios({ run, children }: { run: Run; children(report: ScenarioReport): ReactNode }) {
  const { query, running, start } = useScenarios(run);
  if (running || (query.isFetching && !query.data)) return <Loading label={REVALUING} />;
  const offer = (
    <Empty title="The scenarios have not been run" actions={<Button onClick={start}>Run scenarios</Button>}>
      Each scenario values all {formatCount(run.summary.count, 'loan')} again. You can go on working meanwhile.
    </Empty>
  );
  return <Loaded query={query}>{(report) => (report ? children(report) : offer)}</Loaded>;
}
