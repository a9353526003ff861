import assert from 'node:assert/strict';
import { windFrom } from '../../src/energy/airframe';
import type { AutopilotEvent } from '../../src/mission/events';
import type { Vehicle } from '../../src/mission/model';
import { near } from '../support/assertions';
import { at, bravoApart, mission, ring, target, vehicle } from '../support/missions';
import { Rig } from '../support/rig';

const alpha = (rig: Rig) => rig.status.vehicles[0];
const routesOfAlpha = (rig: Rig) => rig.routes.filter(({ vehicle }) => vehicle === 'alpha').length;
const announce = (rig: Rig, id: string, east: number) =>
  rig.send({ type: 'targets', targets: [target(id, east, 50)] });

/** Alpha is 500 m out towards its target, with uploads that arrive at once. Bravo is parked. */
async function underWay(more: Partial<Vehicle> = {}, says?: Partial<AutopilotEvent>) {
  const fleet = [vehicle('alpha', { upload: 'mavros', ...more }), bravoApart()];
  const rig = new Rig(mission(fleet, [target('a', 1500, 0)]));
  rig.confirmsUploads = rig.puppets.bravo.silent = true;
  await rig.pass(2);
  rig.puppets.alpha.says = says;
  await rig.fly('alpha', 500, 0);
  rig.puppets.bravo.silent = false;
  await rig.pass();
  assert.deepEqual([rig.ids('alpha'), alpha(rig).flightState], [['a'], 'following']);
  return rig;
}

describe('a vehicle that is not following its route', () => {
  it('is overridden as soon as its autopilot says so, and is back when that says so', async () => {
    const rig = await underWay({}, { armed: true, onMission: true });
    const before = routesOfAlpha(rig);
    rig.puppets.alpha.says = { armed: true, onMission: false, mode: 'RTL' };
    await rig.pass();
    assert.deepEqual(
      [alpha(rig).state, rig.alarms, rig.ids('bravo')],
      ['overridden', ['overridden'], ['a']],
    );
    announce(rig, 'b', 600);
    rig.send({ type: 'command', command: 'recall', vehicle: 'bravo' });
    await rig.fly('alpha', 300, 0);
    assert.deepEqual([routesOfAlpha(rig), alpha(rig).acceptsRoutes], [before, false]);
    rig.puppets.alpha.says = { armed: true, onMission: true };
    await rig.pass(2);
    assert.deepEqual([routesOfAlpha(rig), alpha(rig).targetsLeft, rig.alarms], [before + 1, 2, []]);
    near(rig.route('alpha').waypoints[0].longitude, at(300, 0).longitude, 1e-9);
  });

  for (const [what, behave] of Object.entries({
    hovers: (rig: Rig) => rig.pass(32),
    'turns for home': (rig: Rig) => rig.fly('alpha', 320, 0),
    'flies off sideways': (rig: Rig) => rig.fly('alpha', 500, 330),
  })) {
    it(`gives up its targets, with an alarm and no upload, when it ${what}`, async () => {
      const rig = await underWay();
      const before = routesOfAlpha(rig);
      await behave(rig);
      assert.deepEqual(
        [alpha(rig).state, rig.alarms, rig.ids('bravo')],
        ['overridden', ['no_progress'], ['a']],
      );
      announce(rig, 'b', 600);
      assert.equal(routesOfAlpha(await rig.pass(3)), before);
    });
  }

  it('is back once it heads for its target again, or the operator resumes it', async () => {
    for (const mend of [
      (rig: Rig) => rig.fly('alpha', 560, 0),
      (rig: Rig) => rig.send({ type: 'command', command: 'resume', vehicle: 'alpha' }),
    ]) {
      const rig = await (await underWay()).pass(32);
      const before = routesOfAlpha(rig);
      await mend(rig);
      assert.deepEqual([alpha(await rig.pass()).flightState, rig.alarms], ['following', []]);
      assert.ok(routesOfAlpha(rig) > before);
    }
  });

  it('is not blamed for a long dwell', async () => {
    const rig = await new Rig(
      mission([vehicle('alpha')], [target('a', 100, 0, { dwell: 200 })]),
    ).pass();
    await rig.fly('alpha', 100, 0);
    assert.deepEqual((await rig.pass(190)).alarms, []);
  });

  it('is sent home once, if it is stalled until its reserve is at stake', async () => {
    const rig = await (await underWay()).pass(32);
    const before = routesOfAlpha(rig);
    rig.puppets.alpha.charge = 0.27;
    await rig.pass(3);
    assert.deepEqual(
      [routesOfAlpha(rig), rig.ids('alpha'), alpha(rig).acceptsRoutes],
      [before + 1, [], true],
    );
  });

  it('is left alone when it is down away from home, until it is carried back', async () => {
    for (const says of [undefined, { armed: false }]) {
      const rig = await underWay();
      const before = routesOfAlpha(rig);
      Object.assign(rig.puppets.alpha, { height: 0, says });
      await rig.pass(25);
      assert.deepEqual(
        [alpha(rig).state, rig.alarms, rig.ids('bravo')],
        ['down', ['down_away'], ['a']],
      );
      announce(rig, 'b', -900);
      for (; rig.puppets.alpha.east > 60; rig.puppets.alpha.east -= 2) await rig.pass();
      assert.equal(routesOfAlpha(rig), before);
      for (; rig.puppets.alpha.east > 0; rig.puppets.alpha.east -= 2) await rig.pass();
      assert.equal(alpha(rig).flightState, 'parked');
    }
  });

  it('loses its targets to another if nobody launches it, and they do not go back and forth', async () => {
    const fleet = ['alpha', 'bravo'].map((name) => vehicle(name));
    const rig = await new Rig(mission(fleet, [target('a', 900, 0)])).pass(590);
    const [first, second] = rig.ids('alpha').length > 0 ? ['alpha', 'bravo'] : ['bravo', 'alpha'];
    assert.deepEqual([rig.ids(first), rig.ids(second), rig.alarms], [['a'], [], []]);
    await rig.pass(20);
    assert.deepEqual([rig.ids(first), rig.ids(second)], [[], ['a']]);
    const { length } = rig.routes;
    assert.deepEqual([(await rig.pass(1300)).routes.length, rig.alarms], [length, ['no_progress']]);
  });
});

