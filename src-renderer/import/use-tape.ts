import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { FileAnswers } from '../../src-main/files/answers.ts';
import type { TapeMapping } from '../../src-main/imports/mappings.ts';
import { json } from '../api/client.ts';
import { finishJob } from '../api/jobs.ts';
import { usePortfolio } from '../api/portfolio.ts';
import { imports, READING } from './api.ts';

export const useMappings = () =>
  useQuery({ queryKey: ['tape mappings'], queryFn: () => json(imports.mappings.$get()) });

/** A tape's answers, its outline, and the preview that follows from them. A mapping that fits is applied at once. */
export function useTape(fileId: number) {
  const portfolio = usePortfolio();
  const [given, setGiven] = useState<FileAnswers>({});
  /** Undefined until the tape's headings have been seen. */
  const [mappingName, setMappingName] = useState<string | null>();
  const applyMapping = (mapping: TapeMapping | undefined) => {
    setMappingName(mapping?.name ?? null);
    setGiven({ ...mapping?.answers, asOf: given.asOf, sheet: given.sheet ?? mapping?.answers.sheet });
  };

  const outline = useQuery({
    ...READING,
    queryKey: ['tape outline', fileId, given],
    queryFn: () => json(imports.tape.outline.$post({ json: { fileId, answers: given } })),
  });
  if (mappingName === undefined && outline.data) {
    if (outline.data.suggested) applyMapping(outline.data.suggested);
    else setMappingName(null);
  }

  const request = { fileId, portfolioId: portfolio.id, answers: given };
  const preview = useQuery({
    ...READING,
    enabled: mappingName !== undefined,
    queryKey: ['tape preview', request],
    queryFn: ({ signal }) => finishJob(json(imports.tape.preview.$post({ json: request })), signal),
  });
  return {
    request,
    answers: given,
    setAnswers: setGiven,
    mappingName: mappingName ?? null,
    applyMapping,
    outline,
    preview,
  };
}
