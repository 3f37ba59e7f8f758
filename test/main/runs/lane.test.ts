import type { ResourceLimits } from 'node:worker_threads';
import { expect, onTestFinished, test } from 'vitest';
import { Job } from '../../../src-main/jobs/job.ts';
import { Lane } from '../../../src-main/runs/lane.ts';
import { Pool } from '../../../src-main/runs/pool.ts';
import { scratchFolder } from '../../support/scratch.ts';

const scratch = scratchFolder();
const LIMITS = `import { resourceLimits } from 'node:worker_threads'; export default () => resourceLimits;`;

test.each([
  [1, 192],
  [2, 192],
  [6, 48],
  [16, 24],
  [64, 24],
])(
  'each of %d threads gets %d MB for short-lived objects, and room for a large workbook',
  async (threads, megabytes) => {
    const lane = new Lane(scratch.file('limits.mjs', LIMITS), threads);
    onTestFinished(() => lane.close());
    expect(await lane.run({})).toMatchObject({
      maxYoungGenerationSizeMb: megabytes,
      maxOldGenerationSizeMb: expect.toSatisfy((most: number) => most >= 1024),
    });
  },
);

test("a run's chunks get small heaps, and other jobs do not", async () => {
  const workerFile = scratch.file('limits.mjs', LIMITS.replace('=> resourceLimits', '=> ({ output: resourceLimits })'));
  const pool = new Pool({ threads: 1, workerFile, setup: { storeFile: '' } });
  onTestFinished(() => pool.close());
  const heapOf = async (feature: string) =>
    (await pool.tasks<{ limits: () => ResourceLimits }>(feature).run('limits', undefined, new Job()))
      .maxOldGenerationSizeMb;
  expect(await heapOf('runs')).toBe(512);
  expect(await heapOf('imports')).toBeGreaterThan(512);
});
