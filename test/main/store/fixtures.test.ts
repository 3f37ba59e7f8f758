import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { paths } from '../../../src-main/paths.ts';
import { readingsOf } from '../../fixtures/readings.ts';
import { commandLine } from '../../support/command-line.ts';
import { inStore } from '../../support/stores.ts';

const FORMATS = readdirSync(paths.migrations).map((_, at) => at + 1);

describe.each(FORMATS)('a store of format %d', (format) => {
  const fixture = join(paths.root, `test/fixtures/format-${format}`);
  const recorded = JSON.parse(readFileSync(`${fixture}.json`, 'utf8'));
  const cli = commandLine();
  const file = join(cli.home, 'loanbook.sqlite');
  copyFileSync(`${fixture}.sqlite`, file);

  test('opens with its loans, history, curves and results as they were', () => {
    expect(inStore(file, readingsOf)).toMatchObject(recorded);
  });

  test('reopens its runs, scenarios and hedge', async () => {
    expect((await cli.json('value', '--run', '1', '--threads', '1')).totals).toMatchObject(recorded.runs.at(-1).totals);
    const { scenarios } = await cli.json('scenarios', '--threads', '1');
    expect(scenarios).toContainEqual(expect.objectContaining({ name: 'Squeeze' }));
    const { before, after } = await cli.json('hedge', '--saved', 'June', '--no-scenarios', '--threads', '1');
    expect(after.dv01).toBeLessThan(before.dv01);
  });

  test('is valued afresh to within a basis point of its saved run', async () => {
    const { totals } = await cli.json('value', '--measures', 'value', '--threads', '1');
    expect(Math.abs(totals.value - recorded.runs[0].totals.value)).toBeLessThan(1e-4 * totals.balance);
  });
});
