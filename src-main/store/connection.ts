import { setTimeout } from 'node:timers/promises';
import type { Database, Statement } from 'better-sqlite3';

/** Longer than saving the largest tape takes. */
const LONGEST_TURN_MS = 120_000;
const TRY_AGAIN_MS = 20;
/** SQLite's `synchronous = NORMAL`. */
const SYNC_AT_CHECKPOINTS = 1;

export const isBusy = (error: unknown): boolean => /^SQLITE_BUSY/.test((error as NodeJS.ErrnoException).code ?? '');

/** One thread's connection to a SQLite file. Each fixed statement is prepared once. */
export class Connection {
  readonly database: Database;
  private readonly statements = new Map<string, Statement>();

  constructor(database: Database) {
    this.database = database;
  }

  statement(sql: string): Statement {
    let statement = this.statements.get(sql);
    if (!statement) this.statements.set(sql, (statement = this.database.prepare(sql)));
    return statement;
  }

  /** Returns the number of rows changed. */
  run(sql: string, ...parameters: unknown[]): number {
    return this.statement(sql).run(...parameters).changes;
  }

  /** Returns the new row's id. */
  insert(sql: string, ...parameters: unknown[]): number {
    return Number(this.statement(sql).run(...parameters).lastInsertRowid);
  }

  row<Row>(sql: string, ...parameters: unknown[]): Row | undefined {
    return this.statement(sql).get(...parameters) as Row | undefined;
  }

  rows<Row>(sql: string, ...parameters: unknown[]): Row[] {
    return this.statement(sql).all(...parameters) as Row[];
  }

  /** Rows as lists, which is the faster way to read many. */
  lists<Row extends unknown[]>(sql: string, ...parameters: unknown[]): Row[] {
    return this.statement(sql)
      .raw()
      .all(...parameters) as Row[];
  }

  /** The first column of each row. */
  column<Value>(sql: string, ...parameters: unknown[]): Value[] {
    return this.statement(sql)
      .pluck()
      .all(...parameters) as Value[];
  }

  /** The first column of the first row, or zero. */
  number(sql: string, ...parameters: unknown[]): number {
    return this.column<number | null>(sql, ...parameters)[0] ?? 0;
  }

  /** The first column of each row, parsed as JSON. */
  documents<Document>(sql: string, ...parameters: unknown[]): Document[] {
    return this.column<string>(sql, ...parameters).map((text) => JSON.parse(text) as Document);
  }

  /** All or nothing. The write lock is taken first, so another process is waited for and not collided with. */
  write<Result>(work: () => Result): Result {
    return this.database.transaction(work).immediate();
  }

  /** Does not wait for the disk: for rows that count only once a later write says so, which takes them to disk too. */
  writeAhead(work: () => void): void {
    this.withAtMost('synchronous', SYNC_AT_CHECKPOINTS, () => this.write(work));
  }

  /** Waits for any other writer without holding up the thread, so that the window stays live meanwhile. */
  async turnToWrite(signal?: AbortSignal): Promise<void> {
    for (let waited = 0; waited < LONGEST_TURN_MS && this.isLocked(); waited += TRY_AGAIN_MS) {
      await setTimeout(TRY_AGAIN_MS);
      signal?.throwIfAborted();
    }
  }

  /** Sees one state of the store throughout. */
  read<Result>(work: () => Result): Result {
    return this.database.transaction(work).deferred();
  }

  private isLocked(): boolean {
    try {
      this.withAtMost('busy_timeout', 0, () => this.database.exec('BEGIN IMMEDIATE; ROLLBACK'));
      return false;
    } catch (error) {
      // Any other fault is met by the write itself.
      return isBusy(error);
    }
  }

  private withAtMost(name: string, most: number, work: () => void): void {
    const usual = this.database.pragma(name, { simple: true }) as number;
    this.database.pragma(`${name} = ${Math.min(most, usual)}`);
    try {
      work();
    } finally {
      this.database.pragma(`${name} = ${usual}`);
    }
  }
}
