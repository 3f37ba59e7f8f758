import type { LoanTerms } from '../../src-engine/loans/terms.ts';
import { loanCase } from '../../src-engine/models/loan-case.ts';
import type { LoanModel } from '../../src-engine/models/model.ts';
import { hullWhiteModel, sweepModel } from '../../src-engine/models/sweep/model.ts';
import { gapBp, marketWith, settingsWith } from '../support/engine.ts';
import { bullets } from './books.ts';
import { PEER_RISK_VALUATIONS, PEER_STEPS, runPeer } from './peer.ts';
import { against, figure, heading, line } from './print.ts';
import { median, wholeCommand } from './scale.ts';
import { engineTimes } from './timing.ts';

const PEER_SAMPLE = 200;
const convergedModel = sweepModel('converged', { rates: true, credit: false, fineness: 4 });

function valuesOf(loans: LoanTerms[], model: LoanModel): number[] {
  const [market, settings] = [marketWith(), settingsWith()];
  return loans.map((terms) => model.price(loanCase(terms, market, settings)).value);
}

function errorsBp(values: number[], converged: number[]) {
  const errors = values.map((value, i) => gapBp(value, converged[i]));
  return { median: median(errors), worst: Math.max(...errors) };
}

export async function againstPeer(): Promise<void> {
  const loans = bullets(10_000);
  const ours = engineTimes(loans);
  const command = (await wholeCommand()).microsecondsPerLoan;
  const peer = runPeer(loans.slice(0, PEER_SAMPLE));

  heading('Quarterly bullets of 2 to 20 years: time a loan, on one thread');
  against('value alone, engine, 10,000 loans', ours.value, 'µs', { most: 1000 });
  line('full risk, engine, 10,000 loans', figure(ours.risk, 'µs'));
  line('full risk, whole command, 20,000 loans', figure(command, 'µs'));
  if (peer) {
    const peerRisk = PEER_RISK_VALUATIONS * peer.microsecondsALoan;
    line(`QuantLib ${peer.version}, ${PEER_STEPS} steps, value alone`, figure(peer.microsecondsALoan, 'µs'));
    line(`the same, full risk as ${PEER_RISK_VALUATIONS} valuations`, figure(peerRisk, 'µs'));
    heading("Speed, in multiples of QuantLib's");
    against('value alone, engine', peer.microsecondsALoan / ours.value, '×', { least: 200 });
    against('full risk, engine', peerRisk / ours.risk, '×', { least: 500 });
    against('full risk, whole command', peerRisk / command, '×', { least: 300 });
  } else console.log("  No Python here has QuantLib (Debian's quantlib-python), so these figures stand alone.");

  const [values, converged] = [valuesOf(loans, hullWhiteModel), valuesOf(loans, convergedModel)];
  const all = errorsBp(values, converged);
  heading('Error against a grid four times as fine, in bp of balance');
  line('Loanbook, 10,000 loans, median', figure(all.median, 'bp'));
  against('Loanbook, 10,000 loans, worst', all.worst, 'bp', { most: 0.5 });
  if (!peer) return;
  const sides = { Loanbook: values.slice(0, PEER_SAMPLE), QuantLib: peer.values };
  for (const [name, sample] of Object.entries(sides)) {
    const errors = errorsBp(sample, converged);
    line(
      `${name}, first ${PEER_SAMPLE} loans, median and worst`,
      figure(errors.median, 'bp'),
      figure(errors.worst, 'bp'),
    );
  }
}
