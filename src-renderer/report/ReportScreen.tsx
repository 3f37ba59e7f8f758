import { Page } from '../components/Page.tsx';
import { WithRun } from '../components/WithRun.tsx';
import { ReportView } from './ReportView.tsx';

export function ReportScreen() {
  return (
    <Page title="Report">
      <WithRun>{(run) => <ReportView run={run} />}</WithRun>
    </Page>
  );
}
