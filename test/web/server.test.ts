import assert from 'node:assert/strict';
import { once } from 'node:events';
import { type IncomingMessage, type OutgoingHttpHeaders, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { Access } from '../../src/web/access';
import { MOST_FILE_BYTES } from '../../src/web/scene';
import { mission, target, vehicle } from '../support/missions';
import { type Station, useStations } from './station';

const RECALL = JSON.stringify({ type: 'command', command: 'recall' });
const survey = () => mission([vehicle('alpha')], [target('mast', 100, 0)]);

/** With a body it is a POST. Unlike `fetch`, this sends whatever headers it is given. */
async function ask(
  station: Station,
  path: string,
  headers: OutgoingHttpHeaders = {},
  body?: string,
) {
  const method = body === undefined ? 'GET' : 'POST';
  const sent = request(station.address + path, { method, headers, agent: false }).end(body);
  const [response] = (await once(sent, 'response')) as [IncomingMessage];
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

describe("the page's server", () => {
  const open = useStations();

  it('listens on loopback, and lets only its own code run', async () => {
    const station = await open(survey());
    assert.match(station.address, /^http:\/\/127\.0\.0\.1:\d+\/$/);
    const policy = String((await ask(station, '')).headers['content-security-policy']);
    assert.match(
      policy,
      /^default-src 'none'; script-src 'sha256-[^' ]+';.*frame-ancestors 'none'/,
    );
    assert.doesNotMatch(policy, /unsafe|\*/);
  });

  it('refuses a foreign Host or Origin', async () => {
    const station = await open(survey());
    for (const headers of [
      { host: `other.example:${station.port}` },
      { host: 'localhost.other.example' },
      { origin: 'http://other.example' },
      { origin: `http://127.0.0.1:${station.port + 1}` },
      { origin: 'null' },
      { 'sec-fetch-site': 'cross-site' },
    ]) {
      assert.equal((await ask(station, 'orders', headers, RECALL)).status, 403);
      assert.equal((await ask(station, 'updates', headers)).status, 403);
    }
    assert.deepEqual(station.ids('alpha'), ['mast']);
    const tunnel = { host: 'localhost:9000', origin: 'http://localhost:9000' };
    assert.equal((await ask(station, 'orders', tunnel, RECALL)).status, 200);
    assert.deepEqual(station.ids('alpha'), []);
  });

  it('asks for its token everywhere, and keeps it out of its address', async () => {
    const station = await open(survey(), { token: 'open-sesame' });
    assert.doesNotMatch(station.address, /sesame/);
    for (const path of ['', 'updates', 'missions.zip', '?token=open', '?token=open-sesame2']) {
      assert.equal((await ask(station, path)).status, 401);
    }
    assert.equal((await ask(station, 'orders', {}, RECALL)).status, 401);
    assert.equal((await ask(station, '', { authorization: 'Bearer open-sesame' })).status, 200);
  });

  it('makes a token of its own beyond loopback', () => {
    for (const host of ['0.0.0.0', '::', '192.0.2.7', '127.example']) {
      const access = new Access(host);
      const visitor = {
        headers: { host: '192.0.2.7:80' },
        socket: { localAddress: '::ffff:192.0.2.7' },
      };
      const address = new URL(access.address(80));
      assert.notEqual(address.href, new URL(new Access(host).address(80)).href);
      access.check(visitor as IncomingMessage, address);
      assert.throws(() => access.check(visitor as IncomingMessage, new URL('/', address)), /token/);
    }
  });

  it('bounds bodies, whether or not they state their size', async () => {
    const station = await open(survey());
    const [stated, chunked] = [
      { 'content-length': MOST_FILE_BYTES + 1 },
      { 'transfer-encoding': 'chunked' },
    ];
    assert.equal((await ask(station, 'files', stated, '')).status, 413);
    assert.equal((await ask(station, 'orders', chunked, RECALL.padEnd(2 ** 16 + 1))).status, 413);
    assert.deepEqual(station.ids('alpha'), ['mast']);
  });

  it('says what is wrong with an order, and takes no telemetry', async () => {
    const station = await open(survey());
    for (const [order, cause] of [
      [{ type: 'battery', vehicle: 'alpha', percentage: 0 }, /not an order/],
      [{ type: 'command', command: 'recall', vehicel: 'alpha' }, /not an order/],
      [{ type: 'command', command: 'recall', vehicle: 'zulu' }, /no vehicle is called zulu/],
      [{ type: 'targets', targets: [target('x', 0, 0, { reward: -1 })] }, /negative/],
    ] as const) {
      const { status, body } = await ask(station, 'orders', {}, JSON.stringify(order));
      assert.equal(status, 400);
      assert.match(body, cause);
    }
  });

  it('says that its port is in use', async () => {
    const { port } = await open(survey());
    await assert.rejects(open(survey(), { port }), /:\d+: cannot serve the page: another program/);
  });
});
