// `npm run test:missions`. It is no `.test.ts`, to keep `npm test` short.
import assert from 'node:assert/strict';
import { airframeFrom, windFrom } from '../../src/energy/airframe';
import { offset } from '../../src/geo/geodesic';
import { DEFAULT_TERRAIN_CLEARANCE, type Route } from '../../src/mission/model';
import { near } from '../support/assertions';
import { at, mission, PAD, target, vehicle } from '../support/missions';
import { Rig } from '../support/rig';
import { NO_NOISE, Scene, when } from '../support/scene';
import { syntheticTerrain } from '../support/terrain';

const command = (command: 'recall' | 'resume') => (scene: Scene) =>
  scene.send({ type: 'command', command });

const dwellAt = ({ waypoints }: Route, id: string) =>
  waypoints.find(({ targetId }) => targetId === id)!.dwell;

describe('the dwell at a target', () => {
  /** The seconds of each unbroken stay within the visit radius of a place. */
  function staysAt(scene: Scene, east: number, north: number) {
    const stays: number[] = [];
    let since: number | undefined;
    for (const fix of scene.trackOf('alpha')) {
      if (Math.hypot(fix.east - east, fix.north - north) <= 5) since ??= fix.time;
      else if (since !== undefined) {
        stays.push(fix.time - since);
        since = undefined;
      }
    }
    return stays;
  }

  function assertVisitedOnce({ report }: Scene, id: string) {
    assert.ok(report.visits.some((visit) => visit.id === id));
    assert.deepEqual([report.revisits, report.falseVisits], [[], []]);
  }

  for (const upload of [undefined, 'mavros'] as const) {
    const kind = upload ? 'an autopilot' : 'a follower';

    it(`is held in full by ${kind} that left it half way, and came back`, async () => {
      const scene = await Scene.flown(
        mission([vehicle('alpha', { upload })], [target('a', 400, 0, { dwell: 60 })], {
          simulation: { noise: NO_NOISE },
        }),
        when((now) => now.placeOf('alpha', now.time - 30)?.east > 395, command('recall')),
        when((now) => now.placeOf('alpha').east < 370, command('resume')),
      );
      const stays = staysAt(scene, 400, 0);
      assert.ok(stays.length === 2 && stays[0] > 25 && stays[0] < 45 && stays[1] >= 60, `${stays}`);
      assertVisitedOnce(scene, 'a');
    });

    it(`is held in full by ${kind} that is carried past it, and turns back`, async () => {
      const given = mission([vehicle('alpha', { upload })], [target('far', 1200, 0)], {
        simulation: { noise: NO_NOISE },
      });
      // The news comes too late for it to stop there, and its deadline allows no other order.
      const east = (await Scene.begun(given, 60)).placeOf('alpha').east + (upload ? 20 : 5);
      const targets = [target('a', east, 0, { dwell: 30, deadline: 110 })];
      const scene = await Scene.flown({
        ...given,
        simulation: { ...given.simulation, lateTargets: [{ at: 60, targets }] },
      });
      assertVisitedOnce(scene, 'a');
      const { time: doneAt } = scene.report.visits.find(({ id }) => id === 'a')!;
      const before = scene.trackOf('alpha').filter(({ time }) => time < doneAt);
      assert.ok(Math.max(...before.map((fix) => fix.east)) > east + 15, 'it overshot');
      const stays = staysAt(scene, east, 0).filter((seconds) => seconds > 3);
      assert.ok(stays.length === 1 && stays[0] >= 30, `${stays}`);
      assert.equal(scene.report.vehicles[0].landings[0].routes, 2);
    });
  }

  it('begins again if a route that is still being uploaded will take the vehicle away', async () => {
    const alpha = vehicle('alpha', { upload: 'mavros' });
    const rig = await new Rig(mission([alpha], [target('a', 400, 0, { dwell: 60 })])).pass();
    rig.send({ type: 'upload', vehicle: 'alpha', revision: 1 });
    await rig.fly('alpha', 400, 0);
    await rig.pass(20);
    rig.send({ type: 'command', command: 'recall' });
    assert.deepEqual([rig.route('alpha').revision, rig.ids('alpha')], [2, []]);
    rig.send({ type: 'command', command: 'resume' });
    // A route waits a while for a visit that seems to be under way.
    await rig.pass(20);
    assert.deepEqual([rig.route('alpha').revision, dwellAt(rig.route('alpha'), 'a')], [3, 60]);
  });

  it('loses the hover that is done only once, in a route that drops a target to give way', async () => {
    const fleet = [
      vehicle('alpha', { battery: 0.66 }),
      vehicle('bravo', { home: at(1000, 200), battery: 0.25 }),
    ];
    const targets = [target('a', 300, 0, { dwell: 90, deadline: 60 }), target('b', 1000, 0)];
    const rig = new Rig(mission(fleet, targets));
    const { bravo } = rig.puppets;
    bravo.silent = true;
    await rig.pass();
    await rig.fly('alpha', 300, 0);
    const arrivedAt = rig.time;
    assert.deepEqual(rig.ids('alpha'), ['a', 'b']);
    // The wait for bravo would fit alpha's charge with one target, but not with both.
    // A pilot takes bravo to alpha's next target, and stays there.
    bravo.silent = false;
    await rig.pass(2);
    bravo.says = { armed: true, onMission: false, phase: 'in_air' };
    await rig.fly('bravo', 1000, 0);
    while (rig.ids('alpha').length > 1 && rig.time < arrivedAt + 80) await rig.pass();
    assert.deepEqual(rig.ids('alpha'), ['a']);
    assert.match(rig.logs.join('\n'), /alpha gets route \d+, to "a", to give way/);
    near(dwellAt(rig.route('alpha'), 'a'), 90 - (rig.time - arrivedAt), 1.5);
  });
});

