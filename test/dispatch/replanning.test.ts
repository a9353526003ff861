import assert from 'node:assert/strict';
import type { Target } from '../../src/mission/model';
import { near } from '../support/assertions';
import { at, bravoApart, mission, ring, target, vehicle } from '../support/missions';
import { Rig } from '../support/rig';

const solo = (...targets: Target[]) => new Rig(mission([vehicle('alpha')], targets)).pass();
const pair = (targets: Target[]) =>
  new Rig(mission([vehicle('alpha'), vehicle('bravo')], targets)).pass();
const announce = (rig: Rig, ...targets: Target[]) => rig.send({ type: 'targets', targets });

describe('replanning', () => {
  it('starts from where the vehicle is, and charges no climb that is done', async () => {
    const rig = await solo(target('a', 1000, 0));
    await rig.fly('alpha', 300, 0);
    announce(rig, target('b', 600, 0));
    const route = (await rig.pass()).route('alpha');
    near(route.waypoints[0].longitude, at(300, 0).longitude, 1e-9);
    near(route.energyWh, 17 + 3 * 0.44 + 2.1, 0.01);
    assert.match(rig.logs.at(-1)!, /^replanned for targets: new route for alpha/);
  });

  it('sees a visit between two fixes, and never plans that target again', async () => {
    const passed = target('a', 105, 4.9);
    const rig = await solo(passed, target('b', 900, 0));
    await rig.fly('alpha', 200, 0);
    announce(rig, { ...passed, reward: 50 }, target('c', 500, 0));
    await rig.pass();
    assert.deepEqual(rig.ids('alpha').sort(), ['b', 'c']);
    assert.deepEqual([rig.status.targetsVisited, rig.status.rewardCollected], [1, 1]);
  });

  it('counts a visit only after the dwell, or when the vehicle says so', async () => {
    const rig = await solo(target('a', 100, 0, { dwell: 10 }), target('b', 0, 900, { dwell: 99 }));
    await rig.fly('alpha', 100, 0);
    assert.equal((await rig.pass(8)).status.targetsVisited, 0);
    assert.equal((await rig.pass(2)).status.targetsVisited, 1);
    rig.send({ type: 'visited', vehicle: 'alpha', id: 'b' });
    assert.equal((await rig.pass()).status.targetsOpen, 0);
  });

  it('goes on counting a dwell while the fix wanders just outside the radius', async () => {
    const rig = await solo(target('a', 100, 0, { dwell: 10 }));
    await rig.fly('alpha', 93, 0);
    assert.equal((await rig.pass(15)).status.targetsVisited, 0);
    await rig.fly('alpha', 100, 0);
    await rig.fly('alpha', 106, 0);
    assert.equal((await rig.pass(9)).status.targetsVisited, 1);
  });

  it('lets a vehicle finish the target that it is at, with only the rest of the dwell', async () => {
    const rig = await solo(target('a', 100, 0, { dwell: 30 }));
    await rig.fly('alpha', 100, 0);
    await rig.pass(9);
    announce(rig, target('rich', -500, 0, { reward: 100 }));
    await rig.pass();
    assert.deepEqual(rig.ids('alpha'), ['a', 'rich']);
    near(rig.route('alpha').waypoints[1].dwell, 30 - 10.5, 0.01);
  });

  it('plans a target again that the vehicle flew past', async () => {
    const rig = await solo(target('a', 300, 30), target('b', 300, -30));
    const [missed] = rig.ids('alpha');
    const side = missed === 'a' ? 1 : -1;
    await rig.fly('alpha', 290, side * 30);
    await rig.fly('alpha', 300, side * -30);
    assert.ok(rig.logs.includes(`alpha gives up "${missed}" that it has flown past`));
    assert.deepEqual([rig.route('alpha').revision, rig.ids('alpha').at(-1)], [2, missed]);
    assert.deepEqual([rig.status.targetsVisited, rig.status.targetsPlanned], [1, 1]);
  });

  it('withdraws a target at reward 0, and rejects a bad one alone', async () => {
    const rig = await solo(target('a', 100, 0), target('b', 200, 0));
    const bad = { ...target('bad', 0, 0), latitude: 91 };
    announce(rig, target('a', 100, 0, { reward: 0 }), bad, target('c', 300, 0));
    assert.deepEqual((await rig.pass()).ids('alpha').sort(), ['b', 'c']);
    assert.ok(rig.logs.includes('target "bad" rejected: latitude 91 is outside -90 to 90'));
  });

  it('makes one target of detections within merge_radius, visited or not', async () => {
    const given = mission([vehicle('alpha')], [target('a', 100, 0)]);
    const rig = new Rig({ ...given, planner: { ...given.planner, mergeRadius: 10 } });
    announce(rig, target('again', 106, 0, { reward: 4 }), target('apart', 111, 0));
    await rig.pass();
    assert.deepEqual([rig.ids('alpha').sort(), rig.status.rewardPlanned], [['a', 'apart'], 5]);
    rig.send({ type: 'visited', vehicle: 'alpha', id: 'again' });
    announce(rig, target('once more', 97, 0));
    assert.equal((await rig.pass()).status.targetsOpen, 1);
  });

  it('gives out nothing new without news, however often it is asked', async () => {
    const rig = await pair(ring(400, 1000));
    for (let round = 0; round < 5; round++) {
      announce(rig, ...ring(400, 1000));
      rig.send({ type: 'command', command: 'replan' });
      await rig.pass();
    }
    assert.deepEqual([rig.solves, rig.routes.length], [6, 2]);
  });

  it('changes one route for one new target', async () => {
    const rig = await pair(ring(60, 600));
    announce(rig, target('new', 610, 30));
    await rig.pass();
    assert.equal(rig.routes.length, 3);
    assert.ok(rig.routes[2].targets.some(({ id }) => id === 'new'));
  });

  it('shares the work with a vehicle that joins late', async () => {
    const rig = new Rig(mission([vehicle('alpha'), bravoApart()], ring(20, 600)));
    rig.puppets.bravo.silent = true;
    assert.equal((await rig.pass()).ids('alpha').length, 20);
    rig.puppets.bravo.silent = false;
    await rig.pass();
    assert.deepEqual([rig.ids('alpha').length, rig.ids('bravo').length], [10, 10]);
  });

  it('makes one plan of a burst', async () => {
    const rig = await solo();
    for (const one of ring(30, 300)) announce(rig, one);
    await rig.pass(3);
    assert.deepEqual([rig.solves, rig.ids('alpha').length], [2, 30]);
  });

  it('keeps publishing under a stream that overtakes every solve', async () => {
    const rig = await solo();
    const stream = ring(6, 300);
    rig.duringSolve = () => announce(rig, ...stream.splice(0, 1));
    rig.duringSolve();
    for (let planned = 1; planned <= 5; planned++) {
      assert.equal((await rig.pass()).ids('alpha').length, planned);
    }
  });

  it('mends a result that events overtook', async () => {
    const rig = new Rig(mission([vehicle('alpha'), vehicle('bravo')], ring(100, 700)));
    rig.duringSolve = () => {
      rig.duringSolve = undefined;
      announce(rig, target('t1', 0, 0, { reward: 0 }));
      rig.send({ type: 'visited', vehicle: 'alpha', id: 't2' });
      rig.send({ type: 'battery', vehicle: 'alpha', percentage: 0.5 });
      rig.send({ type: 'command', command: 'recall', vehicle: 'bravo' });
    };
    const route = (await rig.pass()).route('alpha');
    assert.ok(route.targets.length > 0 && route.energyWh * 1.05 <= 30);
    assert.deepEqual(
      rig.ids('alpha').filter((id) => id === 't1' || id === 't2'),
      [],
    );
    assert.ok(rig.routes.every(({ vehicle, targets }) => vehicle === 'alpha' || !targets.length));
  });

  it('keeps the last routes when the solver fails, and tries again', async () => {
    const rig = await solo(target('a', 100, 0));
    rig.duringSolve = () => assert.fail('out of memory');
    announce(rig, target('b', 200, 0));
    await rig.pass();
    assert.deepEqual([rig.ids('alpha'), rig.alarms], [['a'], ['solver_failed']]);
    rig.duringSolve = undefined;
    await rig.pass(6);
    assert.deepEqual([rig.ids('alpha').length, rig.alarms], [2, []]);
  });

  it('says why each unplanned target is unplanned', async () => {
    const rig = await solo(
      target('a', 3000, 0, { reward: 2 }),
      target('b', -3000, 0),
      target('c', 9e3, 0),
    );
    const reasons = rig.status.unplanned.map(({ id, reason }) => `${id} ${reason}`);
    assert.deepEqual(reasons, ['b not_worth_it', 'c out_of_range']);
    near(rig.status.vehicles[0].landingCharge, 1 - 0.6448, 1e-4);
  });
});
