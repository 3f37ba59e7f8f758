import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { paths } from '../../../src-main/paths.ts';
import { FIGURE_NAMES, figuresKnown } from '../../../src-main/runs/figures.ts';
import { listBackups } from '../../../src-main/store/backups.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { inStore } from '../../support/stores.ts';

const scratch = scratchFolder();

test.each([
  ['a failed loan', [], 0],
  ['values alone', figuresKnown('value', false), 7],
  ['simulated values', figuresKnown('value', true), 45],
  ['full risk', figuresKnown('all', false), 44],
  ['full risk that ends in zeros', figuresKnown('all', false), 20],
  ['simulated risk', figuresKnown('all', true), 63],
])('the packed figures of %s move to their columns, bit for bit', (_, names, packedCount) => {
  const file = join(scratch.folder(), 'loanbook.sqlite');
  copyFileSync(join(paths.root, 'test/fixtures/format-1.sqlite'), file);
  const figures = FIGURE_NAMES.map((name, at) =>
    names.includes(name) ? (at < packedCount ? Math.PI / (at + 1) : 0) : null,
  );
  const packed = Buffer.from(Float64Array.from(figures.slice(0, packedCount), Number).buffer);
  const earlier = new Database(file);
  earlier
    .prepare(`INSERT INTO results (id, notices, dv01, optionCs01ByTenor, figures) VALUES (7, '[]', ?, '{}', ?)`)
    .run(figures[FIGURE_NAMES.indexOf('dv01')], packedCount > 0 ? packed : null);
  earlier.close();

  const select = `SELECT notices, optionCs01ByTenor, ${FIGURE_NAMES.join()} FROM results WHERE id = 7`;
  expect(inStore(file, ({ connection }) => connection.lists(select))).toEqual([['[]', '{}', ...figures]]);
  expect(listBackups(file)).toMatchObject([{ name: expect.stringContaining('-format-1') }]);
});
