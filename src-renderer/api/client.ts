import type { Hono } from 'hono';
import { type ClientResponse, hc } from 'hono/client';
import type { Failure } from '../../src-main/failure.ts';
import { download } from '../components/download.ts';
import { Refused } from './refusal.ts';

/** The browser host serves the page under its token. Electron has none, and ignores it. */
const token = location.pathname.split('/')[1];

const STOPPED = 'Loanbook is not answering. Start it again, and open the address that it prints.';

/** `fetch` with the token. Anything but success is thrown as `Refused`. */
export async function apiFetch(address: RequestInfo | URL, init?: RequestInit): Promise<Response> {
  const headers = new Headers(init?.headers);
  headers.set('Authorization', `Bearer ${token}`);
  const response = await fetch(address, { ...init, headers }).catch((error: unknown) => {
    throw init?.signal?.aborted ? error : new Refused({ kind: 'refusal', message: STOPPED });
  });
  if (response.ok) return response;
  const failure = (await response.json().catch(() => undefined)) as Failure | undefined;
  throw new Refused(failure?.message ? failure : { kind: 'bug', message: `${response.status} ${response.statusText}` });
}

/** A typed client for one router: `clientFor<typeof riskRoutes>('risk')`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the bound that hc itself asks for
export const clientFor = <Routes extends (...services: never[]) => Hono<any, any, any>>(mount: string) =>
  hc<ReturnType<Routes>>(`/api/${mount}`, { fetch: apiFetch });

type Success<Answer> =
  Answer extends ClientResponse<infer Body, infer Status>
    ? [Extract<Status, 200 | 201 | 202>] extends [never]
      ? never
      : Body
    : never;

export async function json<Answer extends { json(): Promise<unknown> }>(request: Promise<Answer>) {
  return (await (await request).json()) as Success<Answer>;
}

export async function downloadFrom(request: Promise<{ blob(): Promise<Blob> }>, fileName: string): Promise<void> {
  download(await (await request).blob(), fileName);
}