describe('a follower that is recalled as it climbs a slope at speed', () => {
  it('does not overshoot level into the rising ground', async () => {
    const [speed, acceleration] = [14, 1.5];
    const groundAt = (east: number) => 400 + 0.17 * east;
    const airframe = airframeFrom({
      capacityWh: 100,
      cruisePower: 360,
      cruiseSpeed: speed,
      acceleration,
    });
    const scene = await Scene.flown(
      mission([vehicle('alpha', { airframe, altitude: 25 })], [target('top', 1500, 0)], {
        terrain: syntheticTerrain(PAD, groundAt),
        simulation: { noise: NO_NOISE },
      }),
      when((now) => now.placeOf('alpha').east > 700, command('recall')),
    );
    const recalledAt = scene.trackOf('alpha').find(({ east }) => east > 700)!;
    const flown = recalledAt.east - scene.placeOf('alpha', recalledAt.time - 1).east;
    const restsAt = recalledAt.east + flown ** 2 / (2 * acceleration);
    const height = groundAt(0) + recalledAt.height - groundAt(restsAt);
    assert.ok(height < DEFAULT_TERRAIN_CLEARANCE - 2, `a level turn would leave it ${height} m up`);
    const [{ lowSeconds, landings, stranded }] = scene.report.vehicles;
    assert.equal(lowSeconds, 0, `it was under the clearance for ${lowSeconds} s`);
    assert.deepEqual([landings.length, stranded], [1, false]);
    const furthest = Math.max(...scene.trackOf('alpha').map(({ east }) => east));
    assert.ok(furthest < 950, `it turned only at ${furthest} m`);
  });
});

describe('the routes of a flight stay few', () => {
  it('when giving way turns a vehicle into a wind that slows it', async () => {
    // Straight across this wind it just makes its 10 m/s.
    const wind = windFrom(0, 14);
    const fleet = [
      vehicle('alpha', { capabilities: ['alpha'] }),
      vehicle('bravo', { position: at(500, 80), home: at(500, -400), upload: 'mavros' }),
    ];
    const targets = [target('a', 900, 0, { needs: ['alpha'] })];
    // A pilot stops bravo just as it crosses alpha's way.
    const takeovers = [{ vehicle: 'bravo', at: 10, action: 'hold' as const, seconds: 100 }];
    const scene = await Scene.flown(mission(fleet, targets, { wind, simulation: { takeovers } }));
    const [first, ...later] = scene.routesOf('alpha');
    const slowest = ({ waypoints, speed }: Route) =>
      Math.min(...waypoints.slice(1).map((one) => one.speed ?? speed));
    const yielding = later.filter(({ waypoints }) => waypoints.some(({ kind }) => kind === 'via'));
    assert.ok(yielding.some((route) => slowest(route) < slowest(first) - 0.5));
    const [{ landings, targets: visited }] = scene.report.vehicles;
    assert.deepEqual([visited, scene.report.nearMisses], [['a'], []]);
    assert.ok(landings[0].routes <= 6, `${landings[0].routes} routes`);
  });

  it('when a wait for a window is uploaded to an autopilot that stands still meanwhile', async () => {
    const alpha = vehicle('alpha', { upload: 'mavros', autopilot: 'ardupilot' });
    const late = target('late', 700, 100, { notBefore: 220, deadline: 260, reward: 5 });
    const scene = await Scene.flown(
      mission([alpha], [target('a', 600, 0)], {
        simulation: { linkDelay: 0.4, lateTargets: [{ at: 60, targets: [late] }] },
      }),
    );
    const sent = scene.routes.find(({ waypoints }) => waypoints.some(({ awaits }) => awaits))!;
    const onBoard = scene.heard.find((one) => one.type === 'upload' && one.time > sent.time)!;
    assert.ok(offset(PAD, sent.waypoints[0]).east > 100, 'it was sent in flight');
    assert.ok(onBoard.time - sent.time > 8, 'the upload was slow');
    const { reward, mistimedVisits, vehicles } = scene.report;
    assert.deepEqual([reward, mistimedVisits], [6, []]);
    assert.ok(vehicles[0].landings[0].routes <= 3, `${vehicles[0].landings[0].routes} routes`);
  });
});
