import { against, figure, heading, line } from './print.ts';
import { importAndValue, median, responsiveness, twoThreads } from './scale.ts';
import { benchSimulation } from './simulation.ts';
import { engineGain } from './two-cores.ts';

/** As many as a large laptop has cores. Each holds its memory however few cores there are to run it. */
const MANY_THREADS = 16;

export async function oneThreadAndTwo(count: number, pairCount: number): Promise<void> {
  heading(`${figure(count, 'loans')} with full risk, to JSON: one thread and two`);
  const { pairs, sameBits } = await twoThreads(count, pairCount);
  for (const [source, label] of [
    ['stored', 'a stored book'],
    ['tape', 'from CSV, reading included'],
  ] as const) {
    const times = [0, 1].map((side) => median(pairs.map((pair) => pair[side][source])));
    const gains = pairs.map(([one, two]) => one[source] / two[source]);
    line(label, ...times.map((seconds) => figure(seconds, 's')));
    against(`two threads against one, median of ${gains.length}`, median(gains), '×', { least: 1.7 });
    line('the least and the most', figure(Math.min(...gains), '×'), figure(Math.max(...gains), '×'));
  }
  line('the same bits', sameBits ? 'yes' : 'NO');
}

export async function threadsAndWindow(): Promise<void> {
  await oneThreadAndTwo(100_000, 9);
  line('two warm workers against one, the engine alone', figure(await engineGain(), '×'));

  heading('100,000 loans in the store: what the window waits for, slowest case');
  const waits = await responsiveness();
  against('sorting', waits.sortMs, 'ms', { most: 300 });
  against('filtering', waits.filterMs, 'ms', { most: 300 });
  against('grouping', waits.groupMs, 'ms', { most: 300 });
  against('grouping on the Risk screen', waits.riskGroupMs, 'ms', { most: 300 });
  against('an answer during an import', waits.slowestDuringImportMs, 'ms', { most: 300 });
  against('an answer during a run', waits.slowestDuringRunMs, 'ms', { most: 300 });
  against('cancelling a run', waits.cancelMs, 'ms', { most: 1000 });
  against('loans revalued after one is edited', waits.editRevaluedCount, '', { most: 1 });
  line('that run', figure(waits.editRunMs, 'ms'));
  against("the form's live valuation", waits.liveValuationMs, 'ms', { most: 100 });
}

export async function aMillionLoans(): Promise<void> {
  heading('Import, then full risk on every core, saved: import, valuation, peak memory, store');
  const sizes = [await importAndValue(100_000), await importAndValue(1_000_000)];
  for (const { count, importSeconds, valueSeconds, peakMegabytes, storeMegabytes } of sizes) {
    const times = [importSeconds, valueSeconds].map((seconds) => figure(seconds, 's'));
    line(figure(count, 'loans'), ...times, figure(peakMegabytes, 'MB'), figure(storeMegabytes, 'MB'));
  }
  const [small, large] = sizes.map((size) => size.importSeconds + size.valueSeconds);
  against('time for ten times the loans', large / small, '×', { most: 12 });
  against('peak memory', sizes[1].peakMegabytes, 'MB', { most: 1500 });
  const crowded = await importAndValue(1_000_000, `--threads=${MANY_THREADS}`);
  against(`peak memory on ${MANY_THREADS} threads`, crowded.peakMegabytes, 'MB', { most: 1500 });
}

export async function simulatedMortgages(): Promise<void> {
  const result = await benchSimulation();
  heading(`${figure(result.count, 'thirty-year mortgages')}, simulated one by one, with full risk`);
  against(`${result.paths} paths on ${result.threads} threads`, result.seconds, 's', { most: 60 });
  against("standard error of the book's value", result.errorBp, 'bp', { most: 1 });
  line('DV01 and its standard error', figure(result.dv01, ''), figure(result.dv01Error, ''));
  line('convexity and its standard error', figure(result.convexity, ''), figure(result.convexityError, ''));
}
