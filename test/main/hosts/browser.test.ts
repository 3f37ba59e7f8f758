import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { type IncomingMessage, request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, expect, test } from 'vitest';
import { startBrowserHost } from '../../../src-main/hosts/browser/server.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { smallBooks } from '../../support/small-book.ts';

const scratch = scratchFolder();
mkdirSync(join(scratch.path, 'window/assets'), { recursive: true });
scratch.file('window/index.html', '<title>Loanbook</title>');
scratch.file('window/assets/index-a1.js', 'start();');
const outside = scratch.file('private.txt', 'not for the window');

const { services, store } = smallBooks();
const host = await startBrowserHost(services, 0, join(scratch.path, 'window'));
afterAll(() => host.close());
const { hostname, port, origin, pathname: root } = new URL(host.address);
const bearer = { Authorization: `Bearer ${root.slice(1, -1)}` };

/** Always to this test's own server. Unlike `fetch`, it sends the path and the Host header as they are written. */
async function ask(path: string, headers: Record<string, string> = {}, body?: string) {
  const method = body === undefined ? 'GET' : 'POST';
  const sent = request({ hostname, port, path, method, headers: { 'Content-Type': 'application/json', ...headers } });
  const [response] = (await once(sent.end(body), 'response')) as [IncomingMessage];
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

test('it serves its page, its files and the API to a holder of the token, on the loopback address', async () => {
  expect(hostname).toBe('127.0.0.1');
  expect(await ask(root)).toMatchObject({ status: 200, body: '<title>Loanbook</title>' });
  expect(await ask(root.slice(0, -1))).toMatchObject({ status: 308, headers: { location: root } });
  expect((await ask(`${root}assets/index-a1.js`)).headers['content-type']).toContain('javascript');
  expect(await ask('/api/portfolios', { ...bearer, Origin: origin })).toMatchObject({ status: 200, body: '[]' });
  expect(await ask(root, { Host: `localhost:${port}` })).toMatchObject({ status: 200 });
});

test("a request with no token, or another launch's, is refused", async () => {
  const other = await startBrowserHost(services);
  await other.close();
  const otherRoot = new URL(other.address).pathname;
  for (const path of ['/', '/index.html', '/api/portfolios', '//api/portfolios', otherRoot, root.slice(0, -2)])
    expect((await ask(path)).status, path).toBe(401);
  for (const Authorization of ['Bearer ', `Bearer ${otherRoot.slice(1, -1)}`])
    expect((await ask('/api/portfolios', { Authorization }, '{"name":"Planted"}')).status).toBe(401);
  expect(store.portfolios.list()).toEqual([]);
});

test.each<Record<string, string>>([
  { Host: `other.example:${port}` },
  { Host: `127.0.0.1.other.example:${port}` },
  { Host: '127.0.0.1:1' },
  { Origin: 'https://other.example' },
  { Origin: 'http://127.0.0.1:1' },
  { Origin: 'null' },
])('the token does not excuse %o', async (headers) => {
  expect((await ask('/api/portfolios', { ...bearer, ...headers }, '{"name":"Planted"}')).status).toBe(403);
  expect((await ask(root, headers)).status).toBe(403);
  expect(store.portfolios.list()).toEqual([]);
});

test.each([
  '../private.txt',
  'assets/../../private.txt',
  'assets/%2e%2e/%2e%2e/private.txt',
  'assets/..%2f..%2fprivate.txt',
  'assets/..%5c..%5cprivate.txt',
  'assets/%252e%252e%252f%252e%252e%252fprivate.txt',
  'assets/',
  'index.html%00',
  encodeURI(outside),
])('nothing is served at %s', async (path) => {
  expect((await ask(root + path, bearer)).status).toBeOneOf([400, 404]);
});

test('pages, answers and refusals carry a policy that allows no inline script and no other host', async () => {
  for (const path of ['', 'api/portfolios', 'api/portfolios/77', 'nowhere']) {
    const { headers } = await ask(root + path);
    const policy = String(headers['content-security-policy']).split('; ');
    expect(policy).toEqual(expect.arrayContaining(["default-src 'none'", "script-src 'self'", "connect-src 'self'"]));
    expect(policy.join()).not.toMatch(/https?:|\*|unsafe-eval/);
    expect(headers).toMatchObject({ 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' });
    expect(headers).not.toHaveProperty('access-control-allow-origin');
  }
});

test('a malformed request gets a reason', async () => {
  for (const body of ['{"name":', '{"name":7}', '{"name":"  "}']) {
    const answer = await ask('/api/portfolios', bearer, body);
    expect([answer.status, JSON.parse(answer.body).kind]).toEqual([400, 'invalid']);
  }
});

test('a port that is taken is refused', async () => {
  await expect(startBrowserHost(services, Number(port))).rejects.toThrow(`Port ${port} is in use`);
});
