import { Refusal } from '../../src-engine/refusal.ts';
import { isoDate, name as nameField } from '../book/fields.ts';
import { defaultSettings, type PortfolioSettings, portfolioSettings } from '../book/settings.ts';
import { NotFound } from '../failure.ts';
import type { Connection } from './connection.ts';

export interface Portfolio {
  id: number;
  name: string;
  /** The date that was set, else the latest yield curve's, else today. */
  asOf: string;
  asOfIsSet: boolean;
  settings: PortfolioSettings;
  /** A sample, to be labelled as such wherever it is shown. */
  madeUp: boolean;
  /** Rises with every change to the loans, curves, date or settings. */
  revision: number;
  loanCount: number;
  /** The tape columns kept in the loans' `other`. */
  otherColumns: string[];
}

export interface PortfolioChanges {
  name?: string;
  /** Null: follow the latest yield curve. */
  asOf?: string | null;
  settings?: PortfolioSettings;
}

type Row = Pick<Portfolio, 'id' | 'name' | 'asOf' | 'revision' | 'loanCount'> &
  Record<'asOfIsSet' | 'madeUp', number> &
  Record<'settings' | 'otherColumns', string>;

const SELECT = `
  SELECT id, name, as_of IS NOT NULL AS asOfIsSet, settings, made_up AS madeUp, revision, loan_count AS loanCount,
    other_columns AS otherColumns,
    coalesce(as_of, (SELECT max(as_of) FROM curves WHERE portfolio = id AND kind = 'yield'), date('now', 'localtime')) AS asOf
  FROM portfolios`;

const fromRow = (row: Row): Portfolio => ({
  ...row,
  asOfIsSet: row.asOfIsSet === 1,
  madeUp: row.madeUp === 1,
  settings: portfolioSettings.parse(JSON.parse(row.settings)),
  otherColumns: JSON.parse(row.otherColumns) as string[],
});

const gone = (): NotFound => new NotFound('That portfolio is no longer in the store.');

export class Portfolios {
  private readonly sql: Connection;

  constructor(connection: Connection) {
    this.sql = connection;
  }

  list(): Portfolio[] {
    return this.sql.rows<Row>(`${SELECT} ORDER BY name COLLATE NOCASE`).map(fromRow);
  }

  get(id: number): Portfolio {
    const row = this.sql.row<Row>(`${SELECT} WHERE id = ?`, id);
    if (!row) throw gone();
    return fromRow(row);
  }

  find(name: string): Portfolio | undefined {
    const row = this.sql.row<Row>(`${SELECT} WHERE name = ?`, name.trim());
    return row && fromRow(row);
  }

  /** Refuses an unknown name, listing those there are. With no name, the store's only portfolio. */
  named(name?: string): Portfolio {
    const all = this.list();
    const portfolio = name === undefined ? all.length === 1 && all[0] : this.find(name);
    if (portfolio) return portfolio;
    const cause = name === undefined ? 'Name a portfolio with --portfolio.' : `There is no portfolio named "${name}".`;
    const names = all.map((each) => `"${each.name}"`).join(', ');
    throw new NotFound(`${cause} The store has ${names || 'none yet: make one with "loanbook import"'}.`);
  }

  create({ madeUp = false, ...fields }: PortfolioChanges & { name: string; madeUp?: boolean }): Portfolio {
    return this.sql.write(() => {
      const id = this.sql.insert(
        'INSERT INTO portfolios (name, settings, made_up) VALUES (?, ?, ?)',
        this.freeName(fields.name),
        JSON.stringify(defaultSettings()),
        Number(madeUp),
      );
      return this.update(id, fields);
    });
  }

  update(id: number, { name, asOf, settings }: PortfolioChanges): Portfolio {
    return this.sql.write(() => {
      this.touch(id);
      if (name !== undefined) this.sql.run('UPDATE portfolios SET name = ? WHERE id = ?', this.freeName(name, id), id);
      if (asOf !== undefined)
        this.sql.run('UPDATE portfolios SET as_of = ? WHERE id = ?', isoDate.nullable().parse(asOf), id);
      if (settings !== undefined) {
        const checked = JSON.stringify(portfolioSettings.parse(settings));
        this.sql.run('UPDATE portfolios SET settings = ? WHERE id = ?', checked, id);
      }
      return this.get(id);
    });
  }

  /** With its loans, curves, runs and documents. */
  delete(id: number): void {
    if (this.sql.run('DELETE FROM portfolios WHERE id = ?', id) === 0) throw gone();
  }

  /** Starts the next revision, and returns it. */
  touch(id: number): number {
    const revision = this.sql.number(
      'UPDATE portfolios SET revision = revision + 1 WHERE id = ? RETURNING revision',
      id,
    );
    if (revision === 0) throw gone();
    return revision;
  }

  private freeName(text: string, ownId?: number): string {
    const name = nameField.parse(text.trim());
    const holder = this.find(name);
    if (holder && holder.id !== ownId)
      throw new Refusal(`There is already a portfolio named "${name}". Choose another name.`);
    return name;
  }
}
