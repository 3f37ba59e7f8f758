import { expect, onTestFinished, test } from 'vitest';
import { Lane } from '../../../src-main/runs/lane.ts';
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
