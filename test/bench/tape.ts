import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatDay } from '../../src-engine/time/day.ts';
import { AS_OF, PILLARS } from '../support/engine.ts';
import { bullets } from './books.ts';

export const AS_OF_DATE = formatDay(AS_OF);

const SEGMENTS = ['Corporate', 'Property', 'Project', 'Public sector', 'Small business'];

/** Writes the benchmark's quarterly bullets and their curve as CSV files. `labelled` adds borrowers and segments. */
export function writeBook(folder: string, count: number, { labelled = false } = {}) {
  const files = { loans: join(folder, `loans-${count}.csv`), curve: join(folder, 'curve.csv') };
  const heading = `id,balance,rate,maturity,frequency,day_count,repayment,prepay${labelled ? ',borrower,segment' : ''}`;
  const rows = bullets(count).map(({ id, balance, rate, maturity }, at) => {
    const terms = `${balance},${(100 * rate).toFixed(3)},${formatDay(maturity as number)}`;
    const labels = labelled ? `,Borrower ${(at * 7919) % Math.ceil(count / 4)},${SEGMENTS[at % SEGMENTS.length]}` : '';
    return `${id},${terms},quarterly,30/360,bullet,payment-dates${labels}`;
  });
  writeFileSync(files.loans, `${heading}\n${rows.join('\n')}\n`);
  const quotes = PILLARS.map(({ tenor, quote }) => `${tenor},${(100 * quote).toFixed(2)}`);
  writeFileSync(files.curve, `tenor,zero\n${quotes.join('\n')}\n`);
  return files;
}
