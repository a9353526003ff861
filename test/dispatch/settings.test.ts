// Autopilots whose settings are not the usual ones, and what they say of themselves.
import assert from 'node:assert/strict';
import { missionItems } from '../../src/formats/out/mission-items';
import { metresBetween } from '../../src/geo/geodesic';
import type { Autopilot } from '../../src/mission/model';
import { DEFAULTS } from '../../src/mission/settings/parameters';
import { near } from '../support/assertions';
import { mission, PAD, target, vehicle } from '../support/missions';
import { Rig } from '../support/rig';
import { fence } from '../support/zones';
import { FAILSAFES } from '../failsafes';

function tell(rig: Rig, autopilot: Autopilot, changed = {}, name = 'alpha') {
  const parameters = { ...DEFAULTS[autopilot], ...FAILSAFES[autopilot], ...changed };
  rig.send({ type: 'settings', vehicle: name, settings: { autopilot, parameters } });
  return rig.pass(3);
}

async function parked(
  autopilot: Autopilot,
  targets = [target('a', 400, 0)],
  more = {},
  others = [],
) {
  const rig = new Rig(mission([vehicle('alpha', { upload: 'mavlink' }), ...others], targets, more));
  rig.confirmsUploads = true;
  for (const puppet of Object.values(rig.puppets)) puppet.says = { armed: false, kind: autopilot };
  return rig.pass(3);
}

const alarmOf = (rig: Rig, code = 'autopilot_settings') =>
  rig.status.alarms.find((one) => one.code === code);

describe("an autopilot's settings", () => {
  for (const autopilot of ['px4', 'ardupilot'] as const) {
    it(`change nothing for ${autopilot} as it ships, with its failsafes on`, async () => {
      const rig = await parked(autopilot);
      const { length } = rig.routes;
      await tell(rig, autopilot);
      assert.deepEqual([rig.routes.length, rig.alarms], [length, []]);
    });
  }

  it('time a route by a limit on its speed', async () => {
    const rig = await tell(await parked('px4'), 'px4', { MPC_XY_VEL_MAX: 4 });
    const { speed, legs } = rig.route('alpha');
    const out = legs.find(({ kind }) => kind === 'cruise')!;
    assert.deepEqual([speed, out.endS - out.startS > 99.9, rig.alarms], [4, true, []]);
  });

  it('time its climb and its landing by theirs', async () => {
    const rig = await parked('ardupilot');
    const before = rig.route('alpha').durationS;
    await tell(rig, 'ardupilot', { WPNAV_SPEED_UP: 100, WPNAV_SPEED_DN: 50, LAND_SPEED: 25 });
    near(rig.route('alpha').durationS - before, 30 - 12 + (40 - 20 / 1.5) + (40 - 20), 0.1);
  });

  it('keep a flight above a battery failsafe that is over the reserve', async () => {
    const line = Array.from({ length: 40 }, (_, n) =>
      target(`t${n}`, 100 * (n + 1), 0, { reward: 2 ** n }),
    );
    for (const [autopilot, changed] of [
      ['px4', { BAT_CRIT_THR: 0.45 }],
      ['ardupilot', { BATT_LOW_MAH: 1485 }],
    ] as const) {
      const rig = await parked(autopilot, line);
      near(rig.status.vehicles[0].landingCharge, 0.26, 0.04);
      near((await tell(rig, autopilot, changed)).status.vehicles[0].landingCharge, 0.52, 0.04);
    }
  });

  it('take a voltage that this pack never comes to for no failsafe, and warn of one that it may', async () => {
    const withPack = async (BATT_LOW_VOLT: number) => {
      const rig = await parked('ardupilot');
      rig.send({ type: 'battery', vehicle: 'alpha', percentage: 1, voltage: 25.1 });
      return alarmOf(await tell(rig, 'ardupilot', { BATT_LOW_VOLT }));
    };
    assert.match((await withPack(10.5))!.message, /BATT_LOW_VOLT is 10.5, so no failsafe acts/);
    assert.match((await withPack(21.9))!.message, /BATT_LOW_VOLT is 21.9, so it lands with 56%/);
    assert.equal(await withPack(20.4), undefined);
  });

  it('leave the targets beyond a fence radius to another vehicle, or say why not', async () => {
    const targets = [target('in', 0, -250), target('out', 0, -320)];
    const fenced = { FENCE_ENABLE: 1 };
    const alone = await tell(await parked('ardupilot', targets), 'ardupilot', fenced);
    assert.deepEqual([alone.ids('alpha'), alone.status.unplanned[0].reason], [['in'], 'geofence']);
    const bravo = vehicle('bravo', {
      altitude: 50,
      home: { ...PAD, latitude: PAD.latitude + 0.005 },
    });
    const both = await tell(await parked('ardupilot', targets, {}, [bravo]), 'ardupilot', fenced);
    assert.ok((await both.pass(5)).ids('bravo').includes('out'));
    assert.ok(both.route('alpha').waypoints.every((one) => metresBetween(PAD, one) < 290));
  });

  it('give a parked PX4 a new route, if they come only after it has rejected one', async () => {
    const rig = await parked('px4', [target('in', 0, 250), target('out', 0, 320)]);
    rig.send({ type: 'mission_lost', vehicle: 'alpha', cause: 'rejected', detail: 'its fence' });
    await tell(await rig.pass(2), 'px4', { GF_MAX_HOR_DIST: 300 });
    assert.deepEqual([rig.ids('alpha'), rig.alarms], [['in'], []]);
  });

  it('keep it down under a ceiling that is too low, until that is raised', async () => {
    const rig = await tell(await parked('px4'), 'px4', { GF_MAX_VER_DIST: 25 });
    assert.match(alarmOf(rig)!.message, /GF_MAX_VER_DIST is 25, .* set it to 50/);
    assert.deepEqual([rig.ids('alpha'), alarmOf(rig)!.level], [[], 'error']);
    await tell(rig, 'px4', { GF_MAX_VER_DIST: 50 });
    assert.deepEqual([rig.ids('alpha'), rig.alarms], [['a'], []]);
  });

  it('give PX4 a narrow radius in its mission, and have ArduCopter stop, if their own is wide', async () => {
    const stop = async (autopilot: Autopilot, changed: object) => {
      const rig = await tell(await parked(autopilot), autopilot, changed);
      assert.deepEqual(rig.alarms, []);
      return missionItems(rig.route('alpha'), autopilot, false)[2].params;
    };
    assert.deepEqual((await stop('px4', { NAV_ACC_RAD: 15 })).slice(0, 2), [0, 2]);
    assert.ok((await stop('ardupilot', { WPNAV_RADIUS: 1500 }))[0] >= 1);
  });

  it('raise the alarm for a radius at which ArduCopter would cut into a zone', async () => {
    const zone = { keep: 'out' as const, centre: target('z', 200, 0), radius: 50 };
    const rig = await parked('ardupilot', undefined, { geofence: fence(zone) });
    await tell(rig, 'ardupilot', { WPNAV_RADIUS: 1500 });
    assert.match(alarmOf(rig)!.message, /WPNAV_RADIUS is 1500, .* set it to 200$/);
  });

  it('name each failsafe that is off, with a good value, and keep no vehicle down', async () => {
    const rig = await tell(await parked('px4'), 'px4', { COM_LOW_BAT_ACT: 0, NAV_DLL_ACT: 0 });
    assert.match(
      alarmOf(rig)!.message,
      /COM_LOW_BAT_ACT is 0, .* to 3\. NAV_DLL_ACT is 0, .* to 2$/,
    );
    assert.deepEqual([alarmOf(rig)!.level, rig.ids('alpha')], ['error', ['a']]);
  });

  it('only warn if they cannot be read', async () => {
    const rig = await parked('px4');
    rig.send({
      type: 'settings',
      vehicle: 'alpha',
      settings: { autopilot: 'px4', parameters: {} },
    });
    assert.deepEqual([alarmOf(await rig.pass(3))!.level, rig.ids('alpha')], ['warn', ['a']]);
  });

  it('raise the alarm for a return altitude under a ridge on the way home', async () => {
    const elevationAt = (place) =>
      400 + Math.max(0, 60 - 0.4 * Math.abs(metresBetween(PAD, place) - 200));
    const terrain = {
      elevationAt,
      rangeAbout: (place) => ({ lowest: elevationAt(place) - 4, highest: elevationAt(place) + 4 }),
    };
    const rig = await tell(await parked('ardupilot', undefined, { terrain }), 'ardupilot');
    assert.match(alarmOf(rig)!.message, /RTL_ALT is 1500, .* set it to 8000$/);
    assert.deepEqual((await tell(rig, 'ardupilot', { RTL_ALT: 8000 })).alarms, []);
  });
});

