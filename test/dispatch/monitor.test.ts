import assert from 'node:assert/strict';
import type { Terrain } from '../../src/geo/terrain/terrain';
import type { Mission } from '../../src/mission/model';
import type { AlarmCode } from '../../src/mission/status';
import { mission, PAD, target, vehicle } from '../support/missions';
import { Rig } from '../support/rig';
import { syntheticTerrain } from '../support/terrain';
import { box, fence, polygon } from '../support/zones';

const alarmOf = (rig: Rig, code: AlarmCode) => rig.status.alarms.find((one) => one.code === code);

function assertRaised(rig: Rig, code: AlarmCode, words: RegExp) {
  const alarm = alarmOf(rig, code);
  assert.deepEqual([alarm?.level, alarm?.vehicle], ['error', 'alpha'], `${rig.alarms}`);
  assert.match(alarm!.message, words);
}

describe('a vehicle that a pilot flies', () => {
  async function underPilot(more: Partial<Mission> = {}) {
    const alpha = vehicle('alpha', { upload: 'mavros' });
    const rig = new Rig(mission([alpha], [target('a', 900, 0)], more));
    rig.confirmsUploads = true;
    await rig.pass(2);
    await rig.fly('alpha', 200, 0);
    rig.puppets.alpha.says = { armed: true, onMission: false, phase: 'in_air' };
    assert.deepEqual((await rig.pass(2)).alarms, ['overridden']);
    return rig;
  }

  /** At 2 m/s, and then it stays there for a while. */
  async function changeHeight(rig: Rig, height: number) {
    const { alpha } = rig.puppets;
    while (alpha.height !== height) {
      alpha.height += 2 * Math.sign(height - alpha.height);
      await rig.pass();
    }
    return rig.pass(5);
  }

  it('raises an alarm that names the zone that it is in, until it is out', async () => {
    const geofence = fence(
      { ...polygon('out', box(150, -200, 250, -100)), name: 'Quarry' },
      { ...polygon('out', box(150, 100, 250, 200)), name: 'School' },
    );
    const rig = await underPilot({ geofence });
    const sent = rig.routes.length;
    await rig.fly('alpha', 200, 90);
    assert.deepEqual(rig.alarms, ['overridden']);
    await rig.fly('alpha', 200, 130);
    assertRaised(rig, 'in_zone', /inside keep-out zone "School".*pilot/);
    await rig.fly('alpha', 200, 40);
    assert.deepEqual([rig.alarms, rig.routes.length], [['overridden'], sent]);
  });

  it('raises an alarm while it is over the ceiling', async () => {
    const rig = await underPilot();
    assert.deepEqual((await changeHeight(rig, 116)).alarms, ['overridden']);
    assertRaised(await changeHeight(rig, 130), 'too_high', /130 m.*ceiling of 120 m.*descend/);
    assert.deepEqual((await changeHeight(rig, 110)).alarms, ['overridden']);
  });

  it('raises an alarm while it is under the clearance', async () => {
    const rig = await underPilot();
    assert.deepEqual((await changeHeight(rig, 22)).alarms, ['overridden']);
    assertRaised(await changeHeight(rig, 12), 'too_low', /12 m.*clearance of 20 m.*climb/);
    assert.deepEqual((await changeHeight(rig, 26)).alarms, ['overridden']);
  });

  it('is too low over a hill, at an altitude that was right for the plain', async () => {
    const terrain = syntheticTerrain(PAD, (_, north) => 400 + (north > 100 ? 20 : 0));
    const rig = await underPilot({ terrain });
    await rig.fly('alpha', 200, 200);
    assertRaised(rig, 'too_low', /is 10 m above the ground/);
  });
});

describe('a route that the safety monitor refuses', () => {
  /**
   * A sound planner makes no such route, so this one is misled. It lays routes by `rangeAbout`, which
   * here shows a plain. The monitor asks `elevationAt`, which shows a ridge across the way north.
   */
  function misled(targets = [target('beyond', 0, 600)]) {
    const plain = syntheticTerrain(PAD, () => 400);
    const ridge = syntheticTerrain(PAD, (_, north) => (Math.abs(north - 300) < 50 ? 425 : 400));
    const terrain: Terrain = {
      rangeAbout: (place) => plain.rangeAbout(place),
      elevationAt: (place) => ridge.elevationAt(place),
    };
    return mission([vehicle('alpha')], targets, { terrain });
  }

  it('is not sent, and is an alarm until a safe one has been', async () => {
    const rig = await new Rig(misled(), { strict: false }).pass(12);
    assertRaised(rig, 'unsafe_route', /leg 1 passes [\d.]+ m above the ground.*do not launch/);
    assert.ok(rig.routes.every(({ targets }) => targets.length === 0));
    const targets = [target('beyond', 0, 600, { reward: 0 }), target('east', 600, 0)];
    rig.send({ type: 'targets', targets });
    await rig.pass(7);
    assert.deepEqual([rig.ids('alpha'), rig.alarms], [['east'], []]);
  });

  it('leaves a flying vehicle on its last safe route', async () => {
    const rig = await new Rig(misled([target('east', 900, 0)]), { strict: false }).pass();
    await rig.fly('alpha', 200, 0);
    rig.send({ type: 'targets', targets: [target('beyond', 900, 600)] });
    await rig.fly('alpha', 350, 0);
    assertRaised(rig, 'unsafe_route', /above the ground.*pilot/);
    assert.deepEqual([rig.routes.length, rig.ids('alpha')], [1, ['east']]);
  });

  it('is an exception for a strict dispatcher', async () => {
    const rig = new Rig(misled(), { strict: true });
    await assert.rejects(rig.pass(2), /the route for alpha.*is unsafe: its leg 1 passes/);
    assert.ok(rig.routes.every(({ targets }) => targets.length === 0));
  });
});
