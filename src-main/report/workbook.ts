import { type Sheet, writeXlsx } from '../files/write.ts';
import type { Block, Report, Table } from './document.ts';

const numberFormat = (decimals: number): string => (decimals === 0 ? '#,##0' : `#,##0.${'0'.repeat(decimals)}`);

const unpaired = (block: Block): Block[] => (block.kind === 'pair' ? block.blocks.flatMap(unpaired) : [block]);

function sheetOf({ title, columns, rows, total, rowDecimals = [] }: Table): Sheet {
  return {
    name: title,
    columns: columns.map(({ heading, decimals = 0, isDate }) => ({
      heading,
      format: isDate ? 'date' : numberFormat(Math.max(decimals, ...rowDecimals)),
    })),
    rows: total ? [...rows, total] : rows,
  };
}

/** A sheet for each table, with its headings in the first row, so that formulas and pivots can use it as it is. */
export function renderWorkbook(report: Report): Promise<Uint8Array<ArrayBuffer>> {
  const blocks = report.sections.flatMap((section) => section.blocks.flatMap(unpaired));
  const tables = blocks.filter((block) => block.kind === 'table');
  const headlines = blocks.flatMap((block) => (block.kind === 'headlines' ? block.figures : []));
  const summary: Sheet = {
    name: 'Summary',
    columns: ['Risk summary', { heading: 'Figure', format: numberFormat(2) }, 'Unit', 'Note'],
    rows: [
      [report.portfolio],
      [`As of ${report.asOf}`],
      ...report.provenance.map((line) => [line]),
      [],
      ...headlines.map(({ label, figure, unit, note }) => [label, figure, unit, note]),
    ],
  };
  const notes: Sheet = {
    name: 'Notes',
    columns: ['Topic', 'Note'],
    rows: blocks.flatMap((block) => {
      if (block.kind === 'notes') return block.lines.map((line) => [block.title, line]);
      return block.kind === 'table' && block.note ? [[block.title, block.note]] : [];
    }),
  };
  return writeXlsx([summary, notes, ...tables.map(sheetOf)]);
}
