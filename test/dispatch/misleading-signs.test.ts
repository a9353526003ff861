// A sound vehicle whose fixes, percentage or draw look for a while like something worse.
import assert from 'node:assert/strict';
import { windFrom } from '../../src/energy/airframe';
import { retrace } from '../../src/vehicle/unseen-flight';
import { mission, target, vehicle } from '../support/missions';
import { Rig } from '../support/rig';
import { Scene } from '../support/scene';

const stateOf = (rig: Rig) => rig.status.vehicles[0].flightState;

describe('a vehicle that seems to be on the ground', () => {
  it('has not landed in a hover at a target, though its altitude drifts down and its percentage holds', async () => {
    const rig = new Rig(mission([vehicle('alpha')], [target('mast', 300, 0, { dwell: 120 })]));
    await (await rig.pass(2)).fly('alpha', 300, 0);
    for (; rig.puppets.alpha.height > 11; rig.puppets.alpha.height -= 0.4) await rig.pass();
    await rig.pass(50);
    assert.equal(stateOf(rig), 'following');
  });

  async function heldInHover(says?) {
    const rig = new Rig(mission([vehicle('alpha')], [target('mast', 1500, 0)]));
    rig.puppets.alpha.says = says;
    await (await rig.pass(2)).fly('alpha', 600, 0);
    return rig.pass(200);
  }

  it('has not landed high above its pad while its autopilot is armed', async () => {
    assert.equal(stateOf(await heldInHover({ armed: true, onMission: false })), 'overridden');
  });

  it('was hovering, and keeps its height, if it flies on without a climb', async () => {
    const rig = await heldInHover();
    assert.equal(stateOf(rig), 'down_away');
    await rig.fly('alpha', 750, 0);
    assert.equal(rig.dispatcher['core'].members[0].telemetry.locator.flight.height, 30);
  });

  it('has taken off if it has left its pad, however low it then seems', async () => {
    const low = vehicle('alpha', { altitude: 4 });
    const rig = new Rig(mission([low], [target('mast', 30, 0, { dwell: 30 })]));
    for (await rig.pass(12); rig.puppets.alpha.east < 30; await rig.pass())
      rig.puppets.alpha.east += 5;
    await rig.pass(10);
    assert.equal(stateOf(rig), 'following');
  });

  it('has taken off if its autopilot has gone on to its second waypoint', async () => {
    const low = vehicle('alpha', { altitude: 4, upload: 'mavros' });
    const rig = new Rig(mission([low], [target('a', 6, 0), target('b', 6, 8, { dwell: 60 })]));
    rig.confirmsUploads = true;
    await rig.pass(12);
    Object.assign(rig.puppets.alpha, { east: 6, says: { armed: true, onMission: true } });
    assert.equal(stateOf(await rig.pass(5)), 'parked');
    const { revision } = rig.route('alpha');
    rig.send({ type: 'progress', vehicle: 'alpha', revision, waypoint: 2 });
    assert.equal(stateOf(await rig.pass(20)), 'following');
  });

  it('is left a way home when it falls silent away from home', async () => {
    const rig = new Rig(mission([vehicle('alpha')], [target('mast', 900, 0)]));
    await (await rig.pass(2)).fly('alpha', 500, 0);
    rig.puppets.alpha.height = 0;
    assert.equal(stateOf(await rig.pass(25)), 'down_away');
    rig.puppets.alpha.silent = true;
    await rig.pass(10);
    assert.deepEqual(rig.ids('alpha'), []);
    assert.equal(rig.route('alpha').waypoints.at(-1)?.kind, 'home');
  });

  it('gets no upload while its current shows that its motors run', async () => {
    const rig = new Rig(mission([vehicle('alpha', { upload: 'mavros' })], [target('a', 300, 0)]));
    rig.confirmsUploads = true;
    await rig.pass(2);
    const report = rig.report.bind(rig);
    rig.report = (name) => {
      report(name);
      rig.send({ type: 'battery', vehicle: name, percentage: 1, voltage: 24, current: 16 });
    };
    await rig.pass();
    rig.send({ type: 'targets', targets: [target('b', 300, 50)] });
    await rig.pass(3);
    assert.deepEqual([stateOf(rig), rig.ids('alpha')], ['parked', ['a']]);
  });
});

describe('a weaker pack that goes into a vehicle which stays switched on', () => {
  it('is not taken for a sag, while there is no route to launch for', async () => {
    const rig = new Rig(mission([vehicle('alpha')], []));
    const send = rig.send.bind(rig);
    rig.send = (event) =>
      send(event.type === 'battery' ? { ...event, voltage: 21 + 4.2 * event.percentage } : event);
    await rig.pass(30);
    rig.puppets.alpha.charge = 0.6;
    await rig.pass(3);
    rig.send({ type: 'targets', targets: [target('a', 900, 0)] });
    await (await rig.pass(2)).fly('alpha', 400, 0);
    const { charge } = rig.status.vehicles[0];
    assert.ok(charge > 0.5 && charge < 0.57, `${charge}`);
  });
});