describe('a vehicle that is taking off or landing', () => {
  it('gets no upload in its first climb, and the newest route at the top', async () => {
    const rig = new Rig(mission([vehicle('alpha', { upload: 'mavros' })], [target('a', 900, 0)]));
    rig.confirmsUploads = true;
    await rig.pass(2);
    for (let height = 3; height < 27; height += 3) {
      rig.puppets.alpha.height = height;
      if (height === 9) announce(rig, 'b', 400);
      await rig.pass();
    }
    assert.deepEqual([rig.ids('alpha'), alpha(rig).flightState], [['a'], 'taking_off']);
    rig.puppets.alpha.height = 30;
    assert.equal((await rig.pass()).ids('alpha').length, 2);
  });

  it('gets nothing from its approach until it has disarmed', async () => {
    const rig = await underWay({}, { armed: true, onMission: true });
    rig.puppets.bravo.silent = true;
    rig.send({ type: 'visited', vehicle: 'alpha', id: 'a' });
    await rig.fly('alpha', 80, 0);
    const before = routesOfAlpha(rig);
    announce(rig, 'b', 300);
    await rig.fly('alpha', 0, 0);
    for (; rig.puppets.alpha.height > 0; rig.puppets.alpha.height--) {
      rig.puppets.alpha.charge -= 0.001;
      await rig.pass();
    }
    await rig.pass(40);
    assert.deepEqual(
      [routesOfAlpha(rig), alpha(rig).airborne, alpha(rig).flightState],
      [before, false, 'landing'],
    );
    rig.puppets.alpha.says = { armed: false };
    assert.deepEqual((await rig.pass(2)).ids('alpha'), ['b']);
  });

  it('keeps a way home if its work is taken away just as it sets out', async () => {
    const rig = await new Rig(mission([vehicle('alpha')], [target('a', 900, 0)])).pass();
    rig.send({ type: 'command', command: 'recall' });
    assert.equal(rig.route('alpha').waypoints.at(-1)?.kind, 'home');
    assert.deepEqual((await rig.pass(12)).route('alpha').waypoints, []);
  });
});

describe('a vehicle whose link drops', () => {
  it('gets no upload meanwhile, and a route from where it is when it is back', async () => {
    const rig = await underWay();
    const before = routesOfAlpha(rig);
    rig.puppets.alpha.silent = true;
    await rig.pass(6);
    rig.send({ type: 'command', command: 'recall' });
    await rig.fly('alpha', 900, 0);
    assert.deepEqual([routesOfAlpha(rig), alpha(rig).acceptsRoutes], [before, false]);
    rig.puppets.alpha.silent = false;
    const { status, waypoints } = (await rig.pass()).route('alpha');
    assert.deepEqual([status, waypoints[0].longitude], ['returning', at(900, 0).longitude]);
  });

  it('gets nothing when it is back, until its autopilot has named its mode', async () => {
    const rig = await underWay({}, { onMission: true });
    const before = routesOfAlpha(rig);
    rig.puppets.alpha.silent = true;
    await rig.pass(20);
    Object.assign(rig.puppets.alpha, { silent: false, says: undefined });
    await rig.pass();
    rig.puppets.alpha.says = { onMission: false };
    assert.deepEqual([routesOfAlpha(await rig.pass(3)), alpha(rig).state], [before, 'overridden']);
  });

  it('is not left idle by one unknown fix or reading during its first plan', async () => {
    for (const bad of [
      { type: 'fix', ...at(0, 0), altitude: 0, valid: false },
      { type: 'battery', percentage: NaN },
    ] as const) {
      const rig = new Rig(mission([vehicle('alpha')], ring(5, 300)));
      rig.duringSolve = () => rig.send({ ...bad, vehicle: 'alpha' });
      assert.equal((await rig.pass(2)).ids('alpha').length, 5);
    }
  });
});

describe('a vehicle in a strong wind', () => {
  it('is told to speed up when only downwind legs are left', async () => {
    const wind = windFrom(90, 14);
    const rig = await new Rig(mission([vehicle('alpha')], [target('a', 600, 0)], { wind })).pass();
    near(rig.route('alpha').speed, 4, 0.01);
    await rig.fly('alpha', 600, 0);
    near((await rig.pass()).route('alpha').speed, 10, 0.01);
  });

  it('flies again when the report of a gale has expired', async () => {
    const rig = new Rig(mission([vehicle('alpha')], [target('a', 600, 0)]));
    rig.send({ type: 'wind', wind: windFrom(90, 25) });
    assert.deepEqual((await rig.pass(290)).ids('alpha'), []);
    assert.deepEqual((await rig.pass(15)).ids('alpha'), ['a']);
    assert.ok(rig.logs.some((line) => line.startsWith('no wind report for 300 s')));
  });
});
