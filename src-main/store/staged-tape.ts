import Database from 'better-sqlite3';
import type { LoanRecord } from '../book/loan-record.ts';
import { Connection } from './connection.ts';

/** Why a row of a tape was left out. */
export interface RowNote {
  row: number;
  column?: string | null;
  reason: string;
}

export interface TapeNotes {
  /** The file's name. */
  name: string;
  assumptions: readonly string[];
  rejected: Iterable<RowNote>;
  skipped: Iterable<RowNote>;
}

/** A tape on its way into the store, in a scratch file of its own: reading it holds no lock and can leave no trace. */
export class StagedTape {
  private readonly sql: Connection;
  private readonly columns = new Set<string>();

  constructor(file: string) {
    this.sql = new Connection(new Database(file));
    this.sql.database.exec(`
      PRAGMA journal_mode = OFF;
      PRAGMA synchronous = OFF;
      BEGIN;
      CREATE TABLE staged_loans (position INTEGER PRIMARY KEY, id TEXT NOT NULL, record TEXT NOT NULL);
      CREATE TABLE staged_rows (kind TEXT NOT NULL, note TEXT NOT NULL);
      CREATE TABLE staged_tape (name TEXT NOT NULL, assumptions TEXT NOT NULL, columns TEXT NOT NULL);`);
  }

  /** In tape order. Ids must differ. */
  add(loan: LoanRecord): void {
    this.sql.run('INSERT INTO staged_loans (id, record) VALUES (?, ?)', loan.id, JSON.stringify(loan));
    for (const column in loan.other) this.columns.add(column);
  }

  /** The file can then be compared and committed, from any thread. */
  finish(notes: TapeNotes): void {
    for (const kind of ['rejected', 'skipped'] as const) {
      for (const note of notes[kind]) this.sql.run('INSERT INTO staged_rows VALUES (?, ?)', kind, JSON.stringify(note));
    }
    const lists = [notes.assumptions, [...this.columns]].map((list) => JSON.stringify(list));
    this.sql.run('INSERT INTO staged_tape VALUES (?, ?, ?)', notes.name, lists);
    this.sql.database.exec('CREATE UNIQUE INDEX staged_ids ON staged_loans (id); COMMIT');
    this.close();
  }

  /** Needed only where reading stops before `finish`. */
  close(): void {
    this.sql.database.close();
  }
}