describe('a vehicle that a pilot launches with no route, and that reports no current', () => {
  it('is not taken to have a weaker pack, though its percentage sags well before it is seen to fly', async () => {
    const rig = new Rig(mission([vehicle('alpha')], []));
    const [send, { alpha }] = [rig.send.bind(rig), rig.puppets];
    let sag = 0;
    rig.send = (event) => {
      if (event.type !== 'battery') return send(event);
      const percentage = event.percentage - sag;
      return send({ ...event, percentage, voltage: 21 + 4.2 * percentage });
    };
    await rig.pass(30);
    for (; sag < 0.25; sag += 0.05) await rig.pass();
    await rig.pass(6);
    await rig.fly('alpha', 300, 0);
    const { charge } = rig.status.vehicles[0];
    assert.ok(Math.abs(charge - alpha.charge) < 0.05, `${charge}, not ${alpha.charge}`);
  });
});

describe('an autopilot that is at its landing after a silence', () => {
  it('has visited nothing, if it is not where its route would have brought it', async () => {
    const targets = [target('a', 900, 0), target('b', 900, 600)];
    const rig = new Rig(mission([vehicle('alpha', { upload: 'mavros' })], targets));
    rig.confirmsUploads = true;
    await (await rig.pass(2)).fly('alpha', 300, 0);
    const { revision, waypoints } = rig.route('alpha');
    rig.puppets.alpha.silent = true;
    rig.confirmsUploads = false;
    await rig.pass(60);
    Object.assign(rig.puppets.alpha, { silent: false, east: -30, north: 0 });
    await rig.pass(2);
    rig.send({ type: 'progress', vehicle: 'alpha', revision, waypoint: waypoints.length - 1 });
    assert.equal((await rig.pass(2)).status.rewardCollected, 0);
  });
});

describe('an autopilot that is handed back in its first climb', () => {
  it('is still taking off, and keeps its pad to itself', async () => {
    const fleet = [vehicle('alpha', { upload: 'mavros', altitude: 70 }), vehicle('bravo')];
    const rig = new Rig(mission(fleet, [target('a', 900, 0)]));
    const { alpha, bravo } = rig.puppets;
    rig.confirmsUploads = bravo.silent = true;
    await rig.pass(2);
    for (const onMission of [true, false, true]) {
      [alpha.says, alpha.height] = [{ armed: true, onMission, phase: 'in_air' }, 14];
      await rig.pass(3);
    }
    bravo.silent = false;
    rig.send({ type: 'targets', targets: [target('b', -2400, 0)] });
    await rig.pass(6);
    assert.deepEqual([stateOf(rig), rig.status.vehicles[1].waitsFor], ['taking_off', 'alpha']);
  });
});

describe('a sound vehicle that flies into the wind', () => {
  it('is not taken for short of charge when its percentage from voltage sags to nothing', async () => {
    const packs = { alpha: { percentage: 'voltage', sag: 0.35, reportsCurrent: true } } as const;
    const more = { wind: windFrom(270, 8), simulation: { packs } };
    const scene = await Scene.flown(mission([vehicle('alpha')], [target('far', 2400, 0)], more));
    const readings = scene.heard.flatMap((one) => (one.type === 'battery' ? one.percentage : []));
    assert.ok(Math.min(...readings) <= 0.01);
    assert.deepEqual([scene.report.reward, scene.report.warnings], [1, []]);
  });

  it('is not said to use too much at three times its cruise speed through the air', async () => {
    const usual = vehicle('alpha');
    const airframe = { ...usual.airframe, cruiseSpeed: 2.5, dragShare: 0.025, hoverPower: 365 };
    const simulation = { packs: { alpha: { reportsCurrent: true } } };
    const more = { wind: windFrom(90, 5.2), simulation };
    const scene = await Scene.flown(mission([{ ...usual, airframe }], [target('a', 400, 0)], more));
    assert.deepEqual([scene.report.reward, scene.report.warnings], [1, []]);
  });
});

describe('a vehicle that is found on the last leg of its route', () => {
  it('may have turned straight home as it fell silent, if that leads there too', () => {
    const corner = (east: number, north: number, dueS: number) => {
      return { place: { east, north }, dueS, dwell: 0, speed: 10 };
    };
    const corners = [corner(700, 60, 51), corner(200, 0, 101), corner(0, 0, 121)];
    const [from, to] = [1200, 150].map((east) => ({ east, north: east / 200 }));
    const gap = { from, to, seconds: 105, topSpeed: 10, stopS: 4, tolerance: 10, onMission: false };
    assert.equal(retrace({ ...gap, from: { ...from, north: 16 } }, corners)?.sureLeg, 0);
  });
});

describe('a parked vehicle that one fix shows far away', () => {
  const parked = () => new Rig(mission([vehicle('alpha')], []));

  it('stays parked if that is the first fix after a long silence', async () => {
    const rig = await parked().pass(10);
    rig.puppets.alpha.silent = true;
    await rig.pass(120);
    Object.assign(rig.puppets.alpha, { silent: false, east: 2000, height: 20 });
    assert.equal((await rig.pass()).status.vehicles[0].airborne, false);
    Object.assign(rig.puppets.alpha, { east: 0, height: 0 });
    assert.equal(stateOf(await rig.pass(3)), 'parked');
  });

  it('is found parked as soon as later fixes outvote its very first', async () => {
    const rig = parked();
    rig.puppets.alpha.east = 75;
    await rig.pass();
    rig.puppets.alpha.east = 0;
    assert.equal(stateOf(await rig.pass(2)), 'parked');
  });
});
