import assert from 'node:assert/strict';
import { EXTRA_MISSION_ITEMS } from '../../src/mission/model';
import { mission, ring, target, vehicle } from '../support/missions';
import { Rig } from '../support/rig';

const upload = (rig: Rig, revision: number, failure?: string) =>
  rig.send({ type: 'upload', vehicle: 'alpha', revision, failure });

/** Alpha's autopilot has confirmed a route to the only target, and bravo is free. */
async function confirmed() {
  const fleet = [vehicle('alpha', { upload: 'mavros' }), vehicle('bravo')];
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
