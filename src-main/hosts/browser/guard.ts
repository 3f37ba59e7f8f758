import { timingSafeEqual } from 'node:crypto';
import type { Failure } from '../../failure.ts';

type Respond = (request: Request) => Response | Promise<Response>;

const OWN_NAMES = ['127.0.0.1', 'localhost'];

const refuse = (status: number, message: string): Response =>
  Response.json({ kind: 'refusal', message } satisfies Failure, { status, headers: { 'Cache-Control': 'no-store' } });

function isSame(given: string, secret: string): boolean {
  const [one, other] = [Buffer.from(given), Buffer.from(secret)];
  return one.length === other.length && timingSafeEqual(one, other);
}

/**
 * Lets through only the page that this launch opened. Each request carries the token: the window's files as the first
 * part of their path, and calls to the API as a bearer token. The Host and Origin checks keep out other sites' pages.
 */
export function guarded(respond: Respond, token: string, port: () => number): Respond {
  return (request) => {
    const host = request.headers.get('Host');
    const origin = request.headers.get('Origin');
    const isOwnHost = OWN_NAMES.some((name) => host === `${name}:${port()}`);
    if (!isOwnHost || (origin !== null && origin !== `http://${host}`))
      return refuse(403, 'Loanbook answers only its own page, at the address that it printed.');

    const url = new URL(request.url);
    const [, first, ...rest] = url.pathname.split('/');
    if (isSame(first, token)) {
      if (rest.length === 0) return new Response(null, { status: 308, headers: { Location: `/${token}/` } });
      url.pathname = `/${rest.join('/')}`;
      const { method, headers, body } = request;
      return respond(new Request(url, { method, headers, body, duplex: 'half' } as RequestInit));
    }
    if (isSame(request.headers.get('Authorization') ?? '', `Bearer ${token}`)) return respond(request);
    return refuse(401, 'This address is not the one of this launch. Open the whole address that Loanbook printed.');
  };
}
