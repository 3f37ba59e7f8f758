import { existsSync } from 'node:fs';
import type { LoanRecord } from '../book/loan-record.ts';
import { NotFound } from '../failure.ts';
import type { Connection } from './connection.ts';
import { isSameLoan, type Loans } from './loans.ts';
import type { Portfolios } from './portfolios.ts';
import type { RowNote, TapeNotes } from './staged-tape.ts';

/** `replace`: the tape becomes the book. `add`: loans that it lacks stay; those it shares are updated. */
export type ImportMode = 'replace' | 'add';

export interface TapeDifference {
  new: number;
  changed: number;
  unchanged: number;
  /** In the book but not in the tape. They leave only if the tape replaces the book. */
  gone: number;
  /** The first few of each. */
  examples: { new: LoanRecord[]; changed: { before: LoanRecord; after: LoanRecord }[]; gone: LoanRecord[] };
}

/** An imported tape that the book still rests on. */
export interface TapeSummary {
  id: number;
  name: string;
  assumptions: string[];
  rejectedCount: number;
  skippedCount: number;
}

const EXAMPLES = 100;
const NOTES_AT_ONCE = 5000;

const LIVE = 'l.portfolio = :portfolioId AND l.died IS NULL';
const MATCHED = `staged_loans s CROSS JOIN loans l INDEXED BY live_loans ON ${LIVE} AND l.id = s.id`;
const IS_CHANGED = 'l.record != s.record AND NOT is_same_loan(l.record, s.record)';
const NEW = `staged_loans s WHERE NOT EXISTS (SELECT 1 FROM loans l WHERE ${LIVE} AND l.id = s.id)`;
const GONE = `loans l WHERE ${LIVE} AND NOT EXISTS (SELECT 1 FROM staged_loans s WHERE s.id = l.id)`;

/** Brings staged tapes into the store, and keeps what was assumed and left out. */
export class Tapes {
  private readonly sql: Connection;
  private readonly portfolios: Portfolios;
  private readonly loans: Loans;

  constructor(connection: Connection, portfolios: Portfolios, loans: Loans) {
    this.sql = connection;
    this.portfolios = portfolios;
    this.loans = loans;
    connection.database.function('is_same_loan', (one: string, other: string) => Number(isSameLoan(one, other)));
  }

  compare(portfolioId: number, stagedFile: string): TapeDifference {
    const key = { portfolioId };
    const first = <Example>(query: string) => this.sql.documents<Example>(`${query} LIMIT ${EXAMPLES}`, key);
    return this.withStaged(stagedFile, () => {
      const [[matched, changed]] = this.sql.lists<[number, number]>(
        `SELECT count(*), count(*) FILTER (WHERE ${IS_CHANGED}) FROM ${MATCHED}`,
        key,
      );
      const pair = `json_object('before', json(l.record), 'after', json(s.record))`;
      return {
        new: this.sql.number('SELECT count(*) FROM staged_loans') - matched,
        changed,
        unchanged: matched - changed,
        gone: this.portfolios.get(portfolioId).loanCount - matched,
        examples: {
          new: first(`SELECT record FROM ${NEW}`),
          changed: first(`SELECT ${pair} FROM ${MATCHED} WHERE ${IS_CHANGED}`),
          gone: first(`SELECT record FROM ${GONE} ORDER BY l.position`),
        },
      };
    });
  }

  /**
   * Saves the tape whole or not at all, and returns the portfolio's id. `portfolio` may be a function that makes or
   * changes one: it runs inside the same transaction.
   */
  commit(portfolio: number | (() => number), stagedFile: string, mode: ImportMode): number {
    return this.withStaged(stagedFile, () =>
      this.sql.write(() => {
        const portfolioId = typeof portfolio === 'number' ? portfolio : portfolio();
        const [[name, columns]] = this.sql.lists<[string, string]>('SELECT name, columns FROM staged_tape');
        this.loans.change(portfolioId, `Imported from ${name}`, (revision) => {
          this.loans.keepColumns(portfolioId, JSON.parse(columns) as string[], mode === 'replace' ? [] : undefined);
          this.keepNotes(portfolioId, revision, mode);
          return this.mergeLoans(portfolioId, revision, mode);
        });
        return portfolioId;
      }),
    );
  }

