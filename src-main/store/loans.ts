import { isDeepStrictEqual } from 'node:util';
import type { LoanRecord } from '../book/loan-record.ts';
import { FieldRefusal, NotFound } from '../failure.ts';
import type { Connection } from './connection.ts';
import type { Portfolios } from './portfolios.ts';
import type { BookVersion } from './selection.ts';

export interface LoanHistoryEntry {
  /** An ISO time in UTC. */
  at: string;
  /** Such as "Edited" or "Imported from june.csv". */
  cause: string;
  /** The terms from then on. Null: the loan left the book. */
  loan: LoanRecord | null;
}

interface Version {
  version: number;
  position: number;
  record: string;
}

/** Whether two stored records hold the same terms, in whatever order. */
export const isSameLoan = (one: string, other: string): boolean =>
  one === other || isDeepStrictEqual(JSON.parse(one), JSON.parse(other));

/** A portfolio's loans. An edit adds a version and ends the one before, so history, undo and old runs need no copy. */
export class Loans {
  private readonly sql: Connection;
  private readonly portfolios: Portfolios;

  constructor(connection: Connection, portfolios: Portfolios) {
    this.sql = connection;
    this.portfolios = portfolios;
  }

  get(portfolioId: number, id: string): LoanRecord {
    return JSON.parse(this.existing(portfolioId, id).record) as LoanRecord;
  }

  /** The loan as it stood at a revision, such as a run's. */
  at({ portfolioId, revision }: BookVersion, id: string): LoanRecord {
    const versions = 'SELECT record FROM loans WHERE portfolio = :portfolioId AND id = :id AND born <= :revision';
    const query = `${versions} AND died IS NULL UNION ALL ${versions} AND died > :revision`;
    const [loan] = this.sql.documents<LoanRecord>(query, { portfolioId, revision, id });
    if (!loan) throw new NotFound(`There was no loan "${id}" in the portfolio then.`);
    return loan;
  }

  /** The wanted id, with a number after it if it is taken. */
  freeId(portfolioId: number, wanted: string): string {
    let id = wanted;
    for (let copy = 2; this.live(portfolioId, id); copy++) id = `${wanted} ${copy}`;
    return id;
  }

  currencies(portfolioId: number): string[] {
    return this.sql.column('SELECT DISTINCT currency FROM loans WHERE portfolio = ? AND died IS NULL', portfolioId);
  }

  /** At the end of the book, unless given their positions. Refuses an id that is taken. */
  add(portfolioId: number, loans: Iterable<LoanRecord>, positions?: readonly number[]): void {
    this.change(portfolioId, 'Added', (revision) => {
      const last = this.lastPosition(portfolioId);
      let added = 0;
      const columns = new Set<string>();
      for (const loan of loans) {
        this.insert(portfolioId, revision, positions?.[added] ?? last + added + 1, loan.id, JSON.stringify(loan));
        added++;
        for (const column in loan.other) columns.add(column);
      }
      this.keepColumns(portfolioId, columns);
      return added;
    });
  }

  /** The loan keeps its place in the book, and may take a new id. */
  update(portfolioId: number, id: string, loan: LoanRecord): void {
    const record = JSON.stringify(loan);
    if (isSameLoan(this.existing(portfolioId, id).record, record)) return;
    this.change(portfolioId, id === loan.id ? 'Edited' : `Renamed from ${id} to ${loan.id}`, (revision) => {
      this.insert(portfolioId, revision, this.end(portfolioId, revision, id), loan.id, record);
      this.keepColumns(portfolioId, Object.keys(loan.other ?? {}));
      return 0;
    });
  }

  delete(portfolioId: number, id: string): void {
    this.change(portfolioId, 'Deleted', (revision) => {
      this.end(portfolioId, revision, id);
      return -1;
    });
  }

  /** Brings a deleted loan back to its place. */
  restore(portfolioId: number, id: string): LoanRecord {
    this.change(portfolioId, 'Restored', (revision) => {
      const last = this.sql.row<Version>(
        'SELECT position, record FROM loans WHERE portfolio = ? AND id = ? AND died IS NOT NULL ORDER BY died DESC',
        portfolioId,
        id,
      );
      if (!last) throw new NotFound(`No loan "${id}" has been deleted from this portfolio.`);
      this.insert(portfolioId, revision, last.position, id, last.record);
      return 1;
    });
    return this.get(portfolioId, id);
  }

  /** Newest first. */
  history(portfolioId: number, id: string): LoanHistoryEntry[] {
    const entries = this.sql.lists<[string, string, string | null]>(
      `WITH versions AS (
         SELECT born, died, record FROM loans WHERE portfolio = :portfolioId AND id = :id AND died IS NULL UNION ALL
         SELECT born, died, record FROM loans WHERE portfolio = :portfolioId AND id = :id AND died IS NOT NULL)
       SELECT at, cause, (SELECT record FROM versions WHERE born = revision) FROM loan_changes
       WHERE portfolio = :portfolioId AND revision IN (SELECT born FROM versions UNION SELECT died FROM versions)
       ORDER BY revision DESC`,
      { portfolioId, id },
    );
    return entries.map(([at, cause, record]) => ({
      at,
      cause,
      loan: JSON.parse(record ?? 'null') as LoanRecord | null,
    }));
  }

  /** The last revision at which a loan changed. */
  lastChange(portfolioId: number): number {
    return this.sql.number('SELECT max(revision) FROM loan_changes WHERE portfolio = ?', portfolioId);
  }

  /** Runs `work` as one revision. It returns the change in the number of loans. */
  change(portfolioId: number, cause: string, work: (revision: number) => number): void {
    this.sql.write(() => {
      const revision = this.portfolios.touch(portfolioId);
      const at = new Date().toISOString();
      this.sql.run('INSERT INTO loan_changes VALUES (?, ?, ?, ?)', portfolioId, revision, at, cause);
      this.sql.run('UPDATE portfolios SET loan_count = loan_count + ? WHERE id = ?', work(revision), portfolioId);
    });
  }

  keepColumns(portfolioId: number, columns: Iterable<string>, earlier = this.portfolios.get(portfolioId).otherColumns) {
    const all = JSON.stringify([...new Set([...earlier, ...columns])]);
    this.sql.run('UPDATE portfolios SET other_columns = ? WHERE id = ?', all, portfolioId);
  }

  lastPosition(portfolioId: number): number {
    return this.sql.number('SELECT max(position) FROM loans WHERE portfolio = ?', portfolioId);
  }

  private live(portfolioId: number, id: string): Version | undefined {
    const query = 'SELECT version, position, record FROM loans WHERE portfolio = ? AND id = ? AND died IS NULL';
    return this.sql.row(query, portfolioId, id);
  }

  private existing(portfolioId: number, id: string): Version {
    const version = this.live(portfolioId, id);
    if (!version) throw new NotFound(`There is no loan "${id}" in this portfolio.`);
    return version;
  }

  /** Returns the place that the loan had. */
  private end(portfolioId: number, revision: number, id: string): number {
    const { version, position } = this.existing(portfolioId, id);
    this.sql.run('UPDATE loans SET died = ? WHERE version = ?', revision, version);
    return position;
  }

  private insert(portfolioId: number, revision: number, position: number, id: string, record: string): void {
    const query = 'INSERT OR IGNORE INTO loans (portfolio, born, position, id, record) VALUES (?, ?, ?, ?, ?)';
    if (this.sql.run(query, portfolioId, revision, position, id, record) === 0)
      throw new FieldRefusal('id', `There is already a loan "${id}" in this portfolio. Give this one another id.`);
  }
}
