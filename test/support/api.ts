import { setTimeout } from 'node:timers/promises';
import { afterAll } from 'vitest';
import { createApp } from '../../src-main/api/app.ts';
import { createServices, type Services } from '../../src-main/services.ts';

/** Calls the API in this process. Paths leave out /api. Bytes and text are sent as they are, anything else as JSON. */
export function apiOf(services: Services) {
  const app = createApp(services);

  async function send(method: string, path: string, body?: unknown): Promise<Response> {
    if (body === undefined || typeof body === 'string' || body instanceof Uint8Array)
      return app.request(`/api${path}`, { method, body: body as BodyInit });
    return app.request(`/api${path}`, {
      method,
      body: JSON.stringify(body),
      headers: { 'Content-Type': 'application/json' },
    });
  }

  const answerOf = (method: string) => async (path: string, body?: unknown) => {
    const response = await send(method, path, body);
    if (!response.ok) throw new Error(`${method} ${path} gave ${response.status}: ${await response.text()}`);
    return response.json();
  };
  const [get, post, put, patch, remove] = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'].map(answerOf);

  /** The `Failure` and the status of a request that must fail. */
  async function failure(method: string, path: string, body?: unknown) {
    const response = await send(method, path, body);
    if (response.ok) throw new Error(`${method} ${path} was not refused.`);
    return { status: response.status, ...(await response.json()) };
  }

  /** Starts a job, and waits for its result. */
  async function job(path: string, body?: unknown) {
    let state = await post(path, body);
    while (state.status === 'running') state = await setTimeout(5).then(() => get(`/jobs/${state.id}`));
    if (state.status !== 'done') throw new Error(`${path} ${state.status}: ${state.error?.message}`);
    return state.result;
  }

  return { services, send, get, post, put, patch, delete: remove, failure, job };
}

/** The API on a throw-away store, for one test file. Call it outside any test. */
export function throwAwayApi() {
  const services = createServices({ throwAway: true, inProcess: true, threads: 1 });
  afterAll(() => services.close());
  return apiOf(services);
}
