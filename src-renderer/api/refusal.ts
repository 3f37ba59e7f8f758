import type { Failure } from '../../src-main/failure.ts';

/** A request that the main process turned down, or could not finish. */
export class Refused extends Error {
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(failure.message);
    this.failure = failure;
  }
}

export const failureOf = (error: unknown): Failure | undefined =>
  error instanceof Refused ? error.failure : undefined;

export function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return (failureOf(error)?.kind ?? 'bug') === 'bug' && error instanceof Error
    ? `A fault in Loanbook stopped this: ${message}`
    : message;
}

/** The first message for each field, by its dotted path less `prefix`. */
export function fieldErrors(fields: Failure['fields'], prefix = ''): Map<string, string> {
  return new Map(
    fields
      ?.toReversed()
      .map(({ path, message }) => [path.startsWith(prefix) ? path.slice(prefix.length) : path, message]),
  );
}
