import fc from 'fast-check';
import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { CALM } from '../../src/energy/airframe';
import { COMMAND, type MissionItem, missionItems } from '../../src/formats/out/mission-items';
import type { Link } from '../../src/link/link';
import { Uploader } from '../../src/link/uploader';
import type { VehicleEvent } from '../../src/mission/events';
import type { Autopilot } from '../../src/mission/model';
import { heldMissionOf } from '../../src/ros/mavros/mission-link';
import { declaredState } from '../../src/routing/declared-state';
import { price } from '../../src/routing/price';
import { at, ring, vehicle } from '../support/missions';

const route = (targets: number, radius = 100) =>
  price(declaredState(vehicle('alpha', { position: at(5, 0) }), CALM), ring(targets, radius));

/** An autopilot that stores items as the real one does, and the uploader that serves it. */
class Bench implements Link {
  items: MissionItem[] = [];
  current = 0;
  time = 0;
  secondsPerItem = 0.01;
  /** The next transfer breaks off after this share of its items. */
  breaksAt?: number;
  /** MAVROS reports success all the same. */
  ignoresSetCurrent = false;
  /** What the dispatcher says of where it has got to. */
  entryInto: (seconds: number) => number | undefined = () => 0;
  /** What the next reading gives as its current item, in place of the truth. */
  misreads?: { current?: number };
  duringPush?: () => void;
  /** What it had yet to fly, each time that changed. */
  readonly courses: MissionItem[][] = [];
  readonly events: VehicleEvent[] = [];
  readonly uploader: Uploader;
  pushes = 0;

  constructor(readonly kind: Autopilot) {
    this.uploader = new Uploader({
      vehicle: vehicle('alpha', { maxItems: 500 }),
      link: this,
      autopilot: () => kind,
      report: (event) => this.events.push(event),
      entryInto: (_route, _revision, seconds) => this.entryInto(seconds),
      now: () => this.time,
      patience: { openMs: 1e9, transferMs: 1e9, pausesMs: [0] },
    });
    this.says(true);
  }

  get ahead() {
    const rest = this.items.slice(this.current);
    return rest.slice(0, rest.findIndex(({ command }) => command === COMMAND.land) + 1);
  }

  says(armed: boolean, acceptsRoutes = true) {
    this.uploader.hear({ airborne: armed, armed, acceptsRoutes });
  }

  async until(condition: (event: VehicleEvent) => unknown) {
    for (let turns = 0; !this.events.some(condition); turns++) {
      assert.ok(turns < 100_000, JSON.stringify(this.events.slice(-4)));
      await nextTurn();
    }
  }

  confirms(revision: number) {
    return this.until(
      (one) =>
        one.type === 'upload' && one.revision === revision && !one.failure && !one.unconfirmed,
    );
  }

  give(revision: number, targets: number, radius?: number) {
    this.uploader.submit(route(targets, radius), revision);
    return this.confirms(revision);
  }

  async open() {}

  async read() {
    this.time += this.items.length * this.secondsPerItem;
    const held = { items: [...this.items], current: this.current, ...this.misreads };
    this.misreads = undefined;
    return held;
  }

  async push(items: MissionItem[], current: number) {
    const arrived = items.slice(0, Math.floor((this.breaksAt ?? 1) * items.length));
    [this.breaksAt, this.pushes] = [undefined, this.pushes + 1];
    this.time += arrived.length * this.secondsPerItem;
    this.duringPush?.();
    if (this.kind === 'ardupilot') {
      this.change(() => this.items.splice(items.length));
      arrived.forEach((item, index) => this.change(() => (this.items[index] = item)));
    }
    if (arrived.length < items.length) throw new Error('broke off');
    if (this.kind === 'px4') this.change(() => ([this.items, this.current] = [items, current]));
  }

  async setCurrent(index: number) {
    if (!this.ignoresSetCurrent) this.change(() => (this.current = index));
  }

  async clear() {
    this.items = [];
  }

  private change(work: () => unknown) {
    const before = JSON.stringify(this.ahead);
    work();
    if (JSON.stringify(this.ahead) !== before) this.courses.push(this.ahead);
  }
}

