// Who may use the page.
import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isIPv4, isIPv6 } from 'node:net';
import { hostname } from 'node:os';

/** A request that is turned down, with the HTTP status that says so. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

function isLoopback(host: string): boolean {
  return host === 'localhost' || host === '::1' || (isIPv4(host) && host.startsWith('127.'));
}

function inUrl(host: string): string {
  return isIPv6(host) ? `[${host}]` : host.toLowerCase();
}

/** Digests have one length, whatever the length of the guess. */
function sameSecret(a: string, b: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(a), digest(b));
}

export class Access {
  private readonly token?: string;
  private readonly names: string[];

  /** Beyond loopback there is always a token: one is made if none is `given`. */
  constructor(
    private readonly host: string,
    private readonly given?: string,
  ) {
    const local = isLoopback(host);
    this.token = given || (local ? undefined : randomBytes(18).toString('base64url'));
    const own = local ? [] : [hostname(), `${hostname()}.local`];
    this.names = ['localhost', '127.0.0.1', '::1', host, ...own].map(inUrl);
  }

  /** Fit for a log: it holds the token only if nobody could know it otherwise. */
  address(port: number): string {
    const host = ['0.0.0.0', '::'].includes(this.host) ? hostname() : this.host;
    const query = this.token && !this.given ? `?token=${this.token}` : '';
    return `http://${inUrl(host)}:${port}/${query}`;
  }

  /** Throws a `Refusal` unless the request may go on. */
  check({ headers, socket }: Pick<IncomingMessage, 'headers' | 'socket'>, url: URL): void {
    const host = headers.host?.toLowerCase() ?? '';
    const reached = inUrl(socket.localAddress?.replace(/^::ffff:/, '') ?? this.host);
    // Any port will do, so that a tunnel works. A rebound DNS name does not.
    if (![...this.names, reached].includes(host.replace(/:\d+$/, ''))) {
      throw new Refusal(403, 'this host name is not ours');
    }
    const { origin = `http://${host}`, 'sec-fetch-site': site = 'none' } = headers;
    // Another site may link to the page, and no more.
    const borrowed = url.pathname !== '/' && site !== 'none' && site !== 'same-origin';
    if (borrowed || origin.replace(/^https?:\/\//, '') !== host) {
      throw new Refusal(403, 'requests from other sites are refused');
    }
    const offered = headers.authorization?.replace(/^Bearer /, '') ?? url.searchParams.get('token');
    if (this.token && !sameSecret(offered ?? '', this.token)) {
      throw new Refusal(401, 'this page needs its token: add ?token=... to the address');
    }
  }
}