  /** Keeps the notes on a tape whose loans were added directly. */
  note(portfolioId: number, notes: TapeNotes): void {
    this.sql.write(() => {
      const values = [portfolioId, this.portfolios.touch(portfolioId), notes.name, JSON.stringify(notes.assumptions)];
      const tape = this.sql.insert(
        'INSERT INTO tapes (portfolio, born, name, assumptions) VALUES (?, ?, ?, ?)',
        values,
      );
      for (const kind of ['rejected', 'skipped'] as const) {
        for (const note of notes[kind])
          this.sql.run('INSERT INTO excluded_rows VALUES (?, ?, ?)', tape, kind, JSON.stringify(note));
      }
    });
  }

  /** The tapes behind the book as it stood at a revision. */
  at({ portfolioId, revision }: { portfolioId: number; revision: number }): TapeSummary[] {
    const count = (kind: string) => `(SELECT count(*) FROM excluded_rows WHERE tape = id AND kind = '${kind}')`;
    return this.sql.documents(
      `SELECT json_object('id', id, 'name', name, 'assumptions', json(assumptions),
         'rejectedCount', ${count('rejected')}, 'skippedCount', ${count('skipped')})
       FROM tapes WHERE portfolio = :portfolioId AND born <= :revision AND (died IS NULL OR died > :revision)`,
      { portfolioId, revision },
    );
  }

  /** At most `limit` from each tape, read a few at a time. */
  *excludedRows(
    tapes: readonly TapeSummary[],
    kind: 'rejected' | 'skipped',
    limit = Infinity,
  ): Generator<RowNote & { file: string }> {
    const query = 'SELECT rowid, note FROM excluded_rows WHERE tape = ? AND kind = ? AND rowid > ? ORDER BY 1 LIMIT ?';
    for (const { id, name } of tapes) {
      for (let last = 0, left = limit; left > 0; left -= NOTES_AT_ONCE) {
        const notes = this.sql.lists<[number, string]>(query, id, kind, last, Math.min(left, NOTES_AT_ONCE));
        for (const [, note] of notes) yield { file: name, ...(JSON.parse(note) as RowNote) };
        if (notes.length < NOTES_AT_ONCE) break;
        [last] = notes[notes.length - 1];
      }
    }
  }

  /** A loan that has not changed keeps its version, and with it its results. Returns the change in the count. */
  private mergeLoans(portfolioId: number, revision: number, mode: ImportMode): number {
    const key = { portfolioId, revision, last: mode === 'add' ? this.loans.lastPosition(portfolioId) : 0 };
    const end = (versions: string) =>
      this.sql.run(`UPDATE loans SET died = :revision WHERE version IN (SELECT l.version FROM ${versions})`, key);
    let ended = end(`${MATCHED} WHERE ${IS_CHANGED}`);
    if (mode === 'replace') {
      ended += end(GONE);
      this.sql.run(
        `UPDATE loans AS l SET position = s.position FROM staged_loans s
         WHERE ${LIVE} AND l.id = s.id AND l.position != s.position`,
        key,
      );
    }
    const placeBefore = `(SELECT position FROM loans l INDEXED BY past_loans
      WHERE l.portfolio = :portfolioId AND l.id = s.id AND l.died = :revision)`;
    const position = mode === 'add' ? `coalesce(${placeBefore}, :last + s.position)` : 's.position';
    // The index of live ids passes over the loans that are still there.
    const added = this.sql.run(
      `INSERT OR IGNORE INTO loans (portfolio, born, position, id, record)
       SELECT :portfolioId, :revision, ${position}, s.id, s.record FROM staged_loans s ORDER BY s.position`,
      key,
    );
    return added - ended;
  }

  private keepNotes(portfolioId: number, revision: number, mode: ImportMode): void {
    if (mode === 'replace')
      this.sql.run('UPDATE tapes SET died = ? WHERE portfolio = ? AND died IS NULL', revision, portfolioId);
    const tape = this.sql.insert(
      'INSERT INTO tapes (portfolio, born, name, assumptions) SELECT ?, ?, name, assumptions FROM staged_tape',
      portfolioId,
      revision,
    );
    this.sql.run('INSERT INTO excluded_rows SELECT ?, kind, note FROM staged_rows', tape);
  }

  private withStaged<Result>(file: string, work: () => Result): Result {
    if (!existsSync(file)) throw new NotFound('The tape is no longer waiting to be saved. Choose the file again.');
    this.sql.run('ATTACH ? AS staged', file);
    try {
      return work();
    } finally {
      this.sql.run('DETACH staged');
    }
  }
}
