import assert from 'node:assert/strict';
import { Dispatcher } from '../../src/dispatch/dispatcher';
import type { Mission, Target } from '../../src/mission/model';
import { TargetRegistry } from '../../src/mission/target-registry';
import { simulate } from '../../src/sim/simulate';
import { MemoryStore } from '../../src/state/memory-store';
import { bravoApart, mission, target, vehicle } from '../support/missions';
import { Rig } from '../support/rig';

/** Half a pack takes a vehicle to one of them, and a full one to none more. */
const APART = [target('east', 1300, 0, { reward: 2 }), target('west', -3000, 0)];
const sorties = (rig: Rig) =>
  rig.status.schedule!.sorties.map(
    ({ vehicle, pack, visits }) => `${vehicle} ${pack}: ${visits.map(({ id }) => id)}`,
  );
const unplanned = (rig: Rig) => rig.status.unplanned.map(({ id, reason }) => `${id} ${reason}`);

/** Alpha has flown its first sortie, and stands on its pad. */
async function afterFirstSortie(given: Mission, store?: MemoryStore) {
  const rig = await new Rig(given, { store }).pass(3);
  assert.deepEqual(rig.ids('alpha'), ['east']);
  await rig.fly('alpha', 1300, 0);
  await rig.fly('alpha', 0, 0);
  for (const { alpha } = rig.puppets; alpha.height > 0; alpha.height -= 2) await rig.pass();
  while (!rig.status.vehicles[0].awaitsSwap) assert.ok((await rig.pass()).time < 600);
  return rig;
}
const withSpare = (targets = APART) =>
  mission([vehicle('alpha', { battery: 0.6, packs: 2, swapTime: 60 })], targets);

describe('spare packs', () => {
  it('are planned for from the start, and the next sortie is sent only when a fresh one is seen', async () => {
    const rig = await afterFirstSortie(withSpare());
    rig.send({ type: 'targets', targets: [target('near', -40, 0)] });
    await rig.pass(40);
    assert.deepEqual(
      [rig.ids('alpha'), sorties(rig), rig.alarms],
      [[], ['alpha 2: near,west'], []],
    );
    assert.deepEqual([rig.status.targetsPlanned, unplanned(rig)], [2, []]);
    const { revision } = rig.route('alpha');
    rig.puppets.alpha.charge = 1;
    await rig.pass(3);
    assert.deepEqual(
      [rig.ids('alpha'), rig.route('alpha').revision],
      [['near', 'west'], revision + 1],
    );
    assert.deepEqual(
      [rig.status.vehicles[0].sparePacks, rig.status.schedule!.sorties[0].firm],
      [0, true],
    );
  });

  it('that are weak get what they can fly', async () => {
    const rig = await afterFirstSortie(
      withSpare([...APART, target('halfway', -1500, 400, { notBefore: 400 })]),
    );
    await rig.pass(60);
    rig.puppets.alpha.charge = 0.7;
    await rig.pass(4);
    assert.deepEqual([rig.ids('alpha'), unplanned(rig)], [['halfway'], ['west out_of_range']]);
  });

  it('that are late raise an alarm, and another vehicle gets what would be too late', async () => {
    const given = withSpare([APART[0], { ...APART[1], deadline: 900 }]);
    given.vehicles.push({ ...bravoApart(), battery: 0.21 });
    const rig = await afterFirstSortie(given);
    rig.puppets.bravo.silent = true;
    await rig.pass(90);
    assert.ok(rig.alarms.includes('swap_late'));
    assert.ok(rig.logs.some((line) => line.includes("alpha's late swap")));
    Object.assign(rig.puppets.bravo, { silent: false, charge: 1 });
    await rig.pass(5);
    assert.deepEqual([rig.ids('bravo'), rig.alarms], [['west'], []]);
  });

  it('keep their sortie while the aircraft is switched off, and while the planner restarts', async () => {
    const store = new MemoryStore();
    const first = await afterFirstSortie(withSpare(), store);
    first.puppets.alpha.silent = true;
    await first.pass(20);
    assert.deepEqual(sorties(first), ['alpha 2: west']);
    await first.dispatcher.close();
    const rig = Object.assign(new Rig(withSpare(), { store }), { time: first.time + 10 });
    rig.puppets.alpha.charge = first.puppets.alpha.charge;
    await rig.pass(5);
    assert.deepEqual([rig.status.vehicles[0].awaitsSwap, sorties(rig)], [true, ['alpha 2: west']]);
    rig.puppets.alpha.charge = 1;
    await rig.pass(3);
    assert.deepEqual([rig.ids('alpha'), rig.status.vehicles[0].sparePacks], [['west'], 0]);
  });

  it('are not waited for once the operator resumes that vehicle, other than from a recall', async () => {
    const rig = await afterFirstSortie(withSpare());
    rig.send({ type: 'targets', targets: [target('near', -40, 0)] });
    await rig.pass(2);
    rig.send({ type: 'command', command: 'resume' });
    for (const command of ['recall', 'resume'] as const)
      rig.send({ type: 'command', command, vehicle: 'alpha' });
    await rig.pass(3);
    assert.deepEqual([rig.ids('alpha'), sorties(rig)], [[], ['alpha 2: near,west']]);
    rig.send({ type: 'command', command: 'resume', vehicle: 'alpha' });
    await rig.pass(3);
    assert.deepEqual(rig.ids('alpha'), ['near']);
  });
});

