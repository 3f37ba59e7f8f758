import { beforeAll, describe, expect, it } from 'vitest';
import { commandLine } from '../../support/command-line.ts';
import { example } from '../../support/scratch.ts';

const cli = commandLine();
const tape = cli.file('tape.csv', 'id,balance,rate,maturity,prepay\nA,1000000,4.5,2036-06-15,payment-dates');
const value = (...words: string[]) => cli.json('value', '--threads', '1', ...words);

describe('loanbook history', () => {
  let first, second;
  beforeAll(async () => {
    await cli.json('import', 'curve', example('sample-curve.csv'), '--portfolio', 'Bank');
    await cli.json('import', 'loans', tape, '--portfolio', 'Bank');
    first = await value('--portfolio', 'Bank');
    second = await value('--portfolio', 'Bank', '--vol-bp', '130');
  });

  it('lists the runs, newest first, and reopens one as it was', async () => {
    const { runs } = await cli.json('history');
    expect(runs.map(({ id, totals }) => [id, totals[0].value])).toEqual([
      [2, expect.closeTo(second.totals.value, 2)],
      [1, expect.closeTo(first.totals.value, 2)],
    ]);
    expect((await value('--run', '1')).loans).toEqual(first.loans);
  });

  it('explains the last two runs unless told which', async () => {
    const { total } = await cli.json('history', 'explain');
    expect(total.effects.filter(({ count }) => count > 0)).toMatchObject([
      { cause: 'settings', amount: expect.closeTo(second.totals.value - first.totals.value, 2) },
    ]);
    expect((await cli.run('history', 'explain', '2', '1')).stdout).toMatch(/From run 2[^]+Model settings +[1-9]/);
  });

  it('refuses a run that is not there, and a change with one run left', async () => {
    expect(await cli.refusal('history', 'explain', '1', '7')).toContain('Bank has no run 7');
    expect(await cli.json('history', 'delete', '1')).toEqual({ deleted: 1 });
    expect(await cli.refusal('history', 'explain')).toContain('A change needs two runs');
  });
});
