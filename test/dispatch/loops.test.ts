import assert from 'node:assert/strict';
import { bravoApart, mission, ring, target, vehicle } from '../support/missions';
import { Rig } from '../support/rig';
import { Scene } from '../support/scene';

describe('a target that is missed twice', () => {
  it('is an alarm, and nobody is sent there again until the operator resumes', async () => {
    const rig = new Rig(mission([vehicle('alpha'), bravoApart()], [target('mast', 300, 0)]));
    const sentThere = (since: number) => rig.routes.slice(since).filter((one) => one.targets[0]);
    rig.puppets.bravo.silent = true;
    await rig.pass();
    // It passes 10 m off each time, and the visit radius is 5 m.
    await rig.fly('alpha', 200, 10);
    await rig.fly('alpha', 400, 10);
    assert.deepEqual([sentThere(0).length, rig.ids('alpha')], [2, ['mast']]);
    assert.ok(!rig.alarms.includes('target_missed'));
    const before = rig.routes.length;
    await rig.fly('alpha', 200, 10);
    const alarm = rig.status.alarms.find(({ code }) => code === 'target_missed');
    assert.match(alarm?.message ?? '', /"mast" was missed twice.*resume/);

    rig.puppets.bravo.silent = false;
    rig.send({ type: 'command', command: 'replan' });
    await rig.fly('alpha', 0, 0);
    rig.puppets.alpha.height = 0;
    await rig.pass(60);
    assert.deepEqual([sentThere(before), rig.alarms], [[], ['target_missed']]);
    assert.deepEqual(
      rig.status.vehicles.map(({ state }) => state),
      ['landed', 'landed'],
    );

    rig.send({ type: 'command', command: 'resume' });
    await rig.pass(2);
    assert.deepEqual([sentThere(before).length, rig.alarms], [1, []]);
  });
});

describe('a link that fades for 8 s in every 40', () => {
  for (const upload of [undefined, 'mavros'] as const) {
    it(`costs ${upload ? 'an autopilot' : 'a follower'} few routes, and no target`, async () => {
      const lostLinks = Array.from({ length: 8 }, (_, fade) => ({
        vehicle: 'alpha',
        at: 40 + 40 * fade,
        seconds: 8,
      }));
      const scene = await Scene.flown(
        mission([vehicle('alpha', { upload })], ring(6, 450), { simulation: { lostLinks } }),
      );
      const { reward, revisits, vehicles } = scene.report;
      const [{ landings }] = vehicles;
      const track = scene.trackOf('alpha').filter(({ time }) => time < landings[0].time);
      const gaps = track.slice(1).filter(({ time }, at) => time - track[at].time >= 8);
      assert.equal(gaps.length, lostLinks.length);
      assert.deepEqual([reward, revisits, landings.length], [6, [], 1]);
      assert.ok(landings[0].routes <= 4, `${landings[0].routes} routes`);
    });
  }
});
