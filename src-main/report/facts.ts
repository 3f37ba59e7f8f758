import { Refusal } from '../../src-engine/refusal.ts';
import { exchangeRates } from '../book/markets.ts';
import { Job } from '../jobs/job.ts';
import { reportHedge } from '../risk/hedges.ts';
import type { ByCurrency, HedgeReport, HedgeTable, ScenarioReport, ScenarioTable } from '../risk/results.ts';
import type { ScenarioSettings } from '../risk/scenario-settings.ts';
import { runScenarios } from '../risk/scenarios.ts';
import { runAssumptions } from '../runs/assumptions.ts';
import type { Statistics } from '../runs/statistics.ts';
import type { CurrencySummary } from '../runs/summary.ts';
import type { Services } from '../services.ts';
import type { Portfolio } from '../store/portfolios.ts';
import type { Run } from '../store/runs.ts';
import type { LoanLists } from './loan-lists.ts';
import type * as reportTasks from './tasks.ts';

export interface ReportRequest {
  /** The run was made from files and is not kept, so its number means nothing. */
  isPassing?: boolean;
  /** A saved hedge's name, or false for none. The default is the last saved, else a proposal. */
  hedge?: string | false;
  /** The default is the portfolio's own. */
  scenarioSettings?: ScenarioSettings;
  /** From a command that read files: all that it assumed, and all that it rejected. The store keeps only the tape's. */
  fileNotes?: { assumptions: string[]; rejected: { file?: string; reason: string }[] };
}

/** Loans whose amounts can be added: the whole book, or without exchange rates one of its currencies. */
export interface Part extends CurrencySummary, LoanLists {
  statistics: Required<Omit<Statistics, 'standardErrors'>> & Statistics;
  scenarios: ScenarioTable;
  hedge?: HedgeTable;
  /** A title, with the currency where the book has several parts. */
  titled(title: string): string;
  /** For sensitivities, which may be cents for a small book. */
  decimals: number;
}

/** Everything that the report says, before it is laid out. */
export interface Facts {
  portfolio: Portfolio;
  run: Run;
  isStale: boolean;
  isSaved: boolean;
  parts: Part[];
  scenarios: ScenarioReport;
  hedge?: HedgeReport;
  exclusions: Awaited<ReturnType<typeof reportTasks.listExclusions>>;
  assumptions: string[];
  warnings: string[];
}

export async function gatherFacts(
  services: Services,
  run: Run,
  request: ReportRequest,
  job = new Job(),
): Promise<Facts> {
  const { store, pool } = services;
  const { summary } = run;
  if (run.measures !== 'all')
    throw new Refusal(
      `Run ${run.id} holds values only, and a report needs the risk too. Value the book with all measures.`,
    );
  if (summary.count === 0) {
    const [{ loan, failure }] = store.grid.page(run, { limit: 1 }).rows;
    throw new Refusal(`No loan could be valued, so there is nothing to report. Loan ${loan.id}: ${failure}`);
  }
  const scenarios = await runScenarios(services, run, job, request.scenarioSettings);
  const hedge =
    request.hedge === false ? undefined : await reportHedge(services, run, job, { name: request.hedge, scenarios });

  const tasks = pool.tasks<typeof reportTasks>('report');
  const exchange = exchangeRates(
    run.inputs.settings,
    summary.currencies.map(({ currency }) => currency),
  );
  async function partOf(part: CurrencySummary): Promise<Part> {
    const { currency } = part;
    const own = <Table extends { currency: string }>({ total, currencies }: ByCurrency<Table>) =>
      exchange ? total : currencies.find((table) => table.currency === currency);
    const statistics = part.statistics as Part['statistics'];
    return {
      ...part,
      ...(await tasks.run('listLoans', { run, rates: exchange?.rates ?? { [currency]: 1 } }, job)),
      statistics,
      scenarios: own(scenarios) as ScenarioTable,
      hedge: hedge && own(hedge),
      titled: (title) => (exchange ? title : `${currency}: ${title}`),
      decimals: Math.abs(statistics.dv01) < 1000 ? 2 : 0,
    };
  }
  const [parts, exclusions] = await Promise.all([
    Promise.all((summary.total ? [summary.total] : summary.currencies).map(partOf)),
    tasks.run('listExclusions', run, job),
  ]);
  const portfolio = store.portfolios.get(run.portfolioId);
  const { assumptions, warnings } = runAssumptions(store, run);
  for (const { file, reason } of request.fileNotes?.rejected ?? [])
    if (file !== undefined && !exclusions.tapeNames.includes(file)) warnings.push(`Rejected from ${file}: ${reason}`);
  return {
    portfolio,
    run,
    isStale: store.isStale(run),
    isSaved: !request.isPassing,
    parts,
    scenarios,
    hedge,
    exclusions,
    assumptions: request.fileNotes?.assumptions ?? assumptions,
    warnings,
  };
}
