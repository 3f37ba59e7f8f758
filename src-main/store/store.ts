import { appendFileSync, existsSync, mkdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import type { CreditCurveRecord } from '../book/credit-curve-record.ts';
import type { MarketInputs } from '../book/markets.ts';
import type { YieldCurveRecord } from '../book/yield-curve-record.ts';
import { paths } from '../paths.ts';
import { Connection, isBusy } from './connection.ts';
import { Curves } from './curves.ts';
import { Documents } from './documents.ts';
import type { GridSource } from './grid-select.ts';
import { LoanGrid } from './grid.ts';
import { LoanGroups } from './groups.ts';
import { Loans } from './loans.ts';
import { checkFormat, isSound, migrate } from './migrate.ts';
import { Portfolios } from './portfolios.ts';
import { Results } from './results.ts';
import { fingerprintOf, type RunHead, Runs } from './runs.ts';
import { Tapes } from './tapes.ts';

const WAIT_FOR_WRITER_MS = 15_000;
const CACHE_KILOBYTES = 96_000;
/** Checking a larger store would hold up every start. Its damage is found when it is read. */
const LARGEST_CHECKED_BYTES = 64 * 2 ** 20;

export interface StoreOptions {
  /** A store that ends with the process needs no journal on disk, nor to wait for it. */
  throwAway?: boolean;
  /** Look for damage before anything is written. */
  check?: boolean;
  migrationsFolder?: string;
}

/** Where two processes make a store at once, SQLite turns one away from this step without letting it wait. */
function startLog(database: Database.Database): void {
  try {
    database.pragma('journal_mode = WAL');
  } catch (error) {
    if (!isBusy(error)) throw error;
    database.exec('BEGIN IMMEDIATE; ROLLBACK; PRAGMA journal_mode = WAL');
  }
}

function connect(file: string, { throwAway, check, migrationsFolder = paths.migrations }: StoreOptions): Connection {
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  if (!existsSync(file)) appendFileSync(file, '', { mode: 0o600 });
  const database = new Database(file, { timeout: WAIT_FOR_WRITER_MS });
  try {
    checkFormat(database, migrationsFolder);
    if (check && statSync(file).size <= LARGEST_CHECKED_BYTES && !isSound(database))
      throw new Database.SqliteError('The store failed its check', 'SQLITE_CORRUPT');
    database.pragma(`synchronous = ${throwAway ? 'OFF' : 'FULL'}`);
    database.pragma('page_size = 16384');
    if (throwAway) database.pragma('journal_mode = MEMORY');
    else startLog(database);
    database.pragma('journal_size_limit = 67108864');
    database.pragma(`cache_size = -${CACHE_KILOBYTES}`);
    migrate(database, migrationsFolder);
    database.pragma('foreign_keys = ON');
    return new Connection(database);
  } catch (error) {
    database.close();
    throw error;
  }
}

/** Everything that is saved. Each thread and process opens its own, and any number may be open at once. */
export class Store {
  readonly file: string;
  readonly connection: Connection;
  readonly portfolios: Portfolios;
  readonly loans: Loans;
  readonly tapes: Tapes;
  readonly yieldCurves: Curves<YieldCurveRecord>;
  readonly creditCurves: Curves<CreditCurveRecord>;
  readonly runs: Runs;
  readonly results: Results;
  readonly grid: LoanGrid;
  readonly groups: LoanGroups;
  readonly documents: Documents;

  constructor(file: string, options: StoreOptions = {}) {
    this.file = file;
    const connection = (this.connection = connect(file, options));
    this.portfolios = new Portfolios(connection);
    this.loans = new Loans(connection, this.portfolios);
    this.tapes = new Tapes(connection, this.portfolios, this.loans);
    this.yieldCurves = new Curves(connection, this.portfolios, 'yield', (curve) => curve.currency);
    this.creditCurves = new Curves(connection, this.portfolios, 'credit', (curve) => curve.name);
    this.runs = new Runs(connection);
    this.results = new Results(connection);
    this.grid = new LoanGrid(connection);
    this.groups = new LoanGroups(connection);
    this.documents = new Documents(connection);
  }

  /** The portfolio's settings, and the curves in force on its as-of date or on another. */
  marketInputs(portfolioId: number, date?: string): MarketInputs {
    const portfolio = this.portfolios.get(portfolioId);
    const asOf = date ?? portfolio.asOf;
    return {
      asOf,
      settings: portfolio.settings,
      yieldCurves: this.yieldCurves.inForce(portfolioId, asOf),
      creditCurves: this.creditCurves.inForce(portfolioId, asOf),
    };
  }

  /** A run's own loans and results, or else today's loans beside the latest run's results. */
  gridSource({ portfolioId, runId }: { portfolioId: number; runId?: number }): GridSource {
    if (runId !== undefined) return this.runs.head(runId);
    return { ...this.runs.latest(portfolioId), portfolioId, revision: this.portfolios.get(portfolioId).revision };
  }

  /** Whether the portfolio's loans, curves, date or settings are no longer those of the run. */
  isStale({ portfolioId, revision, inputsFingerprint }: RunHead): boolean {
    return (
      this.loans.lastChange(portfolioId) > revision ||
      fingerprintOf(this.marketInputs(portfolioId)) !== inputsFingerprint
    );
  }

  /** Saves all of several changes, or none. */
  transaction<Result>(work: () => Result): Result {
    return this.connection.write(work);
  }

  close(): void {
    this.connection.database.close();
  }
}
