import { CFB } from '@e965/xlsx';
import { truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadFile } from '../../../src-main/files/input.ts';
import { LIMITS } from '../../../src-main/files/limits.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { tapeOf, workbookOf } from './reading.ts';

const scratch = scratchFolder();
const TAPE = 'id,balance,rate,maturity\nA,1000,5,2031-01-01\n';
const workbook = () => workbookOf({ Loans: TAPE.split('\n').map((line) => line.split(',')) });

/** A workbook whose directory gives its sheet another unpacked size. */
function declaring(size: number): Buffer {
  const book = workbook();
  const entry = book.lastIndexOf('xl/worksheets/sheet1.xml') - 46;
  book.writeUInt32LE(size, entry + 24);
  return book;
}

test('a file past the limit is refused by its size, unread', async () => {
  // Past 2 GB a file cannot be read whole at all, so reading it would give another error.
  const path = scratch.file('huge.csv', TAPE);
  truncateSync(path, 3 * LIMITS.fileBytes);
  await expect(loadFile(path)).rejects.toThrow('huge.csv holds 3,072 MB, over the limit of 1,024 MB');
});

test('a workbook is refused before it is unpacked past the limit, or past what it declares', async () => {
  await expect(tapeOf(declaring(LIMITS.unpackedWorkbookBytes + 1))).rejects.toThrow('more than the limit of 500 MB');
  await expect(tapeOf(declaring(10))).rejects.toThrow('damaged');
});

test("a format in a sheet's last corner costs nothing", async () => {
  const archive = CFB.read(workbook(), { type: 'buffer' });
  const path = '/xl/worksheets/sheet1.xml';
  const sheet = Buffer.from(CFB.find(archive, path).content)
    .toString()
    .replace(/<dimension ref="[^"]*"/, '<dimension ref="A1:XFD1048576"')
    .replace('</sheetData>', '<row r="1048576"><c r="XFD1048576" s="0"/></row></sheetData>');
  CFB.utils.cfb_add(archive, path, Buffer.from(sheet));
  const { totals, rejected } = await tapeOf(CFB.write(archive, { type: 'buffer', fileType: 'zip' }));
  expect([totals.count, rejected]).toEqual([1, []]);
});

test('too many rows or columns, an endless line and an endless cell are refused', async () => {
  await expect(tapeOf(TAPE + '\n'.repeat(LIMITS.rows))).rejects.toThrow('limit of 5,000,000 rows');
  await expect(tapeOf(TAPE + 'x,'.repeat(LIMITS.columns + 1))).rejects.toThrow('limit of 16384 columns');
  await expect(tapeOf(TAPE + 'x'.repeat(2 * LIMITS.rowCharacters))).rejects.toThrow('millions of characters');
  await expect(tapeOf(`${TAPE}"${`${'x'.repeat(999)}\n`.repeat(5000)}`)).rejects.toThrow('row 3: a quotation mark');
});
