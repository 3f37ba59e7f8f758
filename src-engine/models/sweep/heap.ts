import { Refusal } from '../../refusal.ts';
import { KERNEL_BYTES } from './kernel.generated.ts';

/** A place in the kernel's memory, in bytes. Its index in `doubles` is `address >> 3`. */
export type Address = number;

type Carry<Extra extends number[]> = (
  rows: Address,
  taps: number,
  rowCount: number,
  source: Address,
  sourceFirst: number,
  sourceCount: number,
  target: Address,
  scale: number,
  ...extra: Extra
) => void;

/** Described where they are written, in kernel.as.ts. */
interface Kernel {
  carryLineBack: Carry<[base: number]>;
  carryLineForward: Carry<[]>;
  carryPlaneBack: Carry<[lanes: number]>;
  carryPlaneForward: Carry<[lanes: number]>;
  weighHolding(gains: Address, weights: Address, count: number, stride: number): void;
  stepLineBack(
    rows: Address,
    taps: number,
    first: number,
    count: number,
    later: Address,
    laterFirst: number,
    laterCount: number,
    values: Address,
    scale: number,
    due: number,
    cost: number,
    waiting: number,
    weights: Address,
  ): number;
  exercise(values: Address, gains: Address, weights: Address, count: number): number;
}

export const GRID_TOO_LARGE =
  "The loan's grid is too large to hold. Use a one-factor model, a shorter term or a faster mean reversion.";
/** The kernel's working lines hold this many nodes on each side of zero, and as many again for a row's reach. */
export const FARTHEST_NODE = 16_000;

const MEBIBYTE = 2 ** 20;
const PAGE_BYTES = 2 ** 16;

// The memory never grows, so views of it stay valid. Pages that are never touched cost nothing.
const HEAP_BYTES = 384 * MEBIBYTE;
const memory = new WebAssembly.Memory({ initial: HEAP_BYTES / PAGE_BYTES, maximum: HEAP_BYTES / PAGE_BYTES });

export const kernel = new WebAssembly.Instance(new WebAssembly.Module(KERNEL_BYTES), { env: { memory } })
  .exports as unknown as Kernel;
export const doubles = new Float64Array(memory.buffer);
export const integers = new Int32Array(memory.buffer);

/** A part of the kernel's memory that is handed out in order and freed all at once. */
class Arena {
  private readonly start: Address;
  private readonly end: Address;
  private next: Address;

  constructor(start: Address, end: Address) {
    this.start = this.next = start;
    this.end = end;
  }

  get usedMebibytes(): number {
    return (this.next - this.start) / MEBIBYTE;
  }

  take(doubleCount: number): Address {
    const address = this.next;
    // Four spare doubles, because the kernel reads a plane in groups of four.
    const next = address + 16 * Math.ceil(doubleCount / 2 + 2);
    if (!(next <= this.end)) throw new Refusal(GRID_TOO_LARGE);
    this.next = next;
    return address;
  }

  free(): void {
    this.next = this.start;
  }
}

/** Two lines whose addresses are those of node 0. The first mebibyte is the kernel's own. */
export const LINES: readonly Address[] = [1.25 * MEBIBYTE, 1.75 * MEBIBYTE].map(Math.trunc);
export const operatorArena = new Arena(2 * MEBIBYTE, 96 * MEBIBYTE);
export const sweepArena = new Arena(96 * MEBIBYTE, HEAP_BYTES);
