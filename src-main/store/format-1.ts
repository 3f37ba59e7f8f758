// Format 1 packed a result's figures as little-endian doubles, less any zeros at the end. SQL alone cannot read them.
import type { Database } from 'better-sqlite3';

/** Values came first, then risk, then standard errors. These are fixed by the format, whatever is added later. */
const [FIRST_RISK, FIRST_ERROR, FIGURE_COUNT] = [7, 44, 63];
const BYTES = Float64Array.BYTES_PER_ELEMENT;

function unpack(packed: Buffer, hasRisk: boolean): (number | null)[] {
  const figures = new Array<number | null>(FIGURE_COUNT).fill(null);
  if (packed.length === 0) return figures;
  const figureAt = (at: number): number => (at * BYTES < packed.length ? packed.readDoubleLE(at * BYTES) : 0);
  for (let at = 0; at < (hasRisk ? FIRST_ERROR : FIRST_RISK); at++) figures[at] = figureAt(at);
  if (figureAt(FIRST_ERROR) > 0)
    for (let at = FIRST_ERROR; at < (hasRisk ? FIGURE_COUNT : FIRST_ERROR + 1); at++) figures[at] = figureAt(at);
  return figures;
}

/** For the migration to format 2: `format_1_figures(packed, hasRisk)` is a table of one row, a column a figure. */
export function defineFormat1Figures(database: Database): void {
  database.table('format_1_figures', {
    parameters: ['packed', 'has_risk'],
    columns: Array.from({ length: FIGURE_COUNT }, (_, at) => `figure_${at}`),
    *rows(packed, hasRisk) {
      yield unpack(packed as Buffer, hasRisk === 1);
    },
  });
}
