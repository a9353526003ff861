import assert from 'node:assert/strict';
import type { StoredState } from '../../src/state/store';
import { near } from '../support/assertions';
import { mission, target, vehicle } from '../support/missions';
import { Rig } from '../support/rig';

class Memory {
  full = false;
  private readonly targets = new Map<string, string>();
  private vehicles = '[]';

  get restored(): StoredState {
    const targets = [...this.targets.values()].map((text) => JSON.parse(text));
    return { targets, vehicles: JSON.parse(this.vehicles) };
  }

  save({ targets, vehicles }: StoredState) {
    if (this.full) throw new Error('disk full');
    for (const record of targets) this.targets.set(record.target.id, JSON.stringify(record));
    this.vehicles = JSON.stringify(vehicles);
  }
}

const corners = [target('a', 400, 300), target('b', 1500, 0), target('c', 400, -300)];
const given = mission([vehicle('alpha')], [...corners, target('withdrawn', 0, 50)]);

/** The dispatcher is dropped without warning, just after alpha's first target. */
async function crash(drain = 1) {
  const store = new Memory();
  const before = new Rig(given, { store });
  const late = target('late', 9000, 0);
  before.send({ type: 'targets', targets: [late, target('withdrawn', 0, 50, { reward: 0 })] });
  const side = (await before.pass()).ids('alpha')[0] === 'a' ? 1 : -1;
  await before.fly('alpha', 400, side * 300, drain);
  const resume = (downtime: number, moved = {}) => {
    const after = new Rig(given, { store });
    after.time = before.time + downtime;
    after.puppets.alpha = { ...before.puppets.alpha, ...moved };
    return after;
  };
  return { before, resume, side, store };
}

describe('a restart', () => {
  it('loses nothing, revisits nothing, and goes on counting revisions', async () => {
    const { before, resume } = await crash(1.4);
    const after = await resume(1).pass();
    assert.deepEqual(after.ids('alpha'), before.ids('alpha').slice(1));
    assert.equal(after.routes[0].revision, before.route('alpha').revision + 1);
    assert.deepEqual([after.status.targetsOpen, after.status.rewardCollected], [3, 1]);
    assert.ok(before.status.vehicles[0].drain > 1.1);
    near(after.status.vehicles[0].drain, before.status.vehicles[0].drain);
  });

  it('works out what was visited while it was down', async () => {
    const { before, resume, side } = await crash();
    const after = await resume(171, { east: 950, north: side * -150, charge: 0.78 }).pass();
    assert.deepEqual(after.ids('alpha'), before.ids('alpha').slice(2));
    assert.equal(after.status.targetsVisited, 2);
  });

  it('remembers the route of a vehicle that was being held, which may go on with it', async () => {
    const { before, store } = await crash();
    await before.pass(45);
    assert.equal(before.status.vehicles[0].flightState, 'overridden');
    assert.deepEqual(store.restored.vehicles[0].ahead, before.ids('alpha').slice(1));
  });

  it('sends a vehicle home that it does not hear again', async () => {
    const after = await (await crash()).resume(1, { silent: true }).pass(5);
    assert.equal(after.routes.length, 0);
    const { status, waypoints } = (await after.pass(2)).route('alpha');
    assert.deepEqual([status, waypoints.at(-1)!.altitude], ['returning', 30]);
  });

  it('keeps revisions rising when the store was damaged', async () => {
    const { before } = await crash();
    const after = await new Rig(given, {
      store: Object.assign(new Memory(), { damage: 'torn' }),
    }).pass();
    assert.ok(after.route('alpha').revision > before.route('alpha').revision);
    assert.deepEqual(after.alarms, ['state_damaged']);
  });

  it('takes up a vehicle as the first release stored it', async () => {
    const { before, resume, store } = await crash();
    const [{ battery, ...rest }] = store.restored.vehicles;
    const { charge, offset, drain } = battery;
    store.save({ targets: [], vehicles: [{ ...rest, battery: { charge, offset, drain } }] });
    const after = await resume(1).pass();
    assert.deepEqual(after.ids('alpha'), before.ids('alpha').slice(1));
    near(after.status.vehicles[0].charge, before.status.vehicles[0].charge, 0.005);
  });

  it('remembers a recall', async () => {
    const { before, resume } = await crash();
    before.send({ type: 'command', command: 'recall' });
    const after = await resume(1).pass(2);
    assert.deepEqual([after.ids('alpha'), after.status.vehicles[0].state], [[], 'recalled']);
  });

  it('plans on while the store fails, and catches up when it mends', async () => {
    const { before, resume, store } = await crash();
    store.full = true;
    before.send({ type: 'targets', targets: [target('d', 900, 0)] });
    assert.ok((await before.pass()).ids('alpha').includes('d'));
    assert.deepEqual(before.alarms, ['state_not_saved']);
    store.full = false;
    assert.deepEqual((await before.pass(2)).alarms, []);
    assert.ok((await resume(1).pass()).ids('alpha').includes('d'));
  });
});
