import { matchMoments } from '../../math/match-moments.ts';
import { orthonormalPolynomials } from '../../math/orthonormal.ts';
import { DAYS_A_YEAR } from '../../time/day.ts';
import type { Factor } from '../factors/factor.ts';
import { type Address, doubles, integers, operatorArena } from './heap.ts';

/** Grids are spaced for these step lengths, in days. Each is a level; level 0 is today's single node. */
export const LEVEL_DAYS = [0, 1, 2, 3, 4, 6, 9, 13, 19, 28, 42, 59, 89];
const COARSEST = LEVEL_DAYS.length - 1;
const LEVEL_OF_DAYS = Array.from({ length: LEVEL_DAYS[COARSEST] }, (_, days) =>
  LEVEL_DAYS.findLastIndex((least) => least <= days),
);

/** The coarsest level that resolves a step of `days`. */
export const levelFor = (days: number): number => (days < LEVEL_OF_DAYS.length ? LEVEL_OF_DAYS[days] : COARSEST);

/** Node spacing, in standard deviations of the level's step. Sums over a normal density this fine are exact to 1e-8. */
const SPACING = 1;
/** Half a row's reach, in standard deviations. The moments of what lies beyond are matched by the weights within. */
const ROW_REACH = 4.15;
const FEWEST_TAPS = 10;
const ROW_HEADER = 2;

export const OUTLOOK = { discount: 0, centre: 1, width: 2, pull: 3, duration: 4, columns: 5 } as const;

/**
 * The banded matrix that carries values back over one length of step, from one level's nodes to another's.
 * Order n weighs each move by the nth orthonormal polynomial of its size, which is how two factors are correlated.
 */
export class Operator {
  readonly taps: number;
  /** In doubles. */
  readonly rowLength: number;
  private readonly grid: FactorGrid;
  private readonly years: number;
  private readonly fromLevel: number;
  private readonly toLevel: number;
  private start: Address = 0;
  private first = 0;
  private count = 0;
  /** Working lists, with one entry for each of a row's weights. */
  private readonly distances: number[] = [];
  private readonly standardised: number[] = [];
  private readonly bell: number[] = [];

  constructor(grid: FactorGrid, days: number, fromLevel: number, toLevel: number) {
    this.grid = grid;
    this.years = days / DAYS_A_YEAR;
    this.fromLevel = fromLevel;
    this.toLevel = toLevel;
    const reach = (ROW_REACH * grid.factor.stepWidth(this.years)) / grid.spacings[toLevel];
    this.taps = Math.max(2 * Math.ceil(reach), FEWEST_TAPS);
    this.rowLength = ROW_HEADER + this.taps;
  }

  /** The rows for nodes `first` to `last`, which are built if need be. Higher orders follow `orderBytes` apart. */
  rows(first: number, last: number): Address {
    if (first < this.first || last >= this.first + this.count) this.build(first, last);
    return this.start + 8 * this.rowLength * (first - this.first);
  }

  get orderBytes(): number {
    return 8 * this.rowLength * this.count;
  }

  private build(first: number, last: number): void {
    const { grid, rowLength } = this;
    const old = { index: this.start >> 3, first: this.first, count: this.count };
    if (old.count > 0) [first, last] = [Math.min(first, old.first), Math.max(last, old.first + old.count - 1)];
    const spare = this.fromLevel === 0 ? 0 : (last - first) >> 2;
    first = Math.max(first - spare, grid.lowestNode);
    const count = last + spare - first + 1;
    this.start = operatorArena.take(count * rowLength * grid.orders);
    this.first = first;
    this.count = count;
    for (let node = first; node < first + count; node++) {
      const index = (this.start >> 3) + (node - first) * rowLength;
      if (node < old.first || node >= old.first + old.count) this.writeRow(node, index);
      else {
        for (let order = 0; order < grid.orders; order++) {
          const from = old.index + (order * old.count + node - old.first) * rowLength;
          integers.copyWithin(2 * (index + order * count * rowLength), 2 * from, 2 * (from + rowLength));
        }
      }
    }
  }

  private writeRow(node: number, index: number): void {
    const { grid, taps } = this;
    const spacing = grid.spacings[this.toLevel];
    const move = grid.factor.transition(grid.coordinate(this.fromLevel, node), this.years);
    const first = Math.max(Math.floor(move.centre / spacing) - taps / 2 + 1, grid.lowestNode);
    const { distances, standardised, bell } = this;
    for (let tap = 0; tap < taps; tap++) {
      const coordinate = (first + tap) * spacing;
      const distance = (distances[tap] = (coordinate - move.centre) / move.width);
      standardised[tap] = move.standardise(coordinate);
      bell[tap] = move.likelihood ? move.likelihood(coordinate, spacing) : Math.exp(-0.5 * distance * distance);
    }
    const chances = matchMoments(standardised, bell, move.moments);
    const shapes = grid.orders > 1 ? orthonormalPolynomials(distances, chances, grid.orders - 1) : [];
    for (let order = 0; order < grid.orders; order++, index += this.count * this.rowLength) {
      integers[2 * index] = first;
      doubles[index + 1] = move.discount;
      for (let tap = 0; tap < taps; tap++) {
        const shape = order === 0 ? 1 : (shapes.at(order)?.[tap] ?? 0);
        doubles[index + ROW_HEADER + tap] = move.discount * chances[tap] * shape;
      }
    }
  }
}

/** One factor's grids and operators, which every loan and bump with the same parameters shares. */
export class FactorGrid {
  readonly factor: Factor;
  readonly orders: number;
  readonly spacings: number[];
  readonly lowestNode: number;
  /** By days, then by the pair of levels. */
  private readonly operators: (Operator | undefined)[][] = [];
  private outlooks = new Float64Array(0);

  constructor(factor: Factor, orders: number, fineness: number) {
    this.factor = factor;
    this.orders = orders;
    this.spacings = LEVEL_DAYS.map((days) => {
      const spacing = SPACING * factor.stepWidth(days / DAYS_A_YEAR);
      return Math.min(spacing, Math.max(factor.widestSpacing, spacing / 4)) / fineness;
    });
    this.lowestNode = factor.floor === 0 ? 0 : -(2 ** 30);
  }

  coordinate(level: number, node: number): number {
    return level === 0 ? this.factor.origin : node * this.spacings[level];
  }

  operator(days: number, fromLevel: number, toLevel: number): Operator {
    while (this.operators.length <= days) this.operators.push([]);
    const byLevels = this.operators[days];
    const pair = fromLevel * LEVEL_DAYS.length + toLevel;
    while (byLevels.length <= pair) byLevels.push(undefined);
    return (byLevels[pair] ??= new Operator(this, days, fromLevel, toLevel));
  }

  /** A flat table of outlooks, by day and then by `OUTLOOK`'s columns. Call `fillOutlook` for a day whose discount is 0. */
  outlooksUpTo(lastDay: number): Float64Array {
    if (this.outlooks.length <= lastDay * OUTLOOK.columns) {
      const outlooks = new Float64Array(Math.ceil(1.5 * (lastDay + 1)) * OUTLOOK.columns);
      outlooks.set(this.outlooks);
      this.outlooks = outlooks;
    }
    return this.outlooks;
  }

  fillOutlook(day: number): void {
    const { discount, centre, width, pull, duration } = this.factor.outlook(day);
    this.outlooks.set([discount, centre, width, pull, duration], day * OUTLOOK.columns);
  }
}
