/** A thread may keep this much, or enough for all the bumps of the most paths that it has met. */
const LEAST_BUDGET_BYTES = 250e6;
const BUDGET_BYTES_A_PATH = 40e3;

const entries = new Map<string, { value: unknown; bytes: number }>();
let used = 0;
let budget = LEAST_BUDGET_BYTES;

/** Keeps paths for loans and bumps to share. Past a thread's budget, those unused for longest are dropped. */
export function kept<Value>(key: string, paths: number, bytesAPath: number, make: () => Value): Value {
  let entry = entries.get(key);
  if (entry) entries.delete(key);
  else {
    entry = { value: make(), bytes: paths * bytesAPath };
    used += entry.bytes;
    budget = Math.max(budget, paths * BUDGET_BYTES_A_PATH);
    for (const [oldKey, old] of entries) {
      if (used <= budget) break;
      entries.delete(oldKey);
      used -= old.bytes;
    }
  }
  entries.set(key, entry);
  return entry.value as Value;
}

const numbers = new WeakMap<object, number>();
let count = 0;

/** Stands for an immutable object in a key. */
export function numberOf(object: object): number {
  if (!numbers.has(object)) numbers.set(object, ++count);
  return numbers.get(object) ?? 0;
}
