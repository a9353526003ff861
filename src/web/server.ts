import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError } from '../input-error';
import { Access, Refusal } from './access';
import { Cursor } from './cursor';
import { feed } from './feed';
import { type Page, pageOf } from './html';
import { type Controls, OperatorCommands } from './operator-commands';
import { settingOf } from './report';
import { MOST_FILE_BYTES, type Reply, type Setting, type Tiles } from './scene';
import { Watch } from './watch';

export const DEFAULT_HOST = '127.0.0.1';
const MOST_ORDER_BYTES = 64 * 2 ** 10;
const MOST_VIEWERS = 16;
const MOST_CONNECTIONS = 128;
const BATCH = 2000;

const LISTEN_FAULTS: Record<string, string> = {
  EADDRINUSE: 'another program uses that port',
  EACCES: 'no permission to use that port',
  EADDRNOTAVAIL: 'that is not an address of this machine',
  ENOTFOUND: 'that is not a name of this machine',
};

export interface PageOptions {
  title: string;
  /** 0 takes any free one. */
  port: number;
  /** The address to listen on. Default: loopback. */
  host?: string;
  token?: string;
  tiles?: Tiles;
}

async function bodyOf(request: IncomingMessage, mostBytes: number): Promise<Buffer> {
  const tooLarge = new Refusal(413, `no more than ${mostBytes} bytes are taken`);
  if (Number(request.headers['content-length']) > mostBytes) throw tooLarge;
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if ((bytes += chunk.length) > mostBytes) throw tooLarge;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function reply(response: ServerResponse, status: number, body: Reply): void {
  response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body));
}

/**
 * Serves the operator's page over a dispatcher.
 *
 * @example
 * const page = new PageServer({ mission, dispatcher, send }, { title: 'Survey', port: 8080 });
 * console.log(await page.listen());
 */
export class PageServer {
  private readonly http = createServer((request, response) => void this.serve(request, response));
  private readonly access: Access;
  private readonly watch: Watch;
  private readonly commands: OperatorCommands;
  private readonly page: Page;
  private readonly setting: Setting;
  private viewers = 0;
  private busy = false;

  constructor(
    controls: Controls,
    private readonly options: PageOptions,
  ) {
    const { title, host = DEFAULT_HOST, token, tiles } = options;
    this.access = new Access(host, token);
    this.watch = new Watch(controls.dispatcher, controls.mission);
    this.commands = new OperatorCommands(controls, this.watch);
    this.page = pageOf({ tiles });
    this.setting = { ...settingOf('live', title, controls.mission), tiles };
    this.http.maxConnections = MOST_CONNECTIONS;
  }

  /** Resolves to the page's address. */
  async listen(): Promise<string> {
    const { port, host = DEFAULT_HOST } = this.options;
    try {
      await once(this.http.listen(port, host), 'listening');
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException;
      const cause = LISTEN_FAULTS[code] ?? message;
      throw new InputError(`${host}:${port}`, `cannot serve the page: ${cause}`);
    }
    return this.access.address((this.http.address() as AddressInfo).port);
  }

  close(): void {
    this.http.close();
    this.http.closeAllConnections();
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeader('Content-Security-Policy', `${this.page.policy}; frame-ancestors 'none'`);
    response.setHeader('X-Content-Type-Options', 'nosniff');
    response.setHeader('Referrer-Policy', 'strict-origin');
    response.setHeader('Cache-Control', 'no-store');
    try {
      const url = URL.parse(request.url ?? '', 'http://localhost');
      if (!url) throw new Refusal(400, 'this is not an address');
      this.access.check(request, url);
      await this.answer(request, url, response);
    } catch (error) {
      if (response.headersSent) return void response.destroy();
      // The rest of a refused body is not worth reading.
      response.setHeader('Connection', 'close');
      const status = error instanceof Refusal ? error.status : 500;
      reply(response, status, { message: (error as Error).message });
    }
  }

  private async answer(
    request: IncomingMessage,
    url: URL,
    response: ServerResponse,
  ): Promise<void> {
    switch (`${request.method} ${url.pathname}`) {
      case 'GET /':
        response.writeHead(200, { 'Content-Type': 'text/html; charset=utf-8' }).end(this.page.html);
        return;
      case 'GET /updates':
        return this.stream(response);
      case 'POST /orders': {
        const body = await bodyOf(request, MOST_ORDER_BYTES);
        return reply(response, 200, await this.commands.obey(body.toString()));
      }
      case 'POST /files':
        return this.alone(async () => {
          const name = url.searchParams.get('name')?.slice(-100) || 'file';
          const bytes = await bodyOf(request, MOST_FILE_BYTES);
          reply(response, 200, await this.commands.load({ name, bytes }));
        });
      case 'GET /missions.zip':
        return this.alone(async () => {
          const zip = await this.commands.missions();
          response.writeHead(200, { 'Content-Type': 'application/zip' }).end(zip);
        });
      default:
        throw new Refusal(404, 'there is nothing here');
    }
  }

  private async stream(response: ServerResponse): Promise<void> {
    if (this.viewers >= MOST_VIEWERS) throw new Refusal(503, `${MOST_VIEWERS} pages are open`);
    this.viewers++;
    response.once('close', () => this.viewers--);
    response.writeHead(200, { 'Content-Type': 'application/x-ndjson' });
    await feed(response, new Cursor(this.watch, this.setting, BATCH));
  }

  /** Files take a core and much memory, which the solver needs. Orders never wait for them. */
  private async alone(work: () => Promise<void>): Promise<void> {
    if (this.busy) throw new Refusal(503, 'another file is being handled; try again');
    this.busy = true;
    await work().finally(() => (this.busy = false));
  }
}
