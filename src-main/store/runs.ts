import { createHash } from 'node:crypto';
import type { MarketInputs } from '../book/markets.ts';
import { portfolioSettings } from '../book/settings.ts';
import { NotFound } from '../failure.ts';
import type { Measures } from '../runs/figures.ts';
import { type RunSummary, summarise } from '../runs/summary.ts';
import type { Tally } from '../runs/tally.ts';
import type { Connection } from './connection.ts';
import type { BookVersion } from './selection.ts';

export interface RunHead extends BookVersion {
  id: number;
  resultSet: number;
  /** An ISO time in UTC. */
  createdAt: string;
  asOf: string;
  measures: Measures;
  inputsFingerprint: string;
  /** Of the valued loans in each currency. */
  headline: { currency: string; count: number; balance: number; optionValue: number; value: number }[];
}

/** A finished valuation, as it was. */
export interface Run extends RunHead {
  inputs: MarketInputs;
  summary: RunSummary;
}

export interface NewRun extends BookVersion {
  resultSet: number;
  measures: Measures;
  inputs: MarketInputs;
  tally: Tally;
}

export const fingerprintOf = (data: unknown): string => createHash('sha256').update(JSON.stringify(data)).digest('hex');

const HEADS = `SELECT json_object('id', id, 'portfolioId', portfolio, 'revision', revision, 'resultSet', result_set,
  'createdAt', created_at, 'asOf', as_of, 'measures', measures, 'inputsFingerprint', inputs_fingerprint,
  'headline', json(headline)) FROM runs`;

export class Runs {
  private readonly sql: Connection;

  constructor(connection: Connection) {
    this.sql = connection;
  }

  /** Newest first. */
  list(portfolioId: number): RunHead[] {
    return this.sql.documents(`${HEADS} WHERE portfolio = ? ORDER BY id DESC`, portfolioId);
  }

  latest(portfolioId: number): RunHead | undefined {
    return this.sql.documents<RunHead>(`${HEADS} WHERE portfolio = ? ORDER BY id DESC LIMIT 1`, portfolioId).at(0);
  }

  /** The newest run whose results were made under this fingerprint. */
  latestLike(portfolioId: number, fingerprint: string): RunHead | undefined {
    const sets = 'SELECT id FROM result_sets WHERE portfolio = ? AND fingerprint = ?';
    const query = `${HEADS} WHERE result_set IN (${sets}) ORDER BY id DESC LIMIT 1`;
    return this.sql.documents<RunHead>(query, portfolioId, fingerprint).at(0);
  }

  head(id: number): RunHead {
    const [head] = this.sql.documents<RunHead>(`${HEADS} WHERE id = ?`, id);
    if (!head) throw new NotFound('That run is no longer in the store.');
    return head;
  }

  get(id: number): Run {
    const head = this.head(id);
    const [inputs] = this.sql.documents<MarketInputs>('SELECT inputs FROM runs WHERE id = ?', id);
    // A setting that came after the run takes its default.
    inputs.settings = portfolioSettings.parse(inputs.settings);
    return { ...head, inputs, summary: summarise(this.tally(id), inputs, head.measures) };
  }

  tally(id: number): Tally {
    return this.sql.documents<Tally>('SELECT tally FROM runs WHERE id = ?', id)[0];
  }

  /** Call it once every result is saved. */
  add({ portfolioId, revision, resultSet, measures, inputs, tally }: NewRun): Run {
    const headline = summarise(tally, inputs, measures).currencies.map(({ currency, totals }) => {
      const { count, balance, optionValue, value } = totals;
      return { currency, count, balance, optionValue, value };
    });
    return this.sql.write(() => {
      this.sql.run('UPDATE result_sets SET writer = NULL WHERE id = ?', resultSet);
      const id = this.sql.insert(
        'INSERT INTO runs VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)',
        [portfolioId, resultSet, revision, new Date().toISOString(), inputs.asOf, measures, fingerprintOf(inputs)],
        [headline, tally, inputs].map((document) => JSON.stringify(document)),
      );
      return this.get(id);
    });
  }

  /** With its results, unless another run shares them. */
  delete(id: number): void {
    this.sql.write(() => {
      const { resultSet } = this.head(id);
      this.sql.run('DELETE FROM runs WHERE id = ?', id);
      const unused = 'NOT EXISTS (SELECT 1 FROM runs WHERE result_set = :resultSet)';
      this.sql.run(`DELETE FROM result_sets WHERE id = :resultSet AND ${unused}`, { resultSet });
    });
  }
}