describe('windows', () => {
  const alone = (...targets: Target[]) => mission([vehicle('alpha')], targets);

  it('hold a route back on the ground until it is due', async () => {
    const rig = await new Rig(alone(target('later', 500, 0, { notBefore: 200 }))).pass(100);
    assert.deepEqual(
      [rig.ids('alpha'), sorties(rig), rig.routes.length],
      [[], ['alpha 1: later'], 1],
    );
    while (rig.ids('alpha').length === 0) assert.ok((await rig.pass()).time < 400);
    const { startS, waypoints } = rig.route('alpha');
    const [{ arrivalS }] = rig.status.schedule!.sorties[0].visits;
    assert.ok(
      startS === 0 && waypoints.length === 3 && arrivalS > 200 && arrivalS < 210,
      `${arrivalS}`,
    );
  });

  it('count no visit that is early, by fixes or by the vehicle’s word', async () => {
    const rig = await new Rig(
      alone(target('first', 300, 0, { deadline: 60 }), target('later', 400, 0, { notBefore: 150 })),
    ).pass(2);
    while (rig.ids('alpha').length === 0) assert.ok((await rig.pass()).time < 160);
    await rig.fly('alpha', 400, 0);
    rig.send({ type: 'visited', vehicle: 'alpha', id: 'later' });
    await rig.pass(3);
    assert.deepEqual([rig.status.targetsVisited, rig.ids('alpha')], [1, ['later']]);
  });

  it('let an expired target go as too late, count no visit after that, and open it again for a later deadline', async () => {
    const soon = target('soon', 300, 0, { deadline: 60 });
    const rig = await new Rig(alone(soon)).pass(2);
    assert.deepEqual(
      rig.status.schedule!.atRisk.map(({ id, vehicle }) => [id, vehicle]),
      [['soon', 'alpha']],
    );
    await rig.pass(61);
    rig.send({ type: 'visited', vehicle: 'alpha', id: 'soon' });
    await rig.pass();
    assert.deepEqual(
      [rig.ids('alpha'), unplanned(rig), rig.status.targetsOpen, rig.status.targetsVisited],
      [[], ['soon too_late'], 0, 0],
    );
    rig.send({ type: 'targets', targets: [{ ...soon, deadline: 500 }] });
    await rig.pass(2);
    assert.deepEqual([rig.ids('alpha'), unplanned(rig)], [['soon'], []]);
  });

  it('cost no route when a deadline is put off, and change it when one is brought forward', async () => {
    const [near, far] = [
      target('near', 0, 600),
      target('far', 1500, 0, { reward: 5, deadline: 900 }),
    ];
    const rig = await new Rig(alone({ ...near, deadline: 110 }, far)).pass(2);
    await rig.fly('alpha', 0, 50);
    const { revision } = rig.route('alpha');
    rig.send({ type: 'targets', targets: [{ ...far, deadline: 1000 }] });
    await rig.fly('alpha', 0, 80);
    assert.deepEqual([rig.ids('alpha'), rig.route('alpha').revision], [['near', 'far'], revision]);
    rig.send({ type: 'targets', targets: [{ ...far, deadline: 185 }] });
    await rig.fly('alpha', 0, 100);
    assert.deepEqual(rig.ids('alpha'), ['far']);
  });

  it('keep their times over a restart, whether the clock of the events goes on or starts again', async () => {
    const startTime = Date.now() / 1000 - 400;
    for (const [time, least, most] of [
      [300, 200, 202],
      [2, 400, 460],
    ]) {
      const store = new MemoryStore();
      const first = await new Rig(alone(), { store, startTime }).pass(1);
      first.send({
        type: 'targets',
        targets: [
          target('soon', 300, 0, { deadline: 150 }),
          target('by day', 0, 300, { deadline: startTime + 900, required: true }),
        ],
      });
      await first.pass(20);
      await first.dispatcher.close();
      const rig = await Object.assign(new Rig(alone(), { store }), { time }).pass(2);
      const { nowS, startTime: kept } = rig.status.schedule!;
      assert.ok(nowS >= least && nowS <= most && kept === startTime, `${nowS}`);
      assert.deepEqual([unplanned(rig), rig.ids('alpha')], [['soon too_late'], ['by day']]);
      assert.equal(Math.round(rig.dispatcher.overview().open.get('by day')!.deadline!), 900);
    }
  });

  it('end with end_by, after which nothing is launched', async () => {
    const rig = await new Rig({ ...alone(target('a', 300, 0)), endBy: 150 }).pass(2);
    assert.deepEqual(rig.ids('alpha'), ['a']);
    await rig.pass(150);
    assert.deepEqual(
      [rig.ids('alpha'), unplanned(rig), rig.alarms],
      [[], ['a too_late'], ['past_end']],
    );
  });

  for (const upload of [undefined, 'mavros'] as const) {
    it(`are flown with one route and no alarm, with two waits in the air and a restart, ${upload ?? 'by a follower'}`, async () => {
      const targets = [
        target('first', 300, 0, { deadline: 70 }),
        target('second', 600, 0, { notBefore: 170, deadline: 230, dwell: 10 }),
        target('third', 600, 300, { notBefore: 330, deadline: 400 }),
      ];
      const warnings: string[] = [];
      const given = mission([vehicle('alpha', { upload })], targets, {
        simulation: {
          packs: { alpha: { reportsCurrent: true } },
          restarts: [{ at: 120, seconds: 3 }],
        },
      });
      const report = await simulate(
        given,
        (_, level, line) => level !== 'info' && warnings.push(line),
      );
      assert.deepEqual([report.reward, report.mistimedVisits, warnings], [3, [], []]);
      // A restart sends each vehicle its route again.
      assert.deepEqual(
        report.vehicles[0].landings.map(({ routes }) => routes),
        [2],
      );
    });
  }
});

