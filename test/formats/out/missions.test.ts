import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { CALM } from '../../../src/energy/airframe';
import { type Autopilot, COMMAND, missionItems } from '../../../src/formats/out/mission-items';
import type { Geofence } from '../../../src/geo/fence/zone';
import { EXTRA_MISSION_ITEMS, type Vehicle } from '../../../src/mission/model';
import { declaredState } from '../../../src/routing/declared-state';
import { price } from '../../../src/routing/price';
import { near } from '../../support/assertions';
import { fileWith } from '../../support/files';
import { at, mission, PAD, target, vehicle } from '../../support/missions';
import { filesOf } from './samples';

const TARGETS = [target('a', 400, 0, { dwell: 2.5 }), target('b', 400, 50)];
const geofence: Geofence = {
  zones: [{ keep: 'out', centre: at(200, 0), radius: 60 }],
  clearance: 5,
  keepIn: 'any',
};

const flight = (keys: Partial<Vehicle> = {}, rest = {}) =>
  filesOf(mission([vehicle('alpha', keys), vehicle('bravo')], TARGETS, rest));
const itemsOf = (text: string): { command: number; frame: number; params: number[] }[] =>
  JSON.parse(text).mission.items;

describe('the list of settings that the missions assume', () => {
  it('has what each vehicle that flies needs, beside the defaults', () => {
    const text = flight({ autopilot: 'ardupilot' }).text('autopilot-settings.txt');
    assert.match(text, /alpha \(ardupilot\)\n[^]*WPNAV_SPEED_UP +250 +250 or more\n/);
    assert.match(text, /FENCE_RADIUS +300 +414 or more[^]*FS_GCS_ENABLE +0 +1\n/);
    assert.doesNotMatch(text, /bravo/);
  });

  it('comes with a warning for each default that would slow the flight', () => {
    const airframe = { ...vehicle('alpha').airframe, cruiseSpeed: 15, descentSpeed: 3 };
    assert.deepEqual(flight({ airframe, autopilot: 'px4' }).warnings, [
      'alpha: its mission needs MPC_XY_VEL_MAX to be 15 or more, but the default is 12',
      'alpha: its mission needs MPC_Z_V_AUTO_DN to be 3 or more, but the default is 1.5',
    ]);
  });
});

describe('a .plan file', () => {
  it('takes off, sets the speed, holds at the targets, and lands at home', () => {
    const { text, warnings } = flight();
    const items = itemsOf(text('alpha.plan'));
    const steps = items.map(({ command, frame }) => `${command}/${frame}`);
    assert.deepEqual(steps, ['22/3', '178/2', '16/3', '16/3', '16/3', '21/3']);
    assert.deepEqual(items[0].params, [0, 0, 0, null, 47, 8, 30]);
    assert.deepEqual(items[1].params, [1, 10, -1, 0, 0, 0, 0]);
    assert.equal(items[2].params[0], 2.5);
    assert.deepEqual(items[4].params.slice(4), [47, 8, 30]);
    assert.deepEqual(items[5].params.slice(4), [47, 8, 0]);
    assert.deepEqual(warnings, []);
  });

  it('has the parts that QGroundControl requires', () => {
    const { fileType, version, mission, geoFence, rallyPoints } = JSON.parse(
      flight().text('alpha.plan'),
    );
    assert.deepEqual([fileType, version, mission.version], ['Plan', 1, 2]);
    assert.deepEqual([mission.firmwareType, mission.vehicleType], [12, 2]);
    assert.deepEqual(mission.plannedHomePosition, [47, 8, 0]);
    assert.deepEqual(
      mission.items.map((item) => item.doJumpId),
      [1, 2, 3, 4, 5, 6],
    );
    assert.deepEqual(geoFence, { version: 2, polygons: [], circles: [] });
    assert.deepEqual(rallyPoints, { version: 2, points: [] });
  });

  it('gives ArduPilot whole seconds, rounded up, and no NaN', () => {
    const items = itemsOf(flight({ stack: 'ardupilot_dds' }).text('alpha.plan'));
    assert.deepEqual(items[2].params.slice(0, 4), [3, 0, 0, 0]);
  });

  it('gives ArduPilot no waypoint at an altitude of 0, which it would take for its last one', () => {
    const route = price(declaredState(vehicle('alpha'), CALM), TARGETS);
    [route.waypoints[1].altitude, route.waypoints[2].altitude] = [0, -0.009];
    const altitudes = (autopilot: Autopilot) =>
      missionItems(route, autopilot, true).flatMap(({ command, altitude }) =>
        command === COMMAND.waypoint ? altitude : [],
      );
    assert.deepEqual(altitudes('ardupilot'), [0.05, 0.05, 30]);
    assert.deepEqual(altitudes('px4'), [0, -0.009, 30]);
  });

  it('has no take-off for a vehicle in the air, and does not send it back to where it was', () => {
    const items = itemsOf(flight({ position: at(100, 0) }).text('alpha.plan'));
    assert.deepEqual(
      items.map(({ command }) => command),
      [178, 16, 16, 16, 21],
    );
  });

  it('goes round a zone on the way home too, and carries the fence', () => {
    const { text, routes, warnings } = flight({}, { geofence });
    const [, ...ahead] = routes[0].waypoints;
    assert.equal(ahead.at(-2)?.kind, 'via');
    const flown = itemsOf(text('alpha.plan')).filter(({ command }) => command === 16);
    assert.equal(flown.length, ahead.length);
    flown.forEach(({ params }, index) => near(params[4], ahead[index].latitude, 1e-8));
    const [{ inclusion, circle }] = JSON.parse(text('alpha.plan')).geoFence.circles;
    assert.deepEqual([inclusion, circle.radius], [false, 60]);
    assert.match(warnings.join(), /\.waypoints file cannot hold a fence/);
  });
});

describe("a .waypoints file, in pymavlink's loader", () => {
  const python = join(__dirname, '../../../.cache/pymavlink/bin/python');
  const load = (text: string) => {
    const args = [join(__dirname, 'load_waypoints.py'), fileWith('m.waypoints', text)];
    return JSON.parse(execFileSync(python, args, { encoding: 'utf8' }));
  };

  before('pymavlink is available', function () {
    if (spawnSync(python, ['-c', 'import pymavlink']).status === 0) return;
    if (process.env.CI) throw new Error('CI must run these tests, but pymavlink is not installed');
    console.warn(
      '\n  !!! SKIPPING THESE TESTS: they need pymavlink, which `npm test` installs !!!\n',
    );
    this.skip();
  });

  for (const autopilot of ['px4', 'ardupilot'] as const) {
    it(`is home and then the mission of the .plan, for ${autopilot}`, () => {
      const { text, routes } = flight({ autopilot }, { geofence });
      const [home, ...items] = load(text('alpha.waypoints'));
      const params = [0, 0, 0, 0, PAD.latitude, PAD.longitude, 0];
      assert.deepEqual(home, { command: 16, frame: 0, params });
      const planned = itemsOf(text('alpha.plan'));
      assert.deepEqual(
        items,
        planned.map(({ command, frame, params }) => ({ command, frame, params })),
      );
      assert.ok(1 + items.length <= routes[0].waypoints.length + EXTRA_MISSION_ITEMS);
    });
  }

  it('is home alone for a vehicle that stays on the ground', () => {
    assert.equal(load(flight().text('bravo.waypoints')).length, 1);
  });
});
