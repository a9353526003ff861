import assert from 'node:assert/strict';
import { metresBetween, offset } from '../../src/geo/geodesic';
import { EXTRA_MISSION_ITEMS } from '../../src/mission/model';
import { airspaceOf } from '../../src/routing/zones/airspace-of';
import { at, bravoApart, mission, ring, target, vehicle } from '../support/missions';
import { Rig } from '../support/rig';
import { syntheticTerrain } from '../support/terrain';
import { box, fence, polygon } from '../support/zones';

const upload = (rig: Rig, revision: number, failure?: string) =>
  rig.send({ type: 'upload', vehicle: 'alpha', revision, failure });

const isOpen = (rig: Rig, id: string) => rig.dispatcher.overview().open.has(id);

/** Alpha's autopilot has confirmed a route to the only target, and bravo is free. */
async function confirmed() {
  const fleet = [vehicle('alpha', { upload: 'mavros' }), bravoApart()];
  const rig = new Rig(mission(fleet, [target('a', 600, 0)]));
  rig.puppets.bravo.silent = true;
  upload(await rig.pass(), 1);
  await rig.fly('alpha', 400, 0);
  rig.puppets.bravo.silent = false;
  return rig.pass();
}

describe('a vehicle that takes uploads', () => {
  it('keeps its targets from others until the autopilot has let them go', async () => {
    const rig = await confirmed();
    rig.send({ type: 'command', command: 'recall', vehicle: 'alpha' });
    upload(rig, 2, 'no answer');
    await rig.pass(2);
    assert.deepEqual([rig.ids('bravo'), rig.alarms], [[], ['upload_failed']]);
    assert.match(rig.status.alarms[0].message, /alpha is still on its old route: no answer/);
    upload(rig, 2);
    await rig.pass(2);
    assert.deepEqual([rig.ids('bravo'), rig.alarms], [['a'], []]);
  });

  for (const [east, revision] of [
    [420, 2],
    [490, 3],
  ]) {
    it(`has revision ${revision} if a retried upload finds it ${east - 400} m further off`, async () => {
      const rig = await confirmed();
      rig.send({ type: 'command', command: 'recall', vehicle: 'alpha' });
      upload(rig, 2, 'MAVROS is busy');
      await rig.fly('alpha', east, 0);
      upload(rig, 2);
      upload(await rig.pass(2), revision);
      const route = (await rig.pass(5)).route('alpha');
      assert.equal(route.revision, revision);
      assert.ok(metresBetween(route.waypoints[0], at(east, 0)) <= 21);
    });
  }

  it('takes a better order as readily after routes that never reached it', async () => {
    const rig = new Rig(mission([vehicle('alpha', { upload: 'mavros' })], [target('a', 1500, 0)]));
    upload(await rig.pass(), 1);
    await rig.fly('alpha', 100, 300);
    for (const north of [300, 330, 360, 300]) {
      rig.send({ type: 'targets', targets: [target('b', 300, north)] });
      await rig.pass();
    }
    await rig.fly('alpha', 900, 150);
    assert.deepEqual([rig.ids('alpha'), rig.route('alpha').revision], [['b', 'a'], 5]);
    rig.send({ type: 'command', command: 'replan' });
    assert.deepEqual((await rig.pass()).ids('alpha'), ['a', 'b']);
  });

  it('is credited with what it visits on its old route', async () => {
    const rig = await confirmed();
    rig.send({ type: 'command', command: 'recall', vehicle: 'alpha' });
    await rig.fly('alpha', 600, 0);
    upload(rig, 2);
    await rig.pass(2);
    assert.deepEqual([rig.status.vehicles[0].targetsVisited, rig.ids('bravo')], [1, []]);
  });

  it('has a waiting route replaced when it visits one of its targets', async () => {
    const rig = await confirmed();
    rig.send({ type: 'command', command: 'recall', vehicle: 'bravo' });
    rig.send({ type: 'targets', targets: [target('b', 900, 50)] });
    assert.equal((await rig.pass()).ids('alpha').length, 2);
    await rig.fly('alpha', 620, 0);
    assert.deepEqual(rig.ids('alpha'), ['b']);
  });

  it("gets no more waypoints than its autopilot's limit, and keeps the richest", async () => {
    const targets = ring(60, 100).map((one, index) => ({ ...one, reward: index % 2 ? 9 : 1 }));
    const rig = await new Rig(mission([vehicle('alpha', { maxItems: 26 })], targets)).pass();
    assert.equal(rig.route('alpha').waypoints.length + EXTRA_MISSION_ITEMS, 26);
    assert.equal(rig.status.rewardPlanned, 20 * 9);
  });
});

