import { type Address, doubles, kernel, sweepArena } from './heap.ts';
import { planeAt, type Space } from './space.ts';

/** Moves values back, and state prices forward, over one step. The two are each other's transpose. */
export class Carrier {
  private readonly space: Space;
  private readonly mixed: Address;
  private readonly halfway: Address;

  constructor(space: Space) {
    this.space = space;
    this.mixed = space.funding ? sweepArena.take(space.capacity) : 0;
    this.halfway = space.rates && space.credit ? sweepArena.take(space.capacity) : 0;
  }

  /** From `later`, at the stop after `stop`, to `earlier`, with `due` added at every node. */
  back(stop: number, later: Address, earlier: Address, due: number): void {
    const { space } = this;
    if (!space.funding) return this.planeBack(stop, later, earlier, due);
    const [from, to] = [planeAt(space, stop + 1), planeAt(space, stop)];
    for (const [regime, chances] of regimeMoves(space, stop).entries()) {
      fill(this.mixed, from, 0);
      chances.forEach((chance, next) => addScaled(later + 8 * from * next, this.mixed, from, chance));
      this.planeBack(stop, this.mixed, earlier + 8 * to * regime, due);
    }
  }

  forward(stop: number, earlier: Address, later: Address): void {
    const { space } = this;
    if (!space.funding) return this.planeForward(stop, earlier, later);
    const [from, to] = [planeAt(space, stop), planeAt(space, stop + 1)];
    fill(later, to * space.regimes, 0);
    for (const [regime, chances] of regimeMoves(space, stop).entries()) {
      this.planeForward(stop, earlier + 8 * from * regime, this.mixed);
      chances.forEach((chance, next) => addScaled(this.mixed, later + 8 * to * next, to, chance));
    }
  }

  private planeBack(stop: number, later: Address, earlier: Address, due: number): void {
    const { rates, credit, correlation, fits, rateGrid } = this.space;
    const line = rates ?? credit;
    const scale = fits ? fits[stop].scale : 1;
    if (!line) doubles[earlier >> 3] = doubles[later >> 3] + due;
    else if (!rates || !credit) {
      const { rows, taps, count, fit } = line[stop];
      const next = line[stop + 1];
      kernel.carryLineBack(rows, taps, count, later, next.first, next.count, earlier, scale * fit, due);
    } else {
      const [rate, nextRate, hazard, nextHazard] = [rates[stop], rates[stop + 1], credit[stop], credit[stop + 1]];
      fill(earlier, rate.count * hazard.count, due);
      for (let order = 0; order < (rateGrid?.orders ?? 1); order++) {
        const [rateRows, hazardRows] = [rate.rows + order * rate.orderBytes, hazard.rows + order * hazard.orderBytes];
        const weight = scale * hazard.fit * correlation ** order;
        fill(this.halfway, rate.count * nextHazard.count, 0);
        // prettier-ignore
        kernel.carryPlaneBack(rateRows, rate.taps, rate.count, later, nextRate.first, nextRate.count, this.halfway, rate.fit, nextHazard.count);
        // prettier-ignore
        kernel.carryPlaneBack(hazardRows, hazard.taps, hazard.count, this.halfway, nextHazard.first, nextHazard.count, earlier, weight, rate.count);
      }
    }
  }

  private planeForward(stop: number, earlier: Address, later: Address): void {
    const { rates, credit, correlation, fits, rateGrid } = this.space;
    const line = rates ?? credit;
    const scale = fits ? fits[stop].scale : 1;
    if (!line) doubles[later >> 3] = doubles[earlier >> 3];
    else if (!rates || !credit) {
      const { rows, taps, count, fit } = line[stop];
      const next = line[stop + 1];
      kernel.carryLineForward(rows, taps, count, later, next.first, next.count, earlier, scale * fit);
    } else {
      const [rate, nextRate, hazard, nextHazard] = [rates[stop], rates[stop + 1], credit[stop], credit[stop + 1]];
      fill(later, nextRate.count * nextHazard.count, 0);
      for (let order = 0; order < (rateGrid?.orders ?? 1); order++) {
        const [rateRows, hazardRows] = [rate.rows + order * rate.orderBytes, hazard.rows + order * hazard.orderBytes];
        const weight = scale * hazard.fit * correlation ** order;
        fill(this.halfway, rate.count * nextHazard.count, 0);
        // prettier-ignore
        kernel.carryPlaneForward(hazardRows, hazard.taps, hazard.count, this.halfway, nextHazard.first, nextHazard.count, earlier, weight, rate.count);
        // prettier-ignore
        kernel.carryPlaneForward(rateRows, rate.taps, rate.count, later, nextRate.first, nextRate.count, this.halfway, rate.fit, nextHazard.count);
      }
    }
  }
}

/** The step's discounted chances between regimes, less the expected funding cost, which the claims already bear. */
export function regimeMoves({ funding, timeline }: Space, stop: number): number[][] {
  if (!funding) return [[1]];
  const [from, to] = [timeline[stop].day, timeline[stop + 1].day];
  const discounts = funding.discounts.upTo(to);
  return funding.step(to - from).map((row) => row.map((chance) => (chance * discounts[from]) / discounts[to]));
}

export function fill(place: Address, count: number, value: number): void {
  doubles.fill(value, place >> 3, (place >> 3) + count);
}

function addScaled(from: Address, to: Address, count: number, weight: number): void {
  for (let node = 0; node < count; node++) doubles[(to >> 3) + node] += weight * doubles[(from >> 3) + node];
}

/** State prices on the as-of date: all in today's regime. */
export function startPrices(space: Space, prices: Address): void {
  fill(prices, space.regimes, 0);
  doubles[(prices >> 3) + (space.funding?.regimes.current ?? 0)] = 1;
}
