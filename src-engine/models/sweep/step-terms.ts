import type { Claims } from '../claims.ts';
import type { LoanCase } from '../model.ts';
import type { Axis } from './axis.ts';
import { regimeMoves } from './carry.ts';
import { type Address, doubles, kernel, sweepArena } from './heap.ts';
import { countAt, type Space } from './space.ts';

/**
 * What one step is worth at each node, beyond what the claims hold for all nodes alike. Each list is a place in
 * `doubles`. Discounts are relative to the curves' own, and the extras average to nothing over the nodes.
 * A node's extra is `recovery × (meanSurvival − survival) + interest × survival × funding`.
 */
export class StepTerms {
  /** By rate node. */
  readonly discounts: number;
  /** By intensity node. */
  readonly survivals: number;
  /** By regime. */
  readonly fundings: number;
  /** By rate node: a floater's extra interest, and its change for each unit added to the step's forward integral. */
  readonly interests: number;
  readonly slopes: number;
  recovery = 0;
  meanSurvival = 1;
  private readonly space: Space;
  private readonly excess: Address;
  private readonly within: Address;

  constructor(space: Space) {
    const list = (): Address => sweepArena.take(space.capacity);
    this.space = space;
    this.discounts = list() >> 3;
    this.survivals = list() >> 3;
    this.fundings = list() >> 3;
    this.interests = list() >> 3;
    this.slopes = list() >> 3;
    this.excess = list();
    this.within = list();
  }

  loadDiscounts(stop: number): void {
    const { rates, credit, funding, fits } = this.space;
    readDiscounts(rates, stop, this.discounts, 1);
    readDiscounts(credit, stop, this.survivals, fits ? fits[stop].scale : 1);
    doubles[this.fundings] = 1;
    if (!funding) return;
    for (const [regime, chances] of regimeMoves(this.space, stop).entries()) {
      doubles[this.fundings + regime] = chances.reduce((sum, chance) => sum + chance);
    }
  }

  load(loan: LoanCase, { claims, timeline }: Claims, stop: number): void {
    const { rates, credit, fits } = this.space;
    const next = claims[stop + 1];
    this.loadDiscounts(stop);
    this.recovery = credit ? (next.recoveryWorth * (claims[stop].survival + next.survival)) / 2 : 0;
    this.meanSurvival = fits ? fits[stop].survival : 1;
    for (let node = countAt(rates, stop) - 1; node >= 0; node--)
      doubles[this.interests + node] = doubles[this.slopes + node] = 0;
    // The current period's rate is already fixed.
    if (loan.terms.floating && rates && fits && timeline[stop + 1].period > 0) {
      this.loadIndex(loan, stop, next.deflator * timeline[stop + 1].balance, fits[stop].byRate);
    }
  }

  /** Where stops fall inside a period, the index is taken as fixed afresh at each. */
  private loadIndex(loan: LoanCase, stop: number, worth: number, chances: Float64Array): void {
    const { timeline } = this.space;
    const { starts, dates, fractions } = loan.schedule;
    const { period, day } = timeline[stop + 1];
    const curve = loan.yieldCurve.dailyDiscounts(dates[period] - loan.asOf);
    const share = (day - timeline[stop].day) / (dates[period] - starts[period]);
    const growth = 1 + share * (curve[starts[period] - loan.asOf] / curve[dates[period] - loan.asOf] - 1);
    const { interests, slopes, discounts } = this;
    const count = chances.length;
    for (let node = 0; node < count; node++)
      doubles[interests + node] = doubles[slopes + node] = growth / doubles[discounts + node];
    const { floor, cap } = loan.terms.floating ?? {};
    if (floor !== undefined) this.limit(count, growth, 1 + floor * share * fractions[period], -1);
    if (cap !== undefined) this.limit(count, growth, 1 + cap * share * fractions[period], 1);
    for (const list of [interests, slopes]) {
      let mean = 0;
      for (let node = 0; node < count; node++) mean += chances[node] * doubles[list + node];
      for (let node = 0; node < count; node++)
        doubles[list + node] = worth * doubles[discounts + node] * (doubles[list + node] - mean);
    }
  }

  /** A floor or a cap has a kink between two nodes, as prepayment has, and takes the same correction. */
  private limit(count: number, growth: number, strike: number, side: 1 | -1): void {
    const [excess, within] = [this.excess >> 3, this.within >> 3];
    for (let node = 0; node < count; node++)
      doubles[excess + node] = side * (growth / doubles[this.discounts + node] - strike);
    kernel.weighHolding(this.excess, this.within, count, 1);
    for (let node = 0; node < count; node++) {
      const beyond = 1 - doubles[within + node];
      doubles[this.interests + node] -= side * beyond * doubles[excess + node];
      doubles[this.slopes + node] -= (beyond * growth) / doubles[this.discounts + node];
    }
  }
}

function readDiscounts(axis: Axis | undefined, stop: number, list: number, scale: number): void {
  doubles[list] = scale;
  if (!axis) return;
  const { rows, rowLength, count, fit } = axis[stop];
  for (let node = 0; node < count; node++)
    doubles[list + node] = scale * fit * doubles[(rows >> 3) + node * rowLength + 1];
}

/** Whether every node is owed the same, so that one line of nodes and the claims say all. */
export const isUniform = (loan: LoanCase, space: Space): boolean =>
  space.rates !== undefined && !space.credit && !space.funding && !loan.terms.floating;
