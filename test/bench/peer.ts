import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSchedule } from '../../src-engine/loans/schedule.ts';
import type { LoanTerms } from '../../src-engine/loans/terms.ts';
import { formatDay } from '../../src-engine/time/day.ts';
import { AS_OF, PILLARS, settingsWith } from '../support/engine.ts';

export const PEER_STEPS = 200;
/** Base, ten key rates, vega, and two for convexity. */
export const PEER_RISK_VALUATIONS = 14;

export interface Peer {
  version: string;
  /** For each unit of balance. */
  values: number[];
  microsecondsALoan: number;
}

/** Undefined where no Python has QuantLib. Debian's package serves the system's Python, which may not be first on the path. */
export function runPeer(loans: LoanTerms[]): Peer | undefined {
  const input = JSON.stringify({
    ...settingsWith().hullWhite,
    asOf: formatDay(AS_OF),
    steps: PEER_STEPS,
    discounts: [[formatDay(AS_OF), 1], ...PILLARS.map(({ date, discount }) => [formatDay(date), discount])],
    loans: loans.map((terms) => {
      const { starts, dates } = buildSchedule(terms, AS_OF);
      return { rate: terms.rate, dates: [starts[0], ...dates].map(formatDay) };
    }),
  });
  for (const python of ['/usr/bin/python3', 'python3', 'python']) {
    if (spawnSync(python, ['-c', 'import QuantLib']).status !== 0) continue;
    const { status, stdout, stderr } = spawnSync(python, [join(import.meta.dirname, 'peer.py')], {
      input,
      encoding: 'utf8',
    });
    if (status !== 0) throw new Error(stderr);
    const { version, values, seconds } = JSON.parse(stdout);
    return { version, values, microsecondsALoan: (seconds * 1e6) / loans.length };
  }
  return undefined;
}
