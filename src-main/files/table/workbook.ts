import type { CellObject, WorkBook } from '@e965/xlsx';
import { Refusal } from '../../../src-engine/refusal.ts';
import { type Day, formatDay, parseDay } from '../../../src-engine/time/day.ts';
import { toPercent } from '../../../src-engine/units.ts';
import { LIMITS } from '../limits.ts';
import { checkUnpackedSize } from './archive.ts';
import type { Cell, Row } from './row.ts';

export interface Workbook {
  /** The day that serial number 0 stands for. */
  epoch: Day;
  sheets: { name: string; hidden: boolean; rows: Row[] }[];
}

export const EPOCH_1900 = parseDay('1899-12-30');
const EPOCH_1904 = parseDay('1904-01-01');
const LAST_SERIAL = 500_000;

const ERRORS = new Map([
  [0x07, '#DIV/0!'],
  [0x17, '#REF!'],
  [0x2a, '#N/A'],
]);

/** A number format says what a number is: a date, a percentage, or an id with leading zeros. */
function formatter(format: string, epoch: Day): (value: number) => Cell {
  const codes = format.replace(/"[^"]*"|\\.|[_*].|\[[^\]]*\]|general/gi, '');
  if (/[dy]|mmm/i.test(codes)) {
    // Allows for a midnight that was stored a moment early.
    return (serial) => (serial >= 1 && serial < LAST_SERIAL ? formatDay(epoch + Math.floor(serial + 1e-6)) : serial);
  }
  if (codes.includes('%')) return (share) => `${toPercent(share)}%`;
  if (format.includes('%')) return (percent) => `${percent}%`;
  if (!/^00+$/.test(codes)) return (value) => value;
  return (id) => (Number.isInteger(id) && id >= 0 ? String(id).padStart(codes.length, '0') : id);
}

/** Text that only looks like a CSV file's escape gets a real one, which `textOf` takes off. */
const literal = (text: string): string => (/^('+[=+@-]|=")/.test(text) ? `'${text}` : text);

function cellReader(epoch: Day): (cell: CellObject | undefined) => Cell {
  const formatters = new Map<string, (value: number) => Cell>();
  return (cell) => {
    if (cell?.t === 'e') return ERRORS.get(Number(cell.v)) ?? '#VALUE!';
    if (cell?.v === undefined || cell.t === 'z') return cell?.f ? `=${cell.f}` : '';
    if (cell.v instanceof Date) return cell.v.toISOString().slice(0, 10);
    if (typeof cell.v !== 'number') return literal(String(cell.v).trim());
    const format = String(cell.z ?? '');
    const read = formatters.get(format) ?? formatter(format, epoch);
    formatters.set(format, read);
    return read(cell.v);
  };
}

/** xlsx, xls and ods, or the HTML and XML that some systems save under those names. */
export async function readWorkbook(name: string, content: Buffer | string): Promise<Workbook> {
  const { read } = await import('@e965/xlsx');
  const isText = typeof content === 'string';
  let book: WorkBook;
  try {
    if (!isText && content.toString('latin1', 0, 2) === 'PK') checkUnpackedSize(name, content);
    const wanted = { dense: true, raw: true, cellNF: true, cellText: false, cellHTML: false, sheetStubs: true };
    book = read(content, { type: isText ? 'string' : 'buffer', ...wanted });
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal(
      /password|encrypt/i.test(String(error))
        ? `${name} is protected by a password. Save a copy without one.`
        : `${name} is damaged, or is not a workbook. If it is an archive, unpack it; otherwise save it again as xlsx or CSV.`,
    );
  }
  const epoch = book.Workbook?.WBProps?.date1904 ? EPOCH_1904 : EPOCH_1900;
  const readCell = cellReader(epoch);
  let cellCount = 0;
  const sheets = book.SheetNames.map((sheetName, index) => {
    const rows: Row[] = [];
    const data: (CellObject[] | undefined)[] = book.Sheets[sheetName]?.['!data'] ?? [];
    data.forEach((objects = [], at) => {
      // Formats often run to the sheet's last column, with nothing in the cells.
      const cells: Cell[] = [];
      objects.forEach((object, column) => {
        const cell = readCell(object);
        if (cell === '') return;
        while (cells.length < column) cells.push('');
        cells.push(cell);
      });
      data[at] = undefined;
      if ((cellCount += cells.length) > LIMITS.workbookCells)
        throw new Refusal(
          `${name} spans more than the limit of ${LIMITS.workbookCells.toLocaleString('en')} cells. Save the sheet as CSV.`,
        );
      if (cells.length > 0) rows.push({ number: at + 1, cells });
    });
    return { name: sheetName, hidden: Boolean(book.Workbook?.Sheets?.[index]?.Hidden), rows };
  });
  return { epoch, sheets };
}