describe('what an autopilot says in flight', () => {
  async function flying(more = {}) {
    const rig = await parked('ardupilot', [target('a', 300, 0), target('b', 600, 0)], more);
    rig.puppets.alpha.says = { armed: true, onMission: true };
    return rig;
  }

  it('puts a visit during a glitch in doubt, and has it made again', async () => {
    const rig = await flying();
    const [first, second] = rig.route('alpha').targets.map(({ id }) => (id === 'a' ? 300 : 600));
    await rig.fly('alpha', first - 30, 0);
    rig.puppets.alpha.says!.glitch = true;
    await rig.fly('alpha', first, 0);
    assert.deepEqual([rig.status.targetsVisited, rig.alarms], [0, ['position_doubt']]);
    await rig.fly('alpha', first + Math.sign(second - first) * 30, 0);
    rig.puppets.alpha.says!.glitch = false;
    await rig.fly('alpha', (first + second) / 2, 0);
    assert.deepEqual(
      [rig.status.targetsVisited, rig.ids('alpha').sort(), rig.alarms],
      [0, ['a', 'b'], []],
    );
  });

  it('gets its own targets back, and no way home first, when it is resumed after losing its mission', async () => {
    const rig = await flying();
    await rig.fly('alpha', 60, 0);
    rig.send({ type: 'mission_lost', vehicle: 'alpha', cause: 'replaced', detail: 'by someone' });
    const { length } = (await rig.pass(3)).routes;
    rig.send({ type: 'command', command: 'resume' });
    assert.deepEqual(
      rig.routes.slice(length).map(({ targets }) => targets.length),
      [2],
    );
  });

  it('gives the wind once its estimate has settled, unless somebody reports that', async () => {
    const rig = await flying();
    const estimate = async (east: number) => {
      rig.send({ type: 'wind_estimate', vehicle: 'alpha', wind: { east, north: 0 } });
      return (await rig.pass()).status.wind.east;
    };
    await rig.fly('alpha', 50, 0);
    assert.equal(await estimate(5), 0);
    await rig.fly('alpha', 250, 0);
    assert.equal(await estimate(5), 5);
    rig.send({ type: 'wind', wind: { east: -3, north: 0 } });
    assert.equal(await estimate(5), -3);
  });
});
