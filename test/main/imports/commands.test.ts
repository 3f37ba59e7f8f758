import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { commandLine } from '../../support/command-line.ts';
import { example } from '../../support/scratch.ts';

const cli = commandLine();
const AS_OF = ['--as-of', '2026-06-15'];
const tape = (name: string, ...rows: string[]) => cli.file(name, ['id,balance,rate,maturity', ...rows].join('\n'));
const GOOD = 'A,1000,5,2031-01-01';

describe('exit codes', () => {
  test('0 where rows are only skipped', async () => {
    const { code, stdout } = await cli.run('tape', tape('skipped.csv', GOOD, 'B,0,5,2031-01-01'), ...AS_OF);
    expect(code).toBe(0);
    expect(stdout).toContain('1 loan of USD 1,000.00 as of 2026-06-15.');
  });

  test('3 where some are rejected, with the document on standard output and the warning apart', async () => {
    const { code, stdout, stderr } = await cli.run(
      'tape',
      tape('bad.csv', GOOD, 'B,x,5,2031-01-01'),
      ...AS_OF,
      '--json',
    );
    expect(code).toBe(3);
    expect(JSON.parse(stdout)).toMatchObject({
      loans: [{ id: 'A' }],
      totals: { count: 1, balance: 1000 },
      rejected: [{ row: 3, column: 'balance' }],
    });
    expect(stderr).toContain('Row 3, balance');
    expect((await cli.run('curve', cli.file('slip.csv', 'tenor,zero\n1Y,3\n2Y,x\n5Y,4'))).code).toBe(3);
  });

  test.each([
    [[tape('order.csv', 'A,1,5,03/04/2031')], '--date-order dmy or --date-order mdy'],
    [[tape('unit.csv', 'A,1,0.05,2031-01-01')], '--rate-unit'],
    [[join(cli.path, 'absent.csv')], 'no such file'],
    [[cli.path], 'This is a folder'],
    [[tape('good.csv', GOOD), '--as-of', '15/06/2026'], 'YYYY-MM-DD'],
    [[tape('good.csv', GOOD), '--map', 'balance'], 'FIELD=COLUMN'],
    [[tape('good.csv', GOOD), '--mapping', 'Absent'], 'no mapping named'],
  ])('2 with the way out, and no stack: %#', async (words, wayOut) => {
    const message = await cli.refusal('tape', ...words);
    expect(message).toContain(wayOut);
    expect(message).not.toMatch(/^\s+at /m);
  });
});

describe('import', () => {
  const importLoans = (path: string, ...words: string[]) => cli.json('import', 'loans', path, ...AS_OF, ...words);

  test('a dry run, and a tape with no loan, leave the book as it was', async () => {
    const [book, into] = [tape('book.csv', GOOD), ['--portfolio', 'Kept']];
    await importLoans(book, ...into);
    const other = await importLoans(tape('other.csv', 'B,5,5,2031-01-01'), ...into, '--dry-run');
    expect(other).toMatchObject({ saved: false, changes: { new: 1, gone: 1 } });
    expect(await cli.refusal('import', 'loans', tape('none.csv', 'B,x,5,2031-01-01'), ...into)).toContain(
      'no loan that can be used',
    );
    expect((await importLoans(book, ...into)).changes).toEqual({ new: 0, changed: 0, unchanged: 1, gone: 0 });
  });

  test('a saved mapping reads the next tape, and a flag overrules it', async () => {
    const path = cli.file('coded.csv', 'id,Owed,rate,maturity,Kind\nA,1000,5,03/04/2031,X');
    const answers = [
      '--map',
      'balance=Owed',
      '--map',
      'rate_type=Kind',
      '--map-value',
      'rate_type:X=floating',
      '--date-order',
      'dmy',
    ];
    await importLoans(path, '--portfolio', 'Coded', ...answers, '--set', 'frequency=annual', '--save-mapping', 'Core');
    const { loans } = await cli.json('tape', path, ...AS_OF, '--mapping', 'Core', '--set', 'frequency=quarterly');
    expect(loans).toMatchObject([
      { balance: 1000, rate_type: 'floating', maturity: '2031-04-03', frequency: 'quarterly' },
    ]);
  });

  test("a tape with no currency takes the curve's", async () => {
    await cli.json('import', 'curve', example('sample-curve.csv'), '--portfolio', 'Euro', '--currency', 'eur');
    expect((await importLoans(tape('plain.csv', GOOD), '--portfolio', 'Euro')).totals.byCurrency).toMatchObject([
      { currency: 'EUR' },
    ]);
  });

  test.each(['loans', 'curve', 'cds', 'vols'])(
    'the %s template imports as it stands, in both formats',
    async (kind) => {
      for (const format of ['csv', 'xlsx']) {
        const path = join(cli.path, `${kind}-template.${format}`);
        await cli.run('template', kind, '--out', path);
        expect(await cli.json('import', kind, path, ...AS_OF, '--portfolio', 'Templates')).toMatchObject({
          saved: true,
          rejected: [],
          skipped: [],
        });
        expect(await cli.refusal('template', kind, '--out', path)).toContain('there already');
      }
    },
  );
});
