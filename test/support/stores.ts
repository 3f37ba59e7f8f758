import { cpSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { paths } from '../../src-main/paths.ts';
import { createServices, type ServiceOptions } from '../../src-main/services.ts';
import { Store, type StoreOptions } from '../../src-main/store/store.ts';
import { apiOf } from './api.ts';
import { flatCurve, plainLoan } from './small-book.ts';

export function inStore<Result>(file: string, work: (store: Store) => Result, options?: StoreOptions): Result {
  const store = new Store(file, options);
  try {
    return work(store);
  } finally {
    store.close();
  }
}

/** Makes a store in `home` whose portfolio 1, "Book", has a curve and prepayable loans L1, L2... Returns its file. */
export function savedBook(home: string, loanCount: number): string {
  const file = join(home, 'loanbook.sqlite');
  const loans = Array.from({ length: loanCount }, (_, at) =>
    plainLoan(`L${at + 1}`, { rate: 3 + (at % 37) / 10, prepay: 'payment-dates' }),
  );
  inStore(file, (store) => {
    const { id } = store.portfolios.create({ name: 'Book' });
    store.yieldCurves.save(id, [flatCurve(4)]);
    store.loans.add(id, loans);
  });
  return file;
}

/** Of portfolio 1, in the book's order. */
export const loanIds = (store: Store): string[] =>
  [...store.grid.rows(store.gridSource({ portfolioId: 1 }))].map(({ loan }) => loan.id);

/** Fills `folder` with today's migrations and one more, as a later version would have them. */
export function migrationsWith(folder: string, sql: string): string {
  cpSync(paths.migrations, folder, { recursive: true });
  writeFileSync(join(folder, '999-later.sql'), sql);
  return folder;
}

/** The API on a store's file, with a worker thread, until the test ends. */
export function windowOn(file: string, options?: ServiceOptions) {
  const services = createServices({ home: dirname(file), threads: 1, ...options });
  onTestFinished(() => services.close());
  return apiOf(services);
}
