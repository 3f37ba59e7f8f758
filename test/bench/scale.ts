// Measures the built application as its users meet it: whole commands, and a served window's requests.
import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { paths } from '../../src-main/paths.ts';
import { AS_OF_DATE, writeBook } from './tape.ts';

const LAUNCHER = join(paths.root, 'dist', 'loanbook.js');
const USAGE = new URL('usage.js', import.meta.url).href;
const MEGABYTE = 2 ** 20;
const POLL_MS = 10;

export async function inFolder<Result>(work: (folder: string) => Result | Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'loanbook-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** Runs a command in a process of its own, start-up included, with its output going to a file. */
function command(home: string, ...words: string[]) {
  const outputFile = join(home, 'output');
  const output = openSync(outputFile, 'w');
  const start = performance.now();
  const ended = spawnSync(process.execPath, ['--import', USAGE, LAUNCHER, ...words], {
    env: { ...process.env, LOANBOOK_HOME: home },
    stdio: ['ignore', output, 'pipe', 'pipe'],
  });
  const seconds = (performance.now() - start) / 1000;
  closeSync(output);
  if (ended.status !== 0) throw new Error(`"loanbook ${words.join(' ')}" failed: ${ended.stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(String(ended.output[3]));
  return { seconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, peakMegabytes: maxRSS / 1024, outputFile };
}

const valueFiles = (folder: string, { loans, curve }: { loans: string; curve: string }, threads: number) =>
  command(folder, 'value', '--loans', loans, '--curve', curve, '--as-of', AS_OF_DATE, `--threads=${threads}`, '--json');

export const median = (figures: number[]): number => figures.toSorted((one, other) => one - other)[figures.length >> 1];

/** From CSV to JSON with full risk on one thread: the median of three. */
export const wholeCommand = (count = 20_000) =>
  inFolder((folder) => {
    const files = writeBook(folder, count);
    const runs = [1, 2, 3].map(() => valueFiles(folder, files, 1));
    const perLoan = (field: 'seconds' | 'cpuSeconds') => (1e6 * median(runs.map((run) => run[field]))) / count;
    return { microsecondsPerLoan: perLoan('seconds'), cpuMicrosecondsPerLoan: perLoan('cpuSeconds') };
  });

/**
 * Full risk to JSON on one thread and on two, in seconds and in turn: of a stored book, and of a tape, which one
 * thread must read first. `sameBits` compares all that they print.
 */
export async function twoThreads(count: number, pairCount: number) {
  const digests = new Set<string>();
  const measure = (threads: number) => (folder: string) => {
    const files = writeBook(folder, count);
    command(folder, 'import', 'curve', files.curve, '--as-of', AS_OF_DATE);
    command(folder, 'import', 'loans', files.loans);
    const stored = command(folder, 'value', `--threads=${threads}`, '--json');
    const printed = createHash('sha256').update(readFileSync(stored.outputFile));
    const tape = valueFiles(folder, files, threads);
    digests.add(printed.update(readFileSync(tape.outputFile)).digest('hex'));
    return { stored: stored.seconds, tape: tape.seconds };
  };
  const pairs = [];
  while (pairs.length < pairCount) pairs.push([await inFolder(measure(1)), await inFolder(measure(2))]);
  return { pairs, sameBits: digests.size === 1 };
}

/** Imports a tape into a new store, then values it with full risk and saves the run. */
export const importAndValue = (count: number, ...flags: string[]) =>
  inFolder((folder) => {
    const { loans, curve } = writeBook(folder, count, { labelled: true });
    command(folder, 'import', 'curve', curve, '--as-of', AS_OF_DATE);
    const imported = command(folder, 'import', 'loans', loans);
    const valued = command(folder, 'value', ...flags);
    return {
      count,
      importSeconds: imported.seconds,
      valueSeconds: valued.seconds,
      cpuSeconds: imported.cpuSeconds + valued.cpuSeconds,
      peakMegabytes: Math.max(imported.peakMegabytes, valued.peakMegabytes),
      storeMegabytes: statSync(join(folder, 'loanbook.sqlite')).size / MEGABYTE,
    };
  });

async function serve(home: string) {
  const server = spawn(process.execPath, [LAUNCHER, 'serve'], {
    env: { ...process.env, LOANBOOK_HOME: home },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [address] = /http\S+/.exec(String(await once(server.stdout, 'data')))!;
  async function call(method: string, path: string, body?: object) {
    const sent = body instanceof Buffer ? body : JSON.stringify(body);
    const headers = { 'Content-Type': 'application/json' };
    const response = await fetch(`${address}api${path}`, { method, headers, body: sent as BodyInit });
    if (!response.ok) throw new Error(`${method} ${path} failed: ${await response.text()}`);
    return response.json();
  }
  /** Polls a job as the window does, noting the slowest answer. */
  async function job(path: string, body: object) {
    let state = await call('POST', path, body);
    let slowestMs = 0;
    while (state.status === 'running') {
      await setTimeout(POLL_MS);
      slowestMs = Math.max(slowestMs, await timed(async () => (state = await call('GET', `/jobs/${state.id}`))));
    }
    if (state.status !== 'done') throw new Error(`${path} failed: ${state.error?.message}`);
    return { ...state.result, slowestMs };
  }
  return { call, job, stop: () => Promise.all([once(server, 'exit'), server.kill()]) };
}

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The slowest of some requests, each taken as the median of three tries. */
async function slowest<Case>(cases: Case[], request: (each: Case) => Promise<unknown>): Promise<number> {
  let worst = 0;
  for (const each of cases) {
    const tries = [];
    while (tries.length < 3) tries.push(await timed(() => request(each)));
    worst = Math.max(worst, median(tries));
  }
  return worst;
}

type Served = Awaited<ReturnType<typeof serve>>;

async function gridTimes({ call }: Served, portfolioId: number, runId: number) {
  const page = (query: object) => call('POST', '/grid/page', { portfolioId, ...query });
  const sorts = ['borrower', 'value', 'duration', 'frequency'].flatMap((column) =>
    [0, 50_000].map((offset) => ({ sort: { column, descending: true }, offset })),
  );
  const filters = [
    { search: 'borrower 123' },
    { filters: [{ column: 'segment', values: ['Property'] }] },
    { filters: [{ column: 'optionBp', least: 200 }], sort: { column: 'dv01' } },
  ];
  const groupings = [undefined, 'segment', 'maturityYear', 'borrower'].flatMap((groupBy) =>
    [undefined, { column: 'duration' }].map((sort) => ({ groupBy, sort })),
  );
  const riskTables = ['segment', 'borrower'].flatMap((groupBy) =>
    ['headline', 'keyRates'].map((detail) => ({ groupBy, detail, order: 'dv01', limit: 200 })),
  );
  return {
    sortMs: await slowest(sorts, page),
    filterMs: await slowest(filters, page),
    groupMs: await slowest(groupings, (query) => call('POST', '/grid/groups', { portfolioId, ...query })),
    riskGroupMs: await slowest(riskTables, (request) => call('POST', `/risk/runs/${runId}/groups`, request)),
  };
}

async function cancelTime({ call }: Served, portfolioId: number): Promise<number> {
  const { id } = await call('POST', '/runs', { portfolioId });
  while ((await call('GET', `/jobs/${id}`)).done === 0) await setTimeout(POLL_MS);
  return timed(() => call('POST', `/jobs/${id}/cancel`));
}

async function editTimes({ call, job }: Served, portfolioId: number) {
  const loan = await call('GET', `/loans/${portfolioId}?id=L7`);
  await call('PUT', `/loans/${portfolioId}?id=L7`, { ...loan, rate: 7 });
  let editRevaluedCount = 0;
  const editRunMs = await timed(async () => (editRevaluedCount = (await job('/runs', { portfolioId })).revaluedCount));
  const mortgage = { maturity: '2056-06-15', frequency: 'monthly', repayment: 'annuity', prepay: 'anytime', pd: 1 };
  const floater = { maturity: '2036-06-15', rate_type: 'floating', margin_bp: 200, prepay: 'anytime', pd: 2 };
  const liveValuationMs = await slowest([{}, mortgage, floater], (changes) =>
    call('POST', `/analysis/${portfolioId}/valuation`, { ...loan, ...changes }),
  );
  return { editRevaluedCount, editRunMs, liveValuationMs };
}

/** What the window waits for, over HTTP, from importing a book to editing one of its loans. */
export const responsiveness = (count = 100_000) =>
  inFolder(async (folder) => {
    const { loans, curve } = writeBook(folder, count, { labelled: true });
    command(folder, 'import', 'curve', curve, '--as-of', AS_OF_DATE);
    const served = await serve(folder);
    const { call, job } = served;
    try {
      const [{ id: portfolioId }] = await call('GET', '/portfolios');
      const { fileId } = await call('POST', '/imports/files?name=loans.csv', readFileSync(loans));
      const preview = await job('/imports/tape/preview', { portfolioId, fileId, answers: {} });
      const saving = await job('/imports/tape/save', { previewId: preview.previewId, mode: 'replace' });
      const cancelMs = await cancelTime(served, portfolioId);
      const run = await job('/runs', { portfolioId });
      return {
        slowestDuringImportMs: Math.max(preview.slowestMs, saving.slowestMs),
        cancelMs,
        slowestDuringRunMs: run.slowestMs as number,
        ...(await gridTimes(served, portfolioId, run.runId)),
        ...(await editTimes(served, portfolioId)),
      };
    } finally {
      await served.stop();
    }
  });
