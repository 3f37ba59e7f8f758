import { setImmediate } from 'node:timers/promises';
import { DELETED_MEANWHILE, NotFound } from '../failure.ts';
import { FIGURE_COUNT, FIGURE_NAMES, figuresKnown, type Measures, VALUE_ERROR } from '../runs/figures.ts';
import type { Connection } from './connection.ts';
import { isProcessAlive } from './scratch-folder.ts';
import { type BookVersion, selectionSql } from './selection.ts';

/** A loan's result besides its figures, in the order of `DETAIL_COLUMNS`. The lists are JSON. */
export type ResultDetails = [
  failure: string | null,
  model: string | null,
  creditCurve: string | null,
  notices: string | null,
  oasBp: number | null,
  cs01ByTenor: string | null,
  optionCs01ByTenor: string | null,
];

/** Some loans' results. Each has `FIGURE_COUNT` figures in a row. */
export interface ResultBatch {
  details: ResultDetails[];
  figures: Float64Array;
}

export const failureDetails = (reason: string): ResultDetails => [reason, null, null, null, null, null, null];

export const DETAIL_COLUMNS = [
  'failure',
  'model',
  'creditCurve',
  'notices',
  'oasBp',
  'cs01ByTenor',
  'optionCs01ByTenor',
];

const NOBODY = 0;
const CLEARED_AT_ONCE = 5000;

/** The SQL for the id of a loan's result in a set. */
export const resultIdSql = (resultSet: string | number, version: string): string =>
  `((${resultSet} << 32) | ${version})`;

/** Writes each loan's results. `LoanGrid` and `LoanGroups` read their figures. */
export class Results {
  private readonly sql: Connection;

  constructor(connection: Connection) {
    this.sql = connection;
  }

  /** Clears away what cancelled and killed runs left, a little at a time, so that the window stays live. */
  async clearAbandoned(signal: AbortSignal): Promise<void> {
    const unfinished = this.sql.lists<[number, number]>('SELECT id, writer FROM result_sets WHERE writer NOT NULL');
    const some = `id IN (SELECT id FROM results
      WHERE id BETWEEN ${resultIdSql(':id', '0')} AND ${resultIdSql(':id', '0xffffffff')} LIMIT ${CLEARED_AT_ONCE})`;
    for (const [id, writer] of unfinished) {
      if (writer !== NOBODY && isProcessAlive(writer)) continue;
      do {
        await setImmediate();
        signal.throwIfAborted();
        await this.sql.turnToWrite(signal);
      } while (this.sql.run(`DELETE FROM results WHERE ${some}`, { id }) > 0);
      this.sql.run('DELETE FROM result_sets WHERE id = ?', id);
    }
  }

  startSet(portfolioId: number, fingerprint: string): number {
    return this.sql.insert('INSERT INTO result_sets VALUES (NULL, ?, ?, ?)', portfolioId, fingerprint, process.pid);
  }

  /** Leaves an unfinished set for the next run to clear away, so that cancelling is quick. */
  abandonSet(id: number): void {
    this.sql.run('UPDATE result_sets SET writer = ? WHERE id = ? AND writer NOT NULL', NOBODY, id);
  }

  /** No later run will build on this set. */
  sealSet(id: number): void {
    this.sql.run(`UPDATE result_sets SET fingerprint = '' WHERE id = ?`, id);
  }

  /** Those of `names` that some loan has both as its rating and as its credit curve, without naming it. */
  ratingsOnOwnCurve(run: BookVersion & { resultSet: number }, names: readonly string[]): string[] {
    if (names.length === 0) return [];
    return this.sql.database
      .prepare(
        `SELECT DISTINCT l.rating FROM loans l CROSS JOIN results r ON r.id = ${resultIdSql('?', 'l.version')}
         WHERE ${selectionSql(run)} AND l.rating IN (SELECT value FROM json_each(?)) AND r.creditCurve = l.rating
           AND ifnull(l.record ->> 'credit_curve', '') = '' ORDER BY 1`,
      )
      .pluck()
      .all(run.resultSet, JSON.stringify(names)) as string[];
  }

  /** Figures that a loan does not have are left null. */
  save(resultSet: number, versions: readonly number[], { details, figures }: ResultBatch, measures: Measures): void {
    const [failed, exact, simulated] = [[], figuresKnown(measures, false), figuresKnown(measures, true)].map((names) =>
      this.inserter(names),
    );
    this.sql.writeAhead(() => {
      if (!this.sql.row('SELECT 1 FROM result_sets WHERE id = ?', resultSet)) throw new NotFound(DELETED_MEANWHILE);
      versions.forEach((version, loan) => {
        const first = loan * FIGURE_COUNT;
        const { statement, places } =
          details[loan][0] !== null ? failed : figures[first + VALUE_ERROR] > 0 ? simulated : exact;
        const cells = [resultSet, version, ...details[loan]];
        for (const place of places) cells.push(figures[first + place]);
        statement.run(...cells);
      });
    });
  }

  private inserter(figureNames: string[]) {
    const columns = [...DETAIL_COLUMNS, ...figureNames];
    const statement = this.sql.statement(
      `INSERT OR REPLACE INTO results (id, ${columns.join()})
       VALUES (${resultIdSql('?', '?')}, ${columns.map(() => '?').join()})`,
    );
    return { statement, places: figureNames.map((name) => FIGURE_NAMES.indexOf(name)) };
  }
}
