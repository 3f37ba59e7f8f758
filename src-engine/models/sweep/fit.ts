import { Carrier, startPrices } from './carry.ts';
import { doubles, sweepArena } from './heap.ts';
import { countAt, type Space, type StepFit } from './space.ts';
import { StepTerms } from './step-terms.ts';

/** Carries state prices forward with no prepayment, and notes in the space what it takes to reprice the curves. */
export function fitSpace(whole: Space): void {
  // Uncorrelated, the rate axis alone says it all.
  const space = whole.correlation === 0 ? { ...whole, credit: undefined, funding: undefined, regimes: 1 } : whole;
  sweepArena.free();
  const carrier = new Carrier(space);
  const terms = new StepTerms(space);
  let prices = sweepArena.take(space.capacity);
  let later = sweepArena.take(space.capacity);
  const fits: StepFit[] = (whole.fits = space.fits = []);
  startPrices(space, prices);
  for (let stop = 0; stop < space.timeline.length - 1; stop++) {
    const byRate = new Float64Array(countAt(space.rates, stop));
    const fit = { scale: 1, survival: 0, byRate };
    fits.push(fit);
    terms.loadDiscounts(stop);
    const hazards = countAt(space.credit, stop);
    let total = 0;
    for (let regime = 0, node = prices >> 3; regime < space.regimes; regime++) {
      for (let rate = 0; rate < byRate.length; rate++) {
        let surviving = 0;
        for (let hazard = 0; hazard < hazards; hazard++)
          surviving += doubles[node++] * doubles[terms.survivals + hazard];
        const carried = surviving * doubles[terms.discounts + rate] * doubles[terms.fundings + regime];
        fit.survival += surviving;
        byRate[rate] += carried;
        total += carried;
      }
    }
    fit.scale = 1 / total;
    fit.survival /= total;
    for (let rate = 0; rate < byRate.length; rate++) byRate[rate] /= total;
    carrier.forward(stop, prices, later);
    [prices, later] = [later, prices];
  }
}
