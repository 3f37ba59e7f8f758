import { expect, test } from 'vitest';
import { throwAwayApi } from '../../support/api.ts';
import { commandLine, SAMPLE_FILES } from '../../support/command-line.ts';

const cli = commandLine();
const api = throwAwayApi();

test('the command line and the window give the sample book the same figures', async () => {
  const { totals } = await cli.json('value', ...SAMPLE_FILES, '--threads', '1');
  const { id } = await api.post('/portfolios/sample');
  const { runId } = await api.job('/runs', { portfolioId: id });
  const { run } = await api.get(`/runs/${runId}`);
  expect(totals).toMatchObject({ count: 320, ...run.summary.total.statistics });
});

test('a tape needs a curve', async () => {
  expect(await cli.refusal('value', ...SAMPLE_FILES.slice(0, 2))).toContain('--curve FILE');
});
