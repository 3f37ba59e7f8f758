// What this machine's second core is worth to the engine, with no start-up, reading, saving or printing.
import { marketsKey } from '../../src-main/book/markets.ts';
import { defaultSettings } from '../../src-main/book/settings.ts';
import { loadFile } from '../../src-main/files/input.ts';
import { readYieldCurve } from '../../src-main/files/market/yield-curve.ts';
import { readTape } from '../../src-main/files/tape/tape.ts';
import { Job } from '../../src-main/jobs/job.ts';
import { LARGEST_CHUNK } from '../../src-main/runs/chunks.ts';
import type * as runTasks from '../../src-main/runs/tasks.ts';
import { withServices } from '../../src-main/services.ts';
import { inFolder, timed } from './scale.ts';
import { AS_OF_DATE, writeBook } from './tape.ts';

const ROUNDS = 30;
const CHUNKS_A_TURN = 4;

const chunkRequest = () =>
  inFolder(async (folder) => {
    const files = writeBook(folder, LARGEST_CHUNK);
    const asOf = AS_OF_DATE;
    const { loans } = await readTape(await loadFile(files.loans), { asOf });
    const { curve } = await readYieldCurve(await loadFile(files.curve), { asOf });
    const markets = marketsKey({ asOf, settings: defaultSettings(), yieldCurves: [curve], creditCurves: [] });
    return { records: JSON.stringify(loans), markets, measures: 'all' as const };
  });

/** Warm workers value one chunk again and again, alone and side by side. The turns are short, so drift cancels. */
export const engineGain = () =>
  withServices({ throwAway: true, threads: 2 }, async ({ pool }) => {
    const [request, job] = [await chunkRequest(), new Job()];
    const turn = () =>
      timed(async () => {
        for (let chunk = 0; chunk < CHUNKS_A_TURN; chunk++)
          await pool.tasks<typeof runTasks>('runs').run('valueChunk', request, job);
      });
    const together = () => Promise.all([turn(), turn()]);
    for (let warming = 0; warming < 5; warming++) await together();
    let [aloneMs, togetherMs] = [0, 0];
    for (let round = 0; round < ROUNDS; round++) {
      aloneMs += (await turn()) + (await turn());
      for (const ms of await together()) togetherMs += ms / 2;
    }
    return aloneMs / togetherMs;
  });
