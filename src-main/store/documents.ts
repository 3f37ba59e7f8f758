import type { Connection } from './connection.ts';

/** A document goes when its owner does. With neither, it belongs to the whole store. */
export interface DocumentOwner {
  portfolioId?: number;
  runId?: number;
}

const OF_OWNER = 'kind = ? AND ifnull(portfolio, 0) = ? AND ifnull(run, 0) = ?';
const keyOf = ({ portfolioId = 0, runId = 0 }: DocumentOwner, kind: string) => [kind, portfolioId, runId];

/** Small named JSON documents: hedges, shocks, tape mappings and the like. They do not make a run stale. */
export class Documents {
  private readonly sql: Connection;

  constructor(connection: Connection) {
    this.sql = connection;
  }

  /** By name. */
  list<Body>(owner: DocumentOwner, kind: string): { name: string; body: Body }[] {
    return this.sql
      .lists<[string, string]>(`SELECT name, body FROM documents WHERE ${OF_OWNER} ORDER BY name`, keyOf(owner, kind))
      .map(([name, body]) => ({ name, body: JSON.parse(body) as Body }));
  }

  get<Body>(owner: DocumentOwner, kind: string, name = ''): Body | undefined {
    const query = `SELECT body FROM documents WHERE ${OF_OWNER} AND name = ?`;
    return this.sql.documents<Body>(query, keyOf(owner, kind), name).at(0);
  }

  put({ portfolioId, runId }: DocumentOwner, kind: string, name: string, body: unknown): void {
    const values = [portfolioId ?? null, runId ?? null, kind, name, JSON.stringify(body)];
    this.sql.run('INSERT OR REPLACE INTO documents VALUES (?, ?, ?, ?, ?)', values);
  }

  /** Whether there was such a document. */
  delete(owner: DocumentOwner, kind: string, name = ''): boolean {
    return this.sql.run(`DELETE FROM documents WHERE ${OF_OWNER} AND name = ?`, keyOf(owner, kind), name) > 0;
  }
}
