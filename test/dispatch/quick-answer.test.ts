import assert from 'node:assert/strict';
import { MORE_TIME } from '../../src/dispatch/planning/solve-queue';
import type { Target } from '../../src/mission/model';
import { assign } from '../../src/routing/solving/assign';
import { at, mission, ring, target, vehicle } from '../support/missions';
import { Rig } from '../support/rig';

const FULL = 31_000;
const QUICK = 15_000;

/** Vehicles `v0` and on, 3 km apart in a row, each with a target. It notes what each solve is given. */
async function row(count: number, others: Target[] = [], iterations = FULL) {
  const places = [...Array(count).keys()];
  const given = mission(
    places.map((n) => vehicle(`v${n}`, { home: at(3000 * n, 0) })),
    [...places.map((n) => target(`own${n}`, 3000 * n, 500, { reward: 9 })), ...others],
  );
  const solves: { iterations?: number; vehicles: string[]; targets: number }[] = [];
  const solver: typeof assign = (frame, states, targets, options) => {
    const vehicles = states.map(({ vehicle }) => vehicle.name);
    solves.push({ iterations: options.iterations, vehicles, targets: targets.length });
    return assign(frame, states, targets, { ...options, iterations: 500 });
  };
  const rig = new Rig({ ...given, planner: { ...given.planner, iterations } }, { solver });
  await rig.pass();
  const announce = (...targets: Target[]) => rig.send({ type: 'targets', targets });
  return { rig, solves, announce, efforts: () => solves.map(({ iterations }) => iterations) };
}

describe('the quick answer', () => {
  it('routes a new target after a short solve, and sends nothing more after the full one', async () => {
    const { rig, announce, efforts } = await row(1);
    announce(target('new', 200, 300));
    const solvesBefore: number[] = [];
    rig.dispatcher.listen({ route: () => solvesBefore.push(efforts().length) });
    await rig.pass(3);
    assert.deepEqual([efforts(), solvesBefore], [[FULL, QUICK, FULL], [2]]);
    assert.ok(rig.ids('v0').includes('new'));
    assert.match(rig.logs.at(-1)!, new RegExp(`${MORE_TIME}: routes stand`));
  });

  it('plans for the few vehicles that can get there, among the targets nearby', async () => {
    const far = ring(900, 40_000);
    const { rig, solves, announce } = await row(6, far);
    announce(target('new', 13_400, 100));
    await rig.pass(2);
    assert.deepEqual(solves[1].vehicles, ['v4', 'v5']);
    assert.ok(solves[1].targets < 610);
    assert.deepEqual([solves[2].vehicles.length, solves[2].targets], [6, 907]);
    assert.ok([...rig.ids('v4'), ...rig.ids('v5')].includes('new'));
  });

  it('leaves a target that it missed to the full solve, for any gain', async () => {
    const given = mission([vehicle('alpha')], [target('rich', 0, 500, { reward: 1000 })]);
    const solver: typeof assign = (frame, states, targets, options) =>
      options.iterations === QUICK
        ? Promise.resolve(options.current!)
        : assign(frame, states, targets, options);
    const planner = { ...given.planner, iterations: FULL };
    const rig = await new Rig({ ...given, planner }, { solver }).pass();
    await rig.fly('alpha', 0, 100);
    rig.send({ type: 'targets', targets: [target('poor', 300, 500)] });
    assert.deepEqual((await rig.pass()).ids('alpha').sort(), ['poor', 'rich']);
    assert.match(rig.logs.at(-1)!, new RegExp(`${MORE_TIME}: new route`));
  });

  it('is not given for a long list, a withdrawal, or when a full solve is as short', async () => {
    const { rig, announce, efforts } = await row(1);
    announce(...ring(40, 300));
    await rig.pass(2);
    announce(target('own0', 0, 500, { reward: 0 }));
    await rig.pass(2);
    assert.deepEqual(efforts(), [FULL, FULL, FULL]);
    const short = await row(1, [], 3000);
    short.announce(target('new', 200, 300));
    await short.rig.pass(3);
    assert.deepEqual(short.efforts(), [3000, 3000]);
  });

  it('is not given in a flood, and is again after it', async () => {
    const { rig, announce, efforts } = await row(1);
    for (const one of ring(10, 300)) {
      announce(one);
      rig.time += 0.1;
    }
    await rig.pass(5);
    announce(target('new', 200, 300));
    await rig.pass();
    assert.deepEqual(efforts(), [FULL, FULL, QUICK, FULL]);
  });
});
