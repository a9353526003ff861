import assert from 'node:assert/strict';
import { windFrom } from '../../src/energy/airframe';
import { near } from '../support/assertions';
import { at, bravoApart, mission, PAD, ring, target, vehicle } from '../support/missions';
import { Rig } from '../support/rig';

const kinds = (rig: Rig, name: string) => rig.route(name).waypoints.map(({ kind }) => kind);

/** Alpha is 500 m out towards the only target, and bravo is on the ground. */
async function underWay(east = 2000) {
  const rig = new Rig(mission([vehicle('alpha'), bravoApart()], [target('a', east, 0)]));
  rig.puppets.bravo.silent = true;
  await rig.pass();
  await rig.fly('alpha', 500, 0);
  rig.puppets.bravo.silent = false;
  await rig.pass();
  assert.deepEqual([rig.ids('alpha'), rig.route('bravo').status], [['a'], 'idle']);
  return rig;
}

describe('safety', () => {
  it('sheds targets at the very reading that shows the route not to fit', async () => {
    const rig = await new Rig(mission([vehicle('alpha')], ring(100, 600))).pass();
    const before = rig.ids('alpha');
    rig.send({ type: 'battery', vehicle: 'alpha', percentage: 0.5 });
    const { targets, energyWh, availableWh } = rig.route('alpha');
    assert.ok(targets.length > 0 && targets.length < before.length && energyWh * 1.05 <= 30);
    assert.deepEqual([availableWh, rig.solves], [30, 1]);
  });

  it('raises alarms as even the way home ceases to fit', async () => {
    const rig = await underWay();
    for (const [charge, status, alarm] of [
      [0.25, 'returning', 'below_reserve'],
      [0.05, 'stranded', 'stranded'],
    ] as const) {
      rig.puppets.alpha.charge = charge;
      await rig.pass();
      assert.deepEqual([rig.route('alpha').status, rig.alarms], [status, [alarm]]);
      assert.deepEqual(kinds(rig, 'alpha'), ['start', 'home']);
    }
  });

  it('learns a high drain, and turns back while it still can', async () => {
    const rig = await new Rig(mission([vehicle('alpha')], [target('a', 3300, 0)])).pass();
    await rig.fly('alpha', 1500, 0, 1.3);
    near(rig.status.vehicles[0].drain, 1.3, 0.05);
    assert.deepEqual([rig.ids('alpha'), rig.route('alpha').status], [[], 'planned']);
    // The puppet does not turn.
    assert.deepEqual(rig.alarms, ['no_progress', 'high_drain']);
  });

  it('sends a silent vehicle home, gives its targets to others, and takes it back', async () => {
    const rig = await underWay();
    rig.puppets.alpha.silent = true;
    assert.deepEqual((await rig.pass(5)).ids('alpha'), ['a']);
    await rig.pass();
    assert.deepEqual(
      [rig.route('alpha').status, kinds(rig, 'alpha')],
      ['returning', ['start', 'home']],
    );
    assert.deepEqual([rig.ids('bravo'), rig.alarms], [['a'], ['telemetry_lost']]);
    assert.equal(rig.status.vehicles[0].state, 'lost');
    rig.puppets.alpha.silent = false;
    rig.send({ type: 'targets', targets: [target('b', -2500, 0)] });
    await rig.pass();
    assert.deepEqual([rig.ids('alpha').length, rig.ids('bravo').length, rig.alarms], [1, 1, []]);
  });

  it('gives no work to a vehicle whose charge or fix is unknown', async () => {
    const rig = new Rig(
      mission(
        ['a', 'b', 'c'].map((name) => vehicle(name)),
        ring(5, 100),
      ),
    );
    rig.puppets.a.charge = NaN;
    rig.puppets.b.silent = rig.puppets.c.silent = true;
    for (let second = 0; second < 7; second++) {
      rig.send({ type: 'fix', vehicle: 'b', ...PAD, altitude: 0, valid: false });
      rig.send({ type: 'fix', vehicle: 'c', latitude: 0, longitude: 0, altitude: 0, valid: true });
      for (const name of 'bc') rig.send({ type: 'battery', vehicle: name, percentage: 1 });
      await rig.pass();
    }
    assert.deepEqual(
      rig.routes.map(({ status }) => status),
      Array(3).fill('unavailable'),
    );
    assert.equal(rig.status.unplanned[0].reason, 'no_vehicle');
  });

  it('plans from home, with a warning, for a vehicle that sends only its battery', async () => {
    const rig = new Rig(mission([vehicle('alpha')], ring(5, 100)));
    rig.puppets.alpha.silent = true;
    rig.send({ type: 'battery', vehicle: 'alpha', percentage: 1 });
    assert.deepEqual([(await rig.pass()).ids('alpha').length, rig.alarms], [5, ['no_fix']]);
  });

  it('takes a missing home from where the vehicle is parked', async () => {
    const rig = new Rig(mission([vehicle('alpha', { home: undefined })], ring(5, 100)));
    rig.puppets.alpha.east = 70;
    assert.equal(
      (await rig.pass(5)).route('alpha').waypoints.at(-1)!.longitude,
      at(70, 0).longitude,
    );
  });

  it('does not trust a fraction above 1, until its readings are in range again', async () => {
    const rig = await underWay();
    rig.puppets.alpha.charge = 93;
    await rig.pass(7);
    assert.deepEqual([rig.ids('alpha'), rig.ids('bravo')], [[], ['a']]);
    assert.match(rig.status.alarms[0].message, /alpha reports a charge of 93.*battery_scale/);
    rig.puppets.alpha.charge = 0.93;
    assert.deepEqual([(await rig.pass(4)).alarms, rig.status.vehicles[0].charge > 0.9], [[], true]);
  });

  it('does not take a percentage that has run down to 1 for a full pack', async () => {
    const rig = new Rig(mission([vehicle('alpha')], ring(5, 100)));
    for (const percentage of [6, 4, 2, 1]) {
      rig.puppets.alpha.charge = percentage;
      await rig.pass(10);
    }
    assert.deepEqual([rig.ids('alpha'), rig.alarms], [[], ['battery_scale']]);
  });

  it('leaves a spent battery on the ground, and flies a fresh one', async () => {
    const rig = await new Rig(mission([vehicle('alpha')], [target('a', 2000, 0)])).pass();
    await rig.fly('alpha', 100, 0);
    rig.puppets.alpha.charge = 0.26;
    await rig.fly('alpha', 0, 0);
    rig.puppets.alpha.height = 0;
    assert.equal((await rig.pass(20)).route('alpha').status, 'idle');
    rig.puppets.alpha.charge = 1;
    assert.deepEqual((await rig.pass()).ids('alpha'), ['a']);
  });

  it('sends a vehicle lost while taking off home at its own altitude', async () => {
    const rig = await new Rig(mission([vehicle('alpha')], [target('a', 900, 0)])).pass();
    rig.puppets.alpha.height = 6;
    await rig.pass();
    rig.puppets.alpha.silent = true;
    const { status, waypoints } = (await rig.pass(6)).route('alpha');
    assert.deepEqual([status, waypoints.at(-1)!.altitude], ['returning', 30]);
  });

  it('gives a parked vehicle nothing to fly when its altitude wanders', async () => {
    const rig = await new Rig(mission([vehicle('alpha')], [])).pass();
    rig.puppets.alpha.height = 6;
    assert.deepEqual(
      (await rig.pass(20)).routes.map(({ status }) => status),
      ['idle'],
    );
  });

  it('recalls and resumes one vehicle, or all', async () => {
    const rig = await underWay();
    rig.send({ type: 'command', command: 'recall', vehicle: 'alpha' });
    assert.deepEqual([rig.route('alpha').status, rig.ids('alpha')], ['returning', []]);
    assert.deepEqual((await rig.pass()).ids('bravo'), ['a']);
    rig.send({ type: 'command', command: 'recall' });
    assert.equal((await rig.pass(2)).status.targetsPlanned, 0);
    rig.send({ type: 'command', command: 'resume' });
    assert.deepEqual((await rig.pass()).ids('alpha'), ['a']);
  });

  it('slows down and sheds at once when the wind rises', async () => {
    const rig = await underWay(3000);
    rig.send({ type: 'wind', wind: { east: NaN, north: 0 } });
    assert.match(rig.logs.at(-1)!, /wind of NaN, 0 m\/s rejected/);
    rig.send({ type: 'wind', wind: windFrom(270, 12) });
    assert.deepEqual(rig.ids('alpha'), []);
    near(rig.route('alpha').speed, 6, 1e-3);
  });

  it('still notices silence after the clock has jumped back', async () => {
    const rig = await underWay();
    rig.time = 3;
    assert.deepEqual((await rig.pass(2)).ids('alpha'), ['a']);
    rig.puppets.alpha.silent = true;
    assert.deepEqual((await rig.pass(6)).ids('alpha'), []);
  });
});
