import { keepPreviousData, useMutation } from '@tanstack/react-query';
import { useEffect } from 'react';
import type { importRoutes } from '../../src-main/api/imports.ts';
import type { FileAnswers } from '../../src-main/files/answers.ts';
import type { Ask } from '../../src-main/files/question.ts';
import { apiFetch, clientFor } from '../api/client.ts';
import { failureOf } from '../api/refusal.ts';

export const imports = clientFor<typeof importRoutes>('imports');

export interface SentFile {
  fileId: number;
  name: string;
}

/** The props of a control that changes how a file is read. */
export interface Answering {
  answers: FileAnswers;
  onChange(answers: FileAnswers): void;
}

/** For a reading of a file: the last one stays in view while the next is made, and none is kept for later. */
export const READING = { gcTime: 0, placeholderData: keepPreviousData };

/** The question that a refusal asks, if it asks one. */
export const askOf = (error: unknown): Ask | undefined => failureOf(error)?.details?.ask as Ask | undefined;

async function send(file: File): Promise<SentFile> {
  await imports.files.fits.$get({ query: { name: file.name, size: String(file.size) } });
  const address = `/api/imports/files?${new URLSearchParams({ name: file.name })}`;
  // Bytes, since Electron may lose a File that is sent to a custom scheme.
  const body = await file.arrayBuffer();
  return (await (await apiFetch(address, { method: 'POST', body })).json()) as SentFile;
}

/** Sends a file to the main process, which keeps it until it is replaced or the component goes. */
export function useUpload() {
  const upload = useMutation({ mutationFn: send });
  const fileId = upload.data?.fileId;
  useEffect(() => {
    if (fileId === undefined) return;
    return () => void imports.files[':fileId'].$delete({ param: { fileId: String(fileId) } }).catch(() => {});
  }, [fileId]);
  return upload;
}
