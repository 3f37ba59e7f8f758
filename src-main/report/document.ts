export const FILE_TYPES = ['html', 'pdf', 'xlsx'] as const;
export type FileType = (typeof FILE_TYPES)[number];

export const PAPERS = ['A4', 'Letter'] as const;
export type Paper = (typeof PAPERS)[number];

/** Null: there is no such figure. */
export type Cell = string | number | null;

export interface Table {
  kind: 'table';
  title: string;
  note?: string;
  /** A column with `decimals` holds numbers, and one with `isDate` dates as 2026-06-15. */
  columns: { heading: string; decimals?: number; isDate?: boolean }[];
  rows: Cell[][];
  total?: Cell[];
  /** In a table of several measures, each row's decimals in place of the columns'. */
  rowDecimals?: number[];
}

/** The few figures that lead a page. */
export interface Headlines {
  kind: 'headlines';
  title: string;
  figures: { label: string; figure: number | null; decimals: number; unit: string; note: string }[];
}

export interface Notes {
  kind: 'notes';
  title: string;
  lines: string[];
  /** Framed, because it limits how far the figures can be trusted. */
  isCaution?: boolean;
}

export interface Series {
  name: string;
  figures: number[];
}

/** A chart only draws figures that a table also holds. */
export type Chart = { kind: 'chart'; title: string; unit: string } & (
  | { shape: 'bridge'; steps: { label: string; amount: number; isTotal: boolean }[] }
  | { shape: 'bars' | 'stacks'; labels: string[]; series: Series[] }
  | { shape: 'lines'; axis: string; lines: { name: string; points: [number, number][] }[] }
);

export type Block = Table | Headlines | Notes | Chart | { kind: 'pair'; blocks: [Block, Block] };

export interface Section {
  title: string;
  blocks: Block[];
}

/** The risk summary apart from its format. The first section stands alone on the first page. */
export interface Report {
  portfolio: string;
  asOf: string;
  /** What it was made from: the run, the loans and the version. */
  provenance: string[];
  sections: Section[];
}

export interface Column<Row> {
  heading: string;
  decimals?: number;
  isDate?: boolean;
  cell(row: Row): Cell | undefined;
}

/** A column of text that is blank in every row is left out. */
export function table<Row>(
  title: string,
  rows: readonly Row[],
  offered: readonly Column<Row>[],
  { note, total, decimalsOf }: { note?: string; total?: Row; decimalsOf?(row: Row): number } = {},
): Table {
  const columns = offered.filter(({ decimals, cell }) => decimals !== undefined || rows.some((row) => cell(row)));
  const cells = (row: Row): Cell[] =>
    columns
      .map(({ cell }) => cell(row) ?? null)
      .map((cell) => (typeof cell === 'number' && !Number.isFinite(cell) ? null : cell));
  return {
    kind: 'table',
    title,
    note,
    columns: columns.map(({ heading, decimals, isDate }) => ({ heading, decimals, isDate })),
    rows: rows.map(cells),
    total: total && cells(total),
    rowDecimals: decimalsOf && rows.map(decimalsOf),
  };
}

/** The blocks that have something to show. */
export const shown = (...blocks: (Block | false | undefined)[]): Block[] =>
  blocks.filter((block): block is Block => {
    if (!block) return false;
    if (block.kind === 'table') return block.rows.length > 0;
    return block.kind !== 'notes' || block.lines.length > 0;
  });
