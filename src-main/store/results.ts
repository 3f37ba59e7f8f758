import { FIGURE_COLUMNS, FIGURE_COUNT, type Measures } from '../runs/figures.ts';
import type { Connection } from './connection.ts';
import { isProcessAlive } from './scratch-folder.ts';

/** A loan's result besides its figures, in the order of `DETAIL_COLUMNS`. The lists are JSON. */
export type ResultDetails = [
  failure: string | null,
  model: string | null,
  creditCurve: string | null,
  notices: string | null,
  oasBp: number | null,
  cs01ByTenor: string | null,
];

/** Some loans' results. Each has `FIGURE_COUNT` figures in a row. */
export interface ResultBatch {
  details: ResultDetails[];
  figures: Float64Array;
}

export const failureDetails = (reason: string): ResultDetails => [reason, null, null, null, null, null];

export const DETAIL_COLUMNS = ['failure', 'model', 'creditCurve', 'notices', 'oasBp', 'cs01ByTenor'];

const FIRST_RISK = FIGURE_COLUMNS.indexOf('balanceYears');
const FIRST_ERROR = FIGURE_COLUMNS.indexOf('error_value');
const NOBODY = 0;

const insertSql = (figureCount: number): string => {
  const columns = ['result_set', 'loan', ...DETAIL_COLUMNS, ...FIGURE_COLUMNS.slice(0, figureCount)];
  return `INSERT OR REPLACE INTO results (${columns.join()}) VALUES (${columns.map(() => '?').join()})`;
};
const INSERTS = new Map([0, FIRST_RISK, FIRST_ERROR, FIGURE_COUNT].map((count) => [count, insertSql(count)]));

/** Writes each loan's results. `LoanGrid` reads them. */
export class Results {
  private readonly sql: Connection;

  constructor(connection: Connection) {
    this.sql = connection;
  }

  /** Also clears away what cancelled and killed runs left. */
  startSet(portfolioId: number, fingerprint: string): number {
    return this.sql.write(() => {
      const unfinished = this.sql.lists<[number, number]>('SELECT id, writer FROM result_sets WHERE writer NOT NULL');
      for (const [id, writer] of unfinished) {
        if (writer === NOBODY || !isProcessAlive(writer)) this.sql.run('DELETE FROM result_sets WHERE id = ?', id);
      }
      return this.sql.insert('INSERT INTO result_sets VALUES (NULL, ?, ?, ?)', portfolioId, fingerprint, process.pid);
    });
  }

  /** Leaves an unfinished set for the next run to clear away, so that cancelling is quick. */
  abandonSet(id: number): void {
    this.sql.run('UPDATE result_sets SET writer = ? WHERE id = ? AND writer NOT NULL', NOBODY, id);
  }

  /** No later run will build on this set. */
  sealSet(id: number): void {
    this.sql.run(`UPDATE result_sets SET fingerprint = '' WHERE id = ?`, id);
  }

  /** Figures that a loan does not have are left null. */
  save(resultSet: number, versions: readonly number[], { details, figures }: ResultBatch, measures: Measures): void {
    this.sql.write(() =>
      versions.forEach((version, loan) => {
        const first = loan * FIGURE_COUNT;
        let count = measures === 'all' ? FIRST_ERROR : FIRST_RISK;
        if (figures[first + FIRST_ERROR] > 0) count = FIGURE_COUNT;
        if (details[loan][0] !== null) count = 0;
        const row: unknown[] = [resultSet, version, ...details[loan]];
        for (let at = first; at < first + count; at++) row.push(figures[at]);
        this.sql.run(INSERTS.get(count) as string, ...row);
      }),
    );
  }
}
