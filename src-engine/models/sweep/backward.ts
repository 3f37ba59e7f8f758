import { Refusal } from '../../refusal.ts';
import type { Claims } from '../claims.ts';
import type { LoanCase } from '../model.ts';
import type { Axis } from './axis.ts';
import { Carrier, fill } from './carry.ts';
import { fitSpace } from './fit.ts';
import { type Address, doubles, kernel, LINES, sweepArena } from './heap.ts';
import { countAt, planeAt, type Space } from './space.ts';
import { isUniform, StepTerms } from './step-terms.ts';

/** The borrower's optimal policy. It lasts until the next sweep begins. */
export interface Policy {
  /** Exactly the plain loan's, if no node prepays. */
  value: number;
  /** For each stop, the weights of going on, or 0 where every node goes on. Filled only if asked for. */
  holding: Address[];
}

/**
 * Values the loan from maturity back to today. A node's value is kept multiplied by its stop's deflator,
 * so the operator needs no curve.
 */
export function sweepBack(loan: LoanCase, space: Space, loanClaims: Claims, keepPolicy: boolean): Policy {
  if (!space.fits && space.rates && (space.correlation !== 0 || loan.terms.floating)) fitSpace(space);
  sweepArena.free();
  if (space.rates && isUniform(loan, space)) return sweepLine(space.rates, loanClaims, keepPolicy);
  const { timeline, capacity, regimes } = space;
  const { claims } = loanClaims;
  const carrier = new Carrier(space);
  const terms = new StepTerms(space);
  const gains = sweepArena.take(capacity);
  let weights = sweepArena.take(capacity);
  let values = sweepArena.take(capacity);
  let later = sweepArena.take(capacity);
  const holding: Address[] = keepPolicy ? timeline.map(() => 0) : [];
  let prepays = false;

  const last = timeline.length - 1;
  fill(values, regimes * planeAt(space, last), claims[last].hold);
  for (let stop = last - 1; stop >= 0; stop--) {
    const spare = later;
    later = values;
    values = spare;
    carrier.back(stop, later, values, claims[stop].hold);
    terms.load(loan, loanClaims, stop);
    addExtras(space, terms, stop, values, gains, loanClaims);
    if (claims[stop].exit === Infinity) continue;
    weighPlanes(space, stop, gains, weights);
    if (!kernel.exercise(values, gains, weights, regimes * planeAt(space, stop))) continue;
    prepays = true;
    if (!keepPolicy) continue;
    holding[stop] = weights;
    weights = sweepArena.take(capacity);
  }
  const value = doubles[(values >> 3) + (space.funding?.regimes.current ?? 0)];
  return { value: trusted(value, prepays, loanClaims), holding };
}

/** Of the plain loan's value: many times the grid's own error. */
const MOST_EXCESS = 5e-4;
const OVERFLOW =
  'The rates or intensities that the model reaches over this term are too extreme to value. Use a shorter term, a lower volatility or a faster mean reversion.';

/** A sweep that has overflowed finds no gain from prepaying, and would pass for a loan with a worthless option. */
function trusted(value: number, prepays: boolean, { plainValue }: Claims): number {
  const excess = prepays ? value - plainValue : Math.abs(value - plainValue);
  if (!(excess < MOST_EXCESS * Math.max(plainValue, 1))) throw new Refusal(OVERFLOW);
  return prepays ? value : plainValue;
}

// With relief, prepaying costs `exitCost` less `waitingWorth` times the node's discount for the step.
function exitCost({ timeline, claims }: Claims, stop: number): number {
  const { relief } = timeline[stop];
  return relief === 0 ? claims[stop].exit : (1 + relief) * claims[stop].exit - relief * claims[stop].hold;
}

function waitingWorth({ timeline, claims }: Claims, stop: number): number {
  const { relief } = timeline[stop];
  return relief === 0 ? 0 : relief * claims[stop + 1].exit;
}

/** The same sweep for a fixed loan under rates alone, where one call of the kernel makes each step. */
function sweepLine(axis: Axis, loanClaims: Claims, keepPolicy: boolean): Policy {
  const { claims } = loanClaims;
  const last = claims.length - 1;
  const holding: Address[] = keepPolicy ? claims.map(() => 0) : [];
  let prepays = false;
  let next = axis[last];
  fill(LINES[last & 1] + 8 * next.first, next.count, claims[last].hold);
  for (let stop = last - 1; stop >= 0; stop--) {
    const { rows, taps, first, count, fit } = axis[stop];
    const weights = keepPolicy ? sweepArena.take(count) : 0;
    // prettier-ignore
    const prepaysHere = kernel.stepLineBack(
      rows, taps, first, count, LINES[~stop & 1], next.first, next.count, LINES[stop & 1],
      fit, claims[stop].hold, exitCost(loanClaims, stop), fit * waitingWorth(loanClaims, stop), weights,
    );
    if (prepaysHere) prepays = true;
    if (prepaysHere && keepPolicy) holding[stop] = weights;
    next = axis[stop];
  }
  return { value: trusted(doubles[LINES[0] >> 3], prepays, loanClaims), holding };
}

/** Adds each node's own recovery and interest to its value, and writes the gain from prepaying there. */
function addExtras(
  space: Space,
  terms: StepTerms,
  stop: number,
  values: Address,
  gains: Address,
  claims: Claims,
): void {
  const { relief } = claims.timeline[stop];
  const cost = exitCost(claims, stop);
  const waiting = waitingWorth(claims, stop);
  const rates = countAt(space.rates, stop);
  const hazards = countAt(space.credit, stop);
  const { recovery, meanSurvival, survivals } = terms;
  let value = values >> 3;
  let gain = gains >> 3;
  for (let regime = 0; regime < space.regimes; regime++) {
    const funding = doubles[terms.fundings + regime];
    for (let rate = 0; rate < rates; rate++) {
      const interest = funding * doubles[terms.interests + rate];
      const wait = funding * waiting * doubles[terms.discounts + rate];
      for (let hazard = 0; hazard < hazards; hazard++) {
        const survival = doubles[survivals + hazard];
        const extra = recovery * (meanSurvival - survival) + interest * survival;
        doubles[gain++] = (doubles[value++] += extra) - cost + relief * extra + wait * survival;
      }
    }
  }
}

/** In a plane the kink is corrected along the axis that crosses the boundary more often. */
function weighPlanes(space: Space, stop: number, gains: Address, weights: Address): void {
  const rates = countAt(space.rates, stop);
  const hazards = countAt(space.credit, stop);
  for (let regime = 0; regime < space.regimes; regime++) {
    const start = 8 * regime * rates * hazards;
    const alongRates = hazards === 1 || (rates > 1 && crossesMoreAlongRates(gains + start, rates, hazards));
    for (let line = 0; line < (alongRates ? hazards : rates); line++) {
      const offset = start + 8 * line * (alongRates ? 1 : hazards);
      kernel.weighHolding(gains + offset, weights + offset, alongRates ? rates : hazards, alongRates ? hazards : 1);
    }
  }
}

function crossesMoreAlongRates(gains: Address, rates: number, hazards: number): boolean {
  let lead = 0;
  for (let rate = 1; rate < rates; rate++) {
    for (let hazard = 1, node = (gains >> 3) + rate * hazards + 1; hazard < hazards; hazard++, node++) {
      const prepays = doubles[node] > 0;
      if (prepays !== doubles[node - hazards] > 0) lead++;
      if (prepays !== doubles[node - 1] > 0) lead--;
    }
  }
  return lead >= 0;
}
