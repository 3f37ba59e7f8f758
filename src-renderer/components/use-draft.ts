import { useState } from 'react';

const unsaved = new Map<string, object>();

/** Changes laid over a saved record. They are kept under `key` while the user looks at other screens. */
export function useDraft<Shape extends object>(key: string, saved: Shape) {
  const [changes, setChanges] = useState<Partial<Shape>>(() => unsaved.get(key) ?? {});
  const keep = (next: Partial<Shape>) => {
    unsaved.set(key, next);
    setChanges(next);
  };
  const fields = Object.keys(changes) as (keyof Shape)[];
  return {
    draft: { ...saved, ...changes } as Shape,
    changes,
    dirty: fields.some((field) => JSON.stringify(changes[field]) !== JSON.stringify(saved[field])),
    change: (patch: Partial<Shape>) => keep({ ...unsaved.get(key), ...patch }),
    discard: () => keep({}),
  };
}

/** Starts the draft under `key` from `changes`, before its form is shown. */
export function seedDraft(key: string, changes: object): void {
  unsaved.set(key, changes);
}

export const forgetDrafts = (): void => unsaved.clear();
