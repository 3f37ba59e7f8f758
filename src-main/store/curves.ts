import { NotFound } from '../failure.ts';
import type { Connection } from './connection.ts';
import type { Portfolios } from './portfolios.ts';

type Kind = 'yield' | 'credit';

/** A portfolio's curves of one kind, by name and date. A yield curve's name is its currency. */
export class Curves<Curve extends { asOf: string }> {
  private readonly sql: Connection;
  private readonly portfolios: Portfolios;
  private readonly kind: Kind;
  private readonly nameOf: (curve: Curve) => string;

  constructor(connection: Connection, portfolios: Portfolios, kind: Kind, nameOf: (curve: Curve) => string) {
    this.sql = connection;
    this.portfolios = portfolios;
    this.kind = kind;
    this.nameOf = nameOf;
  }

  /** Every date's, by name and then newest first. */
  list(portfolioId: number): Curve[] {
    return this.sql.documents(
      'SELECT record FROM curves WHERE portfolio = ? AND kind = ? ORDER BY name, as_of DESC',
      portfolioId,
      this.kind,
    );
  }

  /** For each name, the curve of that date, else the latest earlier one. */
  inForce(portfolioId: number, asOf: string): Curve[] {
    return this.sql.documents(
      'SELECT record, max(as_of) FROM curves WHERE portfolio = ? AND kind = ? AND as_of <= ? GROUP BY name ORDER BY name',
      portfolioId,
      this.kind,
      asOf,
    );
  }

  /** Each replaces any curve of the same name and date. */
  save(portfolioId: number, curves: readonly Curve[]): void {
    this.sql.write(() => {
      this.portfolios.touch(portfolioId);
      for (const curve of curves) {
        const values = [portfolioId, this.kind, this.nameOf(curve), curve.asOf, JSON.stringify(curve)];
        this.sql.run('INSERT OR REPLACE INTO curves VALUES (?, ?, ?, ?, ?)', values);
      }
    });
  }

  delete(portfolioId: number, name: string, asOf: string): void {
    this.sql.write(() => {
      this.portfolios.touch(portfolioId);
      const key = [portfolioId, this.kind, name, asOf];
      if (this.sql.run('DELETE FROM curves WHERE portfolio = ? AND kind = ? AND name = ? AND as_of = ?', key) === 0)
        throw new NotFound(`There is no ${this.kind} curve "${name}" of ${asOf}.`);
    });
  }
}
