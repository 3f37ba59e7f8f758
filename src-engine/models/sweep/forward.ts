import type { Claims } from '../claims.ts';
import { type Presence, presence } from '../explanation.ts';
import type { LoanCase } from '../model.ts';
import type { Policy } from './backward.ts';
import { Carrier, startPrices } from './carry.ts';
import { type Address, doubles, sweepArena } from './heap.ts';
import { countAt, type Space } from './space.ts';
import { isUniform, StepTerms } from './step-terms.ts';

/** Carries state prices forward under the policy just found. It is the backward sweep's transpose. */
export function sweepForward(loan: LoanCase, space: Space, claims: Claims, { holding }: Policy): Presence[] {
  const { timeline } = space;
  const carrier = new Carrier(space);
  const terms = isUniform(loan, space) ? undefined : new StepTerms(space);
  let prices = sweepArena.take(space.capacity);
  let later = sweepArena.take(space.capacity);
  startPrices(space, prices);

  const presences = timeline.map(() => presence(0, 0));
  for (let stop = 0; stop < timeline.length - 1; stop++) {
    terms?.load(loan, claims, stop);
    if (terms) settlePlanes(space, terms, stop, prices, holding[stop], presences);
    else settleLine(space, stop, prices, holding[stop], presences);
    carrier.forward(stop, prices, later);
    const spare = prices;
    prices = later;
    later = spare;
  }
  return presences;
}

/**
 * Books a stop's state prices. `going` and `spared` are the prices, discounted to the next stop, of the loans that go
 * on and of those that leave. Relief is a short position in leaving one stop later, and a long one in leaving now.
 */
function book(
  presences: Presence[],
  stop: number,
  relief: number,
  leaving: number,
  going: number,
  spared: number,
): void {
  if (stop === 0) presences[0].arriving = 1;
  presences[stop].prepaying += (1 + relief) * leaving;
  presences[stop + 1].arriving = going - relief * spared;
  presences[stop + 1].prepaying = -relief * spared;
}

function settleLine(
  { rates, timeline }: Space,
  stop: number,
  prices: Address,
  holding: Address,
  presences: Presence[],
): void {
  if (!rates) return;
  const { rows, rowLength, count, fit } = rates[stop];
  let leaving = 0;
  let going = 0;
  let spared = 0;
  for (let node = 0; node < count; node++) {
    const discount = doubles[(rows >> 3) + node * rowLength + 1];
    const price = doubles[(prices >> 3) + node];
    const kept = holding === 0 ? price : price * doubles[(holding >> 3) + node];
    doubles[(prices >> 3) + node] = kept;
    leaving += price - kept;
    going += kept * discount;
    spared += (price - kept) * discount;
  }
  book(presences, stop, timeline[stop].relief, leaving, fit * going, fit * spared);
}

function settlePlanes(
  space: Space,
  terms: StepTerms,
  stop: number,
  prices: Address,
  holding: Address,
  presences: Presence[],
): void {
  const rates = countAt(space.rates, stop);
  const hazards = countAt(space.credit, stop);
  const { relief } = space.timeline[stop];
  const here = presences[stop];
  let leaving = 0;
  let going = 0;
  let spared = 0;
  for (let regime = 0, node = 0; regime < space.regimes; regime++) {
    const funding = doubles[terms.fundings + regime];
    for (let rate = 0; rate < rates; rate++) {
      let [kept, left, keptSurviving, leftSurviving] = [0, 0, 0, 0];
      for (let hazard = 0; hazard < hazards; hazard++, node++) {
        const price = doubles[(prices >> 3) + node];
        const keptPrice = holding === 0 ? price : price * doubles[(holding >> 3) + node];
        doubles[(prices >> 3) + node] = keptPrice;
        kept += keptPrice;
        left += price - keptPrice;
        keptSurviving += keptPrice * doubles[terms.survivals + hazard];
        leftSurviving += (price - keptPrice) * doubles[terms.survivals + hazard];
      }
      const surviving = keptSurviving - relief * leftSurviving;
      here.extraRecovery += terms.recovery * ((kept - relief * left) * terms.meanSurvival - surviving);
      here.extraInterest += surviving * funding * doubles[terms.interests + rate];
      here.extraInterestSlope += surviving * funding * doubles[terms.slopes + rate];
      leaving += left;
      going += keptSurviving * funding * doubles[terms.discounts + rate];
      spared += leftSurviving * funding * doubles[terms.discounts + rate];
    }
  }
  book(presences, stop, relief, leaving, going, spared);
}