describe('a vehicle whose uploads are read back', () => {
  const hear = (rig: Rig, event: object) => rig.send({ vehicle: 'alpha', ...event } as never);

  it("keeps the old route's targets until the new one is confirmed", async () => {
    const rig = await confirmed();
    rig.send({ type: 'command', command: 'recall', vehicle: 'alpha' });
    hear(rig, { type: 'upload', revision: 2, unconfirmed: true });
    assert.deepEqual((await rig.pass(2)).ids('bravo'), []);
    upload(rig, 2);
    assert.deepEqual((await rig.pass(2)).ids('bravo'), ['a']);
  });

  it('gives up its targets and is left alone when its mission is replaced, until it is resumed', async () => {
    const rig = await confirmed();
    hear(rig, { type: 'mission_lost', cause: 'replaced', detail: 'by someone else' });
    await rig.pass(3);
    assert.deepEqual([rig.ids('bravo'), rig.alarms], [['a'], ['mission_replaced']]);
    assert.deepEqual(
      [rig.route('alpha').revision, rig.status.vehicles[0].acceptsRoutes],
      [1, false],
    );
    rig.send({ type: 'command', command: 'resume', vehicle: 'alpha' });
    await rig.pass(2);
    assert.ok(rig.route('alpha').revision > 1 && !rig.alarms.includes('mission_replaced'));
  });

  it('gets a plan that its link cannot carry a part at a time, each with the way home', async () => {
    const rig = new Rig(mission([vehicle('alpha', { upload: 'mavros' })], ring(16, 150)));
    rig.confirmsUploads = true;
    hear(rig, { type: 'link', uploadSeconds: 8, maxItems: 12 });
    await rig.pass(2);
    assert.equal(rig.status.targetsPlanned, 16);
    for (let stop = 0; stop < 16; stop++) {
      const next = rig.route('alpha').targets.find(({ id }) => isOpen(rig, id))!;
      const { east, north } = offset(at(0, 0), next);
      await rig.fly('alpha', east, north);
    }
    assert.equal(rig.status.targetsVisited, 16);
    for (const { waypoints } of rig.routes) {
      assert.ok(waypoints.length + EXTRA_MISSION_ITEMS <= 12 && waypoints.at(-1)!.kind === 'home');
    }
  });

  it('gets the next part in time, though it is always about to visit a target', async () => {
    const row = Array.from({ length: 12 }, (_, stop) =>
      target(`t${stop}`, 100 + 20 * stop, 0, { dwell: 0 }),
    );
    const rig = new Rig(mission([vehicle('alpha', { upload: 'mavros' })], row));
    rig.confirmsUploads = true;
    rig.send({ type: 'link', vehicle: 'alpha', uploadSeconds: 8, maxItems: 12 });
    const first = (await rig.pass(2)).route('alpha');
    // As an uploader asks, which passes over what is visited while a route is on its way.
    rig.dispatcher.entryInto(first, first.revision, 0);
    const [start, end] = [first.targets[0], first.targets.at(-1)!].map(
      (one) => offset(at(0, 0), one).east,
    );
    assert.ok(first.targets.length < row.length);
    await rig.fly('alpha', start, 0);
    await rig.fly('alpha', end - 60 * Math.sign(end - start), 0);
    assert.ok(rig.route('alpha').revision > first.revision, 'the part on board ends in 6 s');
  });

  it('gets no further part while one is on its way', async () => {
    const row = Array.from({ length: 30 }, (_, stop) => target(`t${stop}`, 100 + 20 * stop, 0));
    const rig = new Rig(mission([vehicle('alpha', { upload: 'mavros' })], row));
    rig.confirmsUploads = true;
    rig.send({ type: 'link', vehicle: 'alpha', uploadSeconds: 40, maxItems: 12 });
    const first = (await rig.pass(2)).route('alpha');
    rig.dispatcher.entryInto(first, first.revision, 0);
    rig.confirmsUploads = false;
    for (const stop of first.targets.slice(0, 5))
      await rig.fly('alpha', offset(at(0, 0), stop).east, 0);
    assert.equal(rig.route('alpha').revision, first.revision + 1);
  });

  it('is priced as the autopilot that it says it is', async () => {
    const seconds = [];
    for (const kind of [undefined, 'ardupilot']) {
      const rig = new Rig(mission([vehicle('alpha', { upload: 'mavros' })], [target('a', 600, 0)]));
      hear(rig, { type: 'autopilot', kind });
      seconds.push((await rig.pass()).route('alpha').durationS);
    }
    // The last 10 m, two stops, the take-off and the touch-down.
    assert.ok(Math.abs(seconds[1] - seconds[0] - (13.33 + 2 * 2.7 + 4 + 3.3)) < 0.1, `${seconds}`);
  });

  it('gets a route beside a zone that is clear from wherever the upload may find it', async () => {
    const geofence = fence(polygon('out', box(220, 30, 380, 200)));
    const one = mission([vehicle('alpha', { upload: 'mavros' })], [target('a', 900, 0)], {
      geofence,
    });
    const rig = new Rig(one);
    upload(await rig.pass(), 1);
    hear(rig, { type: 'link', uploadSeconds: 15, maxItems: 100 });
    await rig.fly('alpha', 180, 0);
    rig.send({
      type: 'targets',
      targets: [target('a', 900, 0, { reward: 0 }), target('b', 180, 400)],
    });
    const [, first] = (await rig.pass(2)).route('alpha').waypoints;
    assert.deepEqual(rig.ids('alpha'), ['b']);
    for (let east = 180; east <= 330; east += 10) {
      assert.ok(airspaceOf(one)!.isWellClear(at(east, 0), first), `from ${east} m`);
    }
  });

  it('is not taken for stalled on its way to such a corner, but is if it stays there', async () => {
    const geofence = fence(polygon('out', box(-900, -30, -400, 30)));
    const alpha = vehicle('alpha', { upload: 'mavros' });
    const rig = new Rig(mission([alpha], [target('a', -900, 110)], { geofence }));
    upload(await rig.pass(), 1);
    hear(rig, { type: 'link', uploadSeconds: 30, maxItems: 100 });
    await rig.fly('alpha', -330, 40);
    rig.send({
      type: 'targets',
      targets: [target('a', -900, 110, { reward: 0 }), target('b', -340, -200)],
    });
    const { waypoints, revision } = (await rig.pass(2)).route('alpha');
    const { east, north } = offset(at(0, 0), waypoints[1]);
    // ArduCopter stands still during the transfer.
    upload(await rig.pass(20), revision);
    await rig.fly('alpha', east, north);
    assert.ok(east < -450, 'the corner leads away from the target');
    assert.deepEqual((await rig.pass(4)).alarms, []);
    assert.deepEqual((await rig.pass(45)).alarms, ['no_progress']);
  });

  it('is told where to enter a route, or that it has come too late for it', async () => {
    const geofence = fence(polygon('out', box(300, 30, 500, 200)));
    const targets = [target('a', 100, 0), target('b', 900, 0)];
    const rig = new Rig(mission([vehicle('alpha', { upload: 'mavros' })], targets, { geofence }));
    upload(await rig.pass(), 1);
    await rig.fly('alpha', 40, 0);
    rig.send({
      type: 'targets',
      targets: [target('b', 900, 0, { reward: 0 }), target('c', 200, 400)],
    });
    const sent = (await rig.pass(2)).route('alpha');
    const entry = (seconds: number) => rig.dispatcher.entryInto(sent, sent.revision, seconds);
    assert.deepEqual([rig.ids('alpha'), entry(1)], [['a', 'c'], 0]);
    await rig.fly('alpha', 100, 0);
    await rig.fly('alpha', 150, 0);
    assert.deepEqual([entry(1), entry(30)], [1, undefined]);
    await rig.fly('alpha', 400, 0);
    const [, first] = rig.route('alpha').waypoints;
    assert.ok(rig.route('alpha').revision > sent.revision && !rig.ids('alpha').includes('a'));
    assert.ok(airspaceOf(mission([], [], { geofence }))!.isWellClear(at(400, 0), first));
  });

  it('begins no transfer, however old its route, for which it would brake into a hillside', async () => {
    const terrain = syntheticTerrain(at(0, 0), (east) => 400 + Math.max(0, east - 310), 5);
    const alpha = vehicle('alpha', { upload: 'mavros', autopilot: 'ardupilot' });
    const rig = new Rig(mission([alpha], [target('a', 300, 0)], { terrain }));
    upload(await rig.pass(), 1);
    hear(rig, { type: 'link', uploadSeconds: 4, maxItems: 100, pauseSeconds: 3 });
    await rig.fly('alpha', 100, 0);
    rig.send({ type: 'targets', targets: [target('b', 0, 300, { reward: 5 })] });
    const sent = (await rig.pass(2)).route('alpha');
    const entry = () => rig.dispatcher.entryInto(sent, sent.revision, 0.1);
    await rig.fly('alpha', 200, 0);
    assert.deepEqual([sent.revision, sent.waypoints[1 + entry()!].targetId], [2, 'a']);
    await rig.fly('alpha', 290, 0);
    assert.equal(entry(), undefined);
  });

  it('keeps its old route while no new one would be safe from all that it may reach', async () => {
    const geofence = fence(polygon('out', box(100, -40, 160, 40)));
    const around = [target('a', 130, 80), target('b', 200, 0), target('c', 130, -80)];
    const rig = new Rig(mission([vehicle('alpha', { upload: 'mavros' })], around, { geofence }));
    upload(await rig.pass(), 1);
    hear(rig, { type: 'link', uploadSeconds: 40, maxItems: 100 });
    const side = rig.ids('alpha')[0] === 'a' ? 1 : -1;
    await rig.fly('alpha', 65, 40 * side);
    rig.send({ type: 'command', command: 'recall', vehicle: 'alpha' });
    assert.equal((await rig.pass(2)).route('alpha').revision, 1);
    hear(rig, { type: 'link', uploadSeconds: 6, maxItems: 100 });
    assert.deepEqual((await rig.pass(2)).ids('alpha'), []);
  });

  it('may stand still for as long as its uploads hold it up, and is charged for that', async () => {
    const rig = await confirmed();
    hear(rig, { type: 'link', uploadSeconds: 30, maxItems: 20, pauseSeconds: 20 });
    rig.send({ type: 'command', command: 'recall', vehicle: 'alpha' });
    const [wait] = (await rig.pass(45)).route('alpha').legs;
    assert.deepEqual([wait.kind, wait.endS, rig.alarms], ['hold', 20, []]);
    assert.deepEqual((await rig.pass(30)).alarms, ['no_progress']);
  });

  it('is credited with a target that it is carried over as it turns away', async () => {
    const rig = await confirmed();
    await rig.fly('alpha', 585, 0);
    rig.send({ type: 'command', command: 'recall' });
    upload(rig, rig.route('alpha').revision);
    await rig.fly('alpha', 597, 0);
    assert.equal((await rig.pass()).status.targetsVisited, 1);
  });

  it('is sent its route with new times if it names its autopilot only afterwards', async () => {
    const parked = () =>
      new Rig(mission([vehicle('alpha', { upload: 'mavros' })], [target('a', 600, 0)]));
    const [early, late] = [parked(), parked()];
    hear(early, { type: 'autopilot', kind: 'ardupilot' });
    const { durationS } = (await early.pass()).route('alpha');
    assert.notEqual((await late.pass()).route('alpha').durationS, durationS);
    for (let report = 0; report < 2; report++) {
      hear(late, { type: 'autopilot', kind: 'ardupilot' });
      await late.pass();
    }
    assert.deepEqual([late.route('alpha').durationS, late.route('alpha').revision], [durationS, 2]);
  });

  it('is charged for turning back', async () => {
    const rig = await confirmed();
    hear(rig, { type: 'autopilot', kind: 'ardupilot' });
    await rig.fly('alpha', 500, 0);
    rig.send({ type: 'command', command: 'recall' });
    const [turn] = rig.route('alpha').legs;
    assert.ok(turn.kind === 'hold' && Math.abs(turn.endS - 1.25 * (4 + 2.7)) < 0.5, `${turn.endS}`);
  });

  it('climbs in place when it is given back below its layer', async () => {
    const rig = await confirmed();
    const { alpha } = rig.puppets;
    rig.send({ type: 'command', command: 'recall', vehicle: 'bravo' });
    alpha.says = { armed: true, onMission: false, phase: 'in_air' };
    for (; alpha.height > 12; alpha.height -= 2) await rig.pass();
    alpha.says.onMission = true;
    await rig.pass(3);
    const [, first] = rig.route('alpha').waypoints;
    assert.deepEqual([first.kind, first.altitude], ['via', 30]);
    assert.ok(metresBetween(first, at(400, 0)) < 1);
  });
});
