import assert from 'node:assert/strict';
import { EventEmitter, once } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { CALM } from '../../src/energy/airframe';
import type { Autopilot } from '../../src/formats/out/mission-items';
import type { Link } from '../../src/link/link';
import { type Patience, Uploader } from '../../src/link/uploader';
import { declaredState } from '../../src/routing/declared-state';
import { grounded } from '../../src/routing/gate';
import { price } from '../../src/routing/price';
import { at, ring, vehicle } from '../support/missions';

const NEVER_MS = 1e9;
const route = (targets: number, position?: ReturnType<typeof at>) =>
  price(declaredState(vehicle('alpha', { position }), CALM), ring(targets, 100));

describe('uploads over a link that cannot read back', () => {
  let uploader: Uploader;
  afterEach(() => uploader.close());

  /** A link whose calls the test answers, one by one. */
  function start(autopilot: Autopilot, patience: Partial<Patience> = {}, present = true) {
    const news = new EventEmitter();
    const calls: { text: string; end: (failure?: string) => void }[] = [];
    const reports: string[] = [];
    const call = (text: string, signal: AbortSignal) =>
      new Promise<void>((resolve, reject) => {
        signal.addEventListener('abort', reject);
        calls.push({ text, end: (failure) => (failure ? reject(new Error(failure)) : resolve()) });
        news.emit('news');
      });
    const link: Link = {
      open: async (signal) => (present ? undefined : call('open', signal)),
      read: async () => undefined,
      push: (items, current, signal) =>
        call(`push ${items.map(({ command }) => command).join(' ')} from ${current}`, signal),
      setCurrent: (index, signal) => call(`set ${index}`, signal),
      clear: (signal) => call('clear', signal),
    };
    uploader = new Uploader({
      vehicle: vehicle('alpha'),
      link,
      autopilot: () => autopilot,
      report(event) {
        if (event.type !== 'upload' || event.unconfirmed) return;
        reports.push(`${event.revision} ${event.failure ?? 'confirmed'}`);
        news.emit('news');
      },
      entryInto: () => 0,
      now: () => 0,
      patience: { openMs: NEVER_MS, transferMs: NEVER_MS, pausesMs: [0], ...patience },
    });
    async function next<T>(queue: T[]) {
      while (queue.length === 0) await once(news, 'news');
      return queue.shift()!;
    }
    async function answer(expected: string, failure?: string) {
      const { text, end } = await next(calls);
      assert.deepEqual([text, calls], [expected, []]);
      end(failure);
    }
    const reported = async (expected: string) => assert.equal(await next(reports), expected);
    return { calls, reports, next, answer, reported };
  }

  it('give PX4 its mission from item 0, without a take-off once it is airborne', async () => {
    const { answer, reported } = start('px4');
    uploader.submit(route(1), 1);
    await answer('push 22 178 16 16 21 from 0');
    await reported('1 confirmed');
    uploader.submit(route(1), 2);
    uploader.hear({ airborne: true, acceptsRoutes: true });
    await answer('push 178 16 16 21 from 0');
    await reported('2 confirmed');
  });

  it("confirm only once ArduPilot's index is set, and repeat only the step that failed", async () => {
    const { answer, reported } = start('ardupilot');
    uploader.submit(route(1), 1);
    await answer('push 16 22 178 16 16 21 from 1');
    await answer('set 1', 'busy');
    await reported('1 busy');
    await answer('set 1');
    await reported('1 confirmed');
  });

  it('finish the transfer under way, and then send only the newest route', async () => {
    const { calls, next, answer, reported } = start('px4');
    uploader.submit(route(1), 1);
    const first = await next(calls);
    uploader.submit(route(2), 2);
    uploader.submit(route(3), 3);
    await nextTurn();
    assert.deepEqual(calls, []);
    first.end();
    await reported('1 confirmed');
    await answer('push 22 178 16 16 16 16 21 from 0');
    await reported('3 confirmed');
  });

  it('trust nothing after a failed transfer, and do not make a newer route wait', async () => {
    const { answer, reported } = start('px4', { pausesMs: [NEVER_MS] });
    uploader.submit(route(1), 1);
    await answer('push 22 178 16 16 21 from 0');
    uploader.submit(route(2), 2);
    await answer('push 22 178 16 16 16 21 from 0', 'lost');
    await reported('1 confirmed');
    await reported('2 lost');
    uploader.submit(route(1), 3);
    await answer('push 22 178 16 16 21 from 0');
  });

  it('give up on a call that is not answered, and try again', async () => {
    const { reported } = start('px4', { transferMs: 1 });
    uploader.submit(route(1), 1);
    await reported('1 MAVROS did not answer within 0.001 s');
    await reported('1 MAVROS did not answer within 0.001 s');
  });

  it('report that MAVROS is not there', async () => {
    const { reported } = start('px4', { openMs: 1 }, false);
    uploader.submit(route(1), 1);
    await reported('1 MAVROS was not found within 0.001 s');
  });

  it('do not send an unchanged way home again, and never take off for one', async () => {
    const { calls, answer, reported } = start('px4');
    uploader.submit(route(0, at(200, 0)), 1);
    await answer('push 178 16 21 from 0');
    await reported('1 confirmed');
    uploader.submit({ ...route(0, at(150, 0)), status: 'returning' }, 2);
    await reported('2 confirmed');
    assert.deepEqual(calls, []);
  });

  it('only go back to the first item when the same targets are given again', async () => {
    const { answer, reported } = start('px4');
    uploader.submit(route(1), 1);
    await answer('push 22 178 16 16 21 from 0');
    await reported('1 confirmed');
    uploader.submit(route(1), 2);
    await answer('set 0');
    await reported('2 confirmed');
  });

  it('clear a mission only when the autopilot says that it is disarmed', async () => {
    const { calls, answer, reported } = start('px4');
    for (const armed of [undefined, true]) {
      uploader.hear({ airborne: false, armed, acceptsRoutes: true });
      uploader.submit(grounded('alpha', 'idle'), 1);
      await reported('1 confirmed');
      assert.deepEqual(calls, []);
    }
    uploader.hear({ airborne: false, armed: false, acceptsRoutes: true });
    uploader.submit(grounded('alpha', 'idle'), 2);
    await answer('clear');
    await reported('2 confirmed');
  });

  it('finish a transfer, but do not try again, once the vehicle must be left alone', async () => {
    const { calls, next, answer, reported } = start('px4');
    uploader.submit(route(1), 1);
    const first = await next(calls);
    uploader.hear({ airborne: true, acceptsRoutes: false });
    first.end('lost');
    await reported('1 lost');
    uploader.submit(route(2), 2);
    uploader.hear({ airborne: true, acceptsRoutes: false });
    await nextTurn();
    assert.deepEqual(calls, []);
    uploader.submit(route(3), 3);
    uploader.hear({ airborne: false, acceptsRoutes: true });
    await answer('push 22 178 16 16 16 16 21 from 0');
  });

  it('end in silence when closed during a call', async () => {
    const { calls, reports, next } = start('px4');
    uploader.submit(route(1), 1);
    await next(calls);
    uploader.close();
    await nextTurn();
    assert.deepEqual([calls, reports], [[], []]);
  });
});