describe('a required target', () => {
  it('takes a flying vehicle from any reward, and is an alarm with the reason while it cannot be had', async () => {
    const rig = await new Rig(
      mission([vehicle('alpha')], [target('rich', 3000, 0, { reward: 1e6 })]),
    ).pass(2);
    await rig.fly('alpha', 100, 0);
    rig.send({ type: 'targets', targets: [target('must', -3000, 0, { required: true })] });
    await rig.pass(2);
    assert.deepEqual(
      [rig.ids('alpha'), rig.logs.filter((line) => line.startsWith('required'))],
      [['must'], []],
    );
    const warm = target('warm', 10, 0, { required: true, needs: ['thermal'] });
    rig.send({ type: 'targets', targets: [warm] });
    await rig.pass(2);
    assert.match(
      rig.status.alarms[0].message,
      /^required target "warm" is left out \(not_capable: it needs thermal/,
    );
    rig.send({ type: 'targets', targets: [{ ...warm, reward: 0 }] });
    await rig.pass(2);
    assert.deepEqual(rig.alarms, []);
  });
});

describe('the terms of a target', () => {
  const terms = { notBefore: 10, deadline: 90, required: true, needs: ['zoom'] };

  it('outlast an update that leaves them out, until one lifts them', () => {
    const registry = new TargetRegistry([target('a', 0, 0, terms)]);
    registry.announce(target('a', 0, 0, { reward: 4 }));
    assert.deepEqual(registry.open.get('a'), target('a', 0, 0, { ...terms, reward: 4 }));
    assert.match(
      registry.announce(target('a', 0, 0, { deadline: 5 }))!,
      /deadline, 5 s, is before its not_before, 10 s/,
    );
    registry.announce(
      target('a', 0, 0, { notBefore: 0, deadline: Infinity, required: false, needs: [] }),
    );
    assert.deepEqual([registry.open.get('a'), registry.required.size], [target('a', 0, 0), 0]);
  });

  it('are all kept when detections merge, and one that has expired binds no other', () => {
    const registry = new TargetRegistry(
      [target('a', 0, 0, { deadline: 500 }), target('b', 1, 0, terms)],
      5,
    );
    assert.deepEqual(registry.open.get('a'), target('a', 0, 0, terms));
    assert.deepEqual(registry.passTo(100), []);
    assert.deepEqual([registry.open.get('a')!.deadline, registry.open.get('a')!.needs], [500, []]);
    assert.deepEqual(
      registry.passTo(501).map(({ id }) => id),
      ['a'],
    );
  });

  it('are refused by name by the tree solver, in the mission and in news', () => {
    const tree = (targets: Target[]) => ({
      ...mission([vehicle('alpha')], targets),
      planner: { solver: 'tree' as const, visitRadius: 5 },
    });
    const logs: string[] = [];
    const listener = {
      route: () => {},
      status: () => {},
      log: (_, line: string) => logs.push(line),
    };
    assert.throws(
      () => new Dispatcher(tree([target('a', 0, 0, terms)]), listener),
      /tree solver cannot keep not_before/,
    );
    new Dispatcher(tree([]), listener).handle(
      { type: 'targets', targets: [target('a', 0, 0, { required: true })] },
      0,
    );
    assert.deepEqual(logs, [
      'target "a" rejected: the tree solver cannot keep required; use search',
    ]);
  });
});
