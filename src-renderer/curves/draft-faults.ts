import { failureOf, messageOf } from '../api/refusal.ts';

/** Why a draft does not build. A fault in a list is named by its row, as the fields there have no room for words. */
export function draftFault(error: unknown): string | undefined {
  if (!error) return undefined;
  const [first] = failureOf(error)?.fields ?? [];
  if (!first) return messageOf(error);
  const row = first.path.split('.').at(1);
  return `${row === undefined ? '' : `Row ${Number(row) + 1}: `}${first.message}.`;
}
