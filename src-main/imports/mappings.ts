import { z } from 'zod';
import { name } from '../book/fields.ts';
import { NotFound } from '../failure.ts';
import { type FileAnswers, fileAnswers } from '../files/answers.ts';
import { keyOf } from '../files/cells/column.ts';
import type { Store } from '../store/store.ts';

/** How to read one system's tapes. It holds nothing that changes from month to month. */
export const tapeMapping = z.object({
  name,
  headings: z.array(z.string()),
  answers: fileAnswers.omit({ asOf: true, quoteDate: true, shared: true }),
});
export type TapeMapping = z.infer<typeof tapeMapping>;

const KIND = 'tape-mapping';
/** The share of headings that a tape must have in common with a mapping's. */
const LEAST_LIKENESS = 0.8;

export const listMappings = (store: Store): TapeMapping[] =>
  store.documents.list<TapeMapping>({}, KIND).map(({ body }) => body);

export function saveMapping(store: Store, mapping: TapeMapping): void {
  store.documents.put({}, KIND, mapping.name, tapeMapping.parse(mapping));
}

export const deleteMapping = (store: Store, mappingName: string): boolean =>
  store.documents.delete({}, KIND, mappingName);

/** A saved mapping's answers, under those that are given now. */
export function withMapping(store: Store, mappingName: string, given: FileAnswers): FileAnswers {
  const saved = store.documents.get<TapeMapping>({}, KIND, mappingName)?.answers;
  if (!saved) {
    const names = listMappings(store).map((mapping) => `"${mapping.name}"`);
    throw new NotFound(`There is no mapping named "${mappingName}". The store has ${names.join(', ') || 'none yet'}.`);
  }
  return {
    ...saved,
    ...Object.fromEntries(Object.entries(given).filter(([, answer]) => answer !== undefined)),
    map: { ...saved.map, ...given.map },
    set: { ...saved.set, ...given.set },
    unit: { ...saved.unit, ...given.unit },
    mapValue: [...(saved.mapValue ?? []), ...(given.mapValue ?? [])],
    skip: [...(saved.skip ?? []), ...(given.skip ?? [])],
  };
}

/** The saved mapping whose headings are most like these, if any is close and finds all its columns. */
export function likeliestMapping(
  mappings: readonly TapeMapping[],
  headings: readonly string[],
): TapeMapping | undefined {
  const own = new Set(headings.map(keyOf));
  const likeness = ({ headings: saved, answers }: TapeMapping): number => {
    const needed = [...Object.values(answers.map ?? {}), ...(answers.skip ?? []).map(({ column }) => column)];
    if (needed.some((heading) => saved.includes(heading) && !own.has(keyOf(heading)))) return 0;
    return saved.filter((heading) => own.has(keyOf(heading))).length / Math.max(saved.length, own.size);
  };
  return mappings.filter((mapping) => likeness(mapping) >= LEAST_LIKENESS).sort((a, b) => likeness(b) - likeness(a))[0];
}
