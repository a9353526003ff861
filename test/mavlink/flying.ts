// What the tests of `sortie fly` have in common: one vehicle on a port of its own.
import assert from 'node:assert/strict';
import { freePort } from '../../src/free-port';
import { HOME, near, type Program } from '../ros/harness';
import { Bench, freeUdpPort, needsPymavlink } from './bench';

export const targets = (count: number) =>
  Array.from({ length: count }, (_, n) => ({ id: `t${n}`, ...near(400 + 50 * n, 30 * (n % 2)) }));
export const ONE_TARGET = '22 178 16 16 21';
const IN_THE_AIR = { armed: true, height: 10, place: Object.values(near(20, 0)) };

/** Each test has a new one of both. */
export let bench: Bench;
export let port: number;

/** Call in a `describe`. */
export function useBench() {
  needsPymavlink();
  beforeEach(async () => ([bench, port] = [new Bench(process.env), await freeUdpPort()]));
  afterEach(() => bench.close());
}

export const alpha = (keys = {}) => ({
  name: 'alpha',
  home: HOME,
  link: `udp://127.0.0.1:${port}`,
  ...keys,
});
export const says = (program: Program, words: RegExp) =>
  bench.until(`${words}`, () => words.test(program.output));
export const order = async (webPort: number, body: object) => {
  const reply = await fetch(`http://127.0.0.1:${webPort}/orders`, {
    method: 'POST',
    body: JSON.stringify(body),
  });
  assert.ok(reply.ok, await reply.text());
};

/** A vehicle that has its mission, and has taken off for it. */
export async function flying(kind: 'px4' | 'ardupilot', sendsTo = port, count = 5) {
  const webPort = await freePort();
  const planner = { time_limit: 0.05, progress_timeout: 600 };
  const mission = { vehicles: [alpha({ altitude: 10 })], targets: targets(count), planner };
  const sortie = bench.sortie('fly', mission, '--web-port', `${webPort}`);
  const autopilot = bench.autopilot(kind, `udpout:127.0.0.1:${sendsTo}`);
  await says(sortie, /has route \d+ on board/);
  autopilot.set(IN_THE_AIR);
  await says(sortie, /has taken off/);
  return { sortie, autopilot, order: (body: object) => order(webPort, body) };
}
