// What the dispatcher believes, when a vehicle's word, its fixes and its route disagree.
import assert from 'node:assert/strict';
import { windFrom } from '../../src/energy/airframe';
import type { Journal } from '../../src/dispatch/listener';
import { declaredState } from '../../src/routing/declared-state';
import { price } from '../../src/routing/price';
import { mission, target, vehicle } from '../support/missions';
import { Rig } from '../support/rig';

const isOpen = (rig: Rig, id: string) => rig.dispatcher.overview().open.has(id);

async function sentTo(upload: 'mavros' | undefined, ...targets: ReturnType<typeof target>[]) {
  const rig = new Rig(mission([vehicle('alpha', { upload })], targets));
  rig.confirmsUploads = true;
  return rig.pass(2);
}

describe('a report of a visit', () => {
  for (const [upload, east, isBelieved] of [
    ['mavros', 285, false],
    ['mavros', 200, true],
    [undefined, 285, true],
  ] as const) {
    const who = upload ? 'an autopilot' : 'a follower';
    it(`is ${isBelieved ? '' : 'not '}believed of ${who} ${300 - east} m short`, async () => {
      const rig = await sentTo(upload, target('mast', 300, 0));
      await rig.fly('alpha', east, 0);
      assert.ok(isOpen(rig, 'mast'));
      rig.send({ type: 'visited', vehicle: 'alpha', id: 'mast' });
      assert.equal(isOpen(rig, 'mast'), !isBelieved);
    });
  }
});

describe('a follower that seems to pass wide of its target', () => {
  for (const [north, counts] of [
    [6, true],
    [9, false],
  ] as const) {
    it(`has ${counts ? 'visited' : 'missed'} it at ${north} m, for a radius of 5 m`, async () => {
      const rig = await sentTo(undefined, target('mast', 300, 0));
      await rig.fly('alpha', 250, north);
      await rig.fly('alpha', 350, north);
      assert.equal(isOpen(rig, 'mast'), !counts);
    });
  }
});

describe('an autopilot that is found over its pad after a silence', () => {
  it('has not flown a route that it was given in the air just before', async () => {
    const rig = await sentTo('mavros', target('a', 200, 0));
    await rig.fly('alpha', 100, 0);
    rig.send({ type: 'targets', targets: [target('b', 150, 60), target('c', 220, 60)] });
    await rig.pass(3);
    assert.equal(rig.ids('alpha').length, 3);
    Object.assign(rig.puppets.alpha, { silent: true });
    await rig.pass(140);
    Object.assign(rig.puppets.alpha, { silent: false, east: 0, height: 10 });
    await rig.pass(2);
    assert.deepEqual(rig.dispatcher.overview().visits, []);
  });
});

describe('a wind that is only inferred', () => {
  it('prices a leg, but does not slow it', () => {
    const state = declaredState(vehicle('alpha', { autopilot: 'px4' }), windFrom(90, 14));
    const targets = [target('upwind', 500, 0)];
    const [reported, inferred] = [undefined, windFrom(90, 2)].map((forecast) =>
      price({ ...state, forecast }, targets),
    );
    assert.ok(reported.speed < 5);
    assert.equal(inferred.speed, 10);
    assert.ok(inferred.durationS > 500 / reported.speed);
  });
});

describe('the journal', () => {
  it('is spared targets that a detector only repeats', async () => {
    const counts: number[] = [];
    const journal: Journal = {
      ...{ begin: () => {}, effect: () => {}, status: () => {} },
      input: (input) => void (input.type === 'targets' && counts.push(input.targets.length)),
    };
    const rig = new Rig(mission([vehicle('alpha')], []), { journal });
    for (const reward of [1, 1, 2])
      rig.send({ type: 'targets', targets: [target('mast', 300, 0, { reward })] });
    assert.deepEqual(counts, [1, 0, 1]);
  });
});

describe('a vehicle that is held short of its target, and falls back', () => {
  it('has visited it when it goes on after all', async () => {
    const rig = await sentTo('mavros', target('mast', 300, 0));
    await rig.fly('alpha', 280, 0);
    rig.confirmsUploads = false;
    await rig.fly('alpha', 250, 0);
    assert.ok(rig.logs.some((line) => line.includes('flown past')) && isOpen(rig, 'mast'));
    await rig.fly('alpha', 300, 0);
    assert.ok(!isOpen(rig, 'mast'));
  });
});

describe('a climb beside a target', () => {
  it('is no hover at it', async () => {
    const high = vehicle('alpha', { altitude: 70 });
    const rig = await new Rig(mission([high], [target('mast', 3, 0, { dwell: 10 })])).pass(2);
    for (const { alpha } = rig.puppets; alpha.height < 52; alpha.height += 2.5) await rig.pass();
    assert.deepEqual(
      [rig.status.vehicles[0].flightState, isOpen(rig, 'mast')],
      ['taking_off', true],
    );
  });
});