describe('uploads that are read back', () => {
  let bench: Bench;
  afterEach(() => bench?.uploader.close());

  it('change what a flying ArduCopter flies in one step, wherever it is and a transfer breaks', () => {
    const share = fc.nat(99).map((percent) => percent / 100);
    const step = fc.record({ targets: fc.nat(12), flown: share, breaksAt: fc.option(share) });
    const property = fc.asyncProperty(fc.array(step, { minLength: 1 }), async (steps) => {
      bench = new Bench('ardupilot');
      await bench.give(1, 5);
      for (const [index, { targets, flown, breaksAt }] of steps.entries()) {
        bench.current += Math.floor(flown * bench.ahead.length);
        [bench.breaksAt, bench.courses.length] = [breaksAt ?? undefined, 0];
        await bench.give(index + 2, targets, 110 + 5 * index);
        const wanted = missionItems(route(targets, 110 + 5 * index), 'ardupilot', true);
        if (targets > 0) assert.deepEqual(bench.courses, [wanted]);
        else assert.deepEqual(bench.ahead, wanted.slice(-bench.ahead.length));
        assert.ok(bench.ahead.length > 0 && bench.items.length <= 3 * (12 + 3) + 2);
      }
    });
    return fc.assert(property, { seed: 1, numRuns: 60 });
  });

  for (const current of [1, undefined]) {
    it(`never end ArduCopter's mission under it when its place is read as ${current}`, async () => {
      bench = new Bench('ardupilot');
      await bench.give(1, 3);
      bench.secondsPerItem = 0.5;
      bench.duringPush = () => {
        [bench.misreads, bench.duringPush] = [{ current }, undefined];
        bench.uploader.submit(route(2, 300), 3);
      };
      bench.uploader.submit(route(6, 200), 2);
      await bench.confirms(3);
      assert.ok(bench.courses.every((ahead) => ahead.length > 0));
      assert.deepEqual(bench.ahead, missionItems(route(2, 300), 'ardupilot', true));
    });
  }

  it("go by PX4's flags, and not by ArduCopter's", () => {
    // As read from ArduCopter 4.6.2 at item 22: it flagged item 1, whose command is 22.
    const waypoints = Array.from({ length: 30 }, (_, n) => ({ is_current: n === 1 }));
    const list = { waypoints, current_seq: 22 } as never;
    assert.deepEqual(
      [heldMissionOf(list, 'ardupilot').current, heldMissionOf(list, 'px4').current],
      [22, 1],
    );
  });

  it('do not switch ArduCopter to a route that arrives after a takeover', async () => {
    bench = new Bench('ardupilot');
    await bench.give(1, 3);
    const { ahead } = bench;
    bench.duringPush = () => bench.says(true, false);
    bench.uploader.submit(route(5), 2);
    await bench.until(() => bench.pushes === 2);
    await nextTurn();
    assert.deepEqual(bench.ahead, ahead);
  });

  it('are not confirmed by a call that returned', async () => {
    bench = new Bench('ardupilot');
    await bench.give(1, 3);
    bench.ignoresSetCurrent = true;
    bench.uploader.submit(route(2), 2);
    await bench.until(
      (one) => one.type === 'upload' && one.failure?.includes('not on the new route'),
    );
    bench.ignoresSetCurrent = false;
    await bench.confirms(2);
    assert.deepEqual([bench.ahead, bench.pushes], [missionItems(route(2), 'ardupilot', true), 2]);
  });

  it('do not switch ArduCopter to a route that is no longer clear from where it is', async () => {
    bench = new Bench('ardupilot');
    await bench.give(1, 3);
    const { ahead } = bench;
    bench.duringPush = () => (bench.entryInto = () => undefined);
    bench.uploader.submit(route(5), 2);
    await bench.until(() => bench.pushes === 2);
    await nextTurn();
    assert.deepEqual(bench.ahead, ahead);
    assert.ok(!bench.events.some((one) => one.type === 'upload' && one.revision === 2));
  });

  it('do not begin on PX4 unless the route stays clear for the whole transfer', async () => {
    bench = new Bench('px4');
    bench.secondsPerItem = 0.5;
    await bench.give(1, 3);
    let asked = 0;
    bench.entryInto = (seconds) => void (asked = seconds);
    bench.uploader.submit(route(12), 2);
    await bench.until(() => asked);
    await nextTurn();
    assert.ok(asked > 15 * 0.5 && bench.pushes === 1, `${asked} s`);
  });

  for (const kind of ['px4', 'ardupilot'] as const) {
    it(`do not send ${kind} back to the targets that it visits during the transfer`, async () => {
      bench = new Bench(kind);
      await bench.give(1, 3);
      bench.duringPush = () => (bench.entryInto = () => 2);
      await bench.give(2, 5);
      assert.deepEqual(bench.ahead, missionItems(route(5), kind, true).slice(3));
    });

    it(`notice one waypoint that someone else has moved on ${kind}`, async () => {
      bench = new Bench(kind);
      await bench.give(1, 3);
      bench.items[3] = { ...bench.items[3], ...at(0, 500) };
      bench.time += 15;
      bench.says(true);
      await bench.until((one) => one.type === 'mission_lost' && one.cause === 'replaced');
      assert.equal(bench.pushes, 1);
    });

    it(`give ${kind} its mission again if it has forgotten it on the ground`, async () => {
      bench = new Bench(kind);
      bench.says(false);
      await bench.give(1, 3);
      const { ahead } = bench;
      [bench.items, bench.events.length] = [[], 0];
      bench.time += 15;
      bench.says(false);
      await bench.confirms(1);
      assert.deepEqual(bench.ahead, ahead);
    });

    it(`say how long a mission ${kind}'s link carries within MAVROS's 30 s`, async () => {
      bench = new Bench(kind);
      bench.secondsPerItem = 0.5;
      await bench.give(1, 8);
      await nextTurn();
      const { maxItems } = bench.events.findLast((one) => one.type === 'link')!;
      const missions = kind === 'px4' ? 1 : 3;
      assert.ok(maxItems >= 12 && missions * maxItems * 0.5 < 30, `${maxItems}`);
    });
  }
});
