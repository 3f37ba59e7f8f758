import { Refusal } from '../refusal.ts';

/** Prices say nothing about default unless something is lost by it. */
export function requireLossOnDefault(recovery: number): void {
  if (recovery >= 1) {
    throw new Refusal(
      'With a recovery of 100% nothing is lost on default, so prices say nothing about its probability. Give a lower recovery.',
    );
  }
  if (!(recovery >= 0)) throw new Refusal('A recovery cannot be negative.');
}
