import assert from 'node:assert/strict';
import { near as assertNear } from '../support/assertions';
import { FLEET, NAMES, takeOff, workOf } from './flight';
import { HOME, near, targetsOn, useWorld } from './harness';

const [OK, ERROR] = [0, 2];

describe('the node, with vehicles in flight', () => {
  const world = useWorld();

  it('plans a new target from where the vehicle is, and explains one that it leaves', async () => {
    const planner = world().startPlanner(FLEET);
    const client = await takeOff(world());
    client.place('bravo', -400, 0, 40);
    await world().until('the visit', () => client.vehicle('bravo')?.targets_visited === 1);
    const targets = [
      { id: 'west', ...near(-400, 0) },
      { id: 'Zürich 🚁', ...near(-500, 100) },
      { id: 'abroad', ...near(50000, 0) },
    ];
    client.send('targets', { targets });
    await world().until('the new target', () => workOf(client, 'bravo') === 'Zürich 🚁');
    assertNear(client.route('bravo')!.waypoints[0].longitude, near(-400, 0).longitude);
    assert.equal(workOf(client, 'alpha'), 'east,far-east');

    await world().until('its status', () => client.status()?.targets_planned === 3);
    const [{ reason, detail, ids }, ...others] = client.status()!.unplanned;
    assert.deepEqual([reason, ids, others], ['OUT_OF_RANGE', ['abroad'], []]);
    assert.match(detail, /needs .* Wh/);
    const bravo = client.vehicle('bravo')!;
    assert.deepEqual([bravo.state, bravo.status, bravo.airborne], ['WORKING', 'PLANNED', true]);
    assertNear(bravo.longitude, near(-400, 0).longitude);
    assert.ok(bravo.landing_charge > 0.2 && bravo.landing_charge < bravo.charge);
    assert.ok(bravo.seconds_left > 0 && bravo.drain > 0);

    await world().call(client, 'replan');
    await world().until('the plan', () => planner.output.includes("the operator's replan"));
  });

  it('gives away the targets of a silent vehicle, on simulation time, until it rejoins', async () => {
    world().startPlanner(FLEET, '-p', 'use_sim_time:=true', '-p', 'telemetry_timeout:=30');
    const client = await takeOff(world(), { seconds: 1000, step: 1 });
    const health = () => client.diagnostic('planner: vehicle bravo');
    await world().until('diagnostics', () => health()?.message === 'working');
    assert.deepEqual([health()?.level, health()?.hardware_id], [OK, 'bravo']);
    assert.ok(health()?.values.some(({ key }) => key === 'landing_charge'));

    const silentFrom = client.status()!.header.stamp.sec;
    for (const topic of ['bravo/battery', 'bravo/fix']) client.send('silence', { topic });
    const alarm = await world().until('the alarm', () => client.alarm('TELEMETRY_LOST'));
    assert.deepEqual([alarm.vehicle, alarm.level], ['bravo', 'ERROR']);
    assert.equal(client.vehicle('bravo')?.state, 'LOST');
    assert.ok(client.status()!.header.stamp.sec >= silentFrom + 29);
    await world().until('the hand-over', () => workOf(client, 'alpha') === 'east,far-east,west');
    await world().until('the way home', () => client.route('bravo')?.status === 'RETURNING');
    await world().until('an error', () => health()?.level === ERROR);
    assert.equal(health()?.message, alarm.message);
    assert.equal(client.diagnostic('planner: mission')?.level, OK);

    client.place('bravo', -200, 0, 40);
    client.send('battery', { topic: 'bravo/battery', percentage: 0.85 });
    await world().until('the alarm to end', () => !client.alarm('TELEMETRY_LOST'));
    client.send('targets', { targets: [{ id: 'far-west', ...near(-1400, 0) }] });
    await world().until('new work', () => workOf(client, 'bravo').includes('far-west'));
    await world().until('good health', () => health()?.level === OK);
  });

  it('recalls and resumes one vehicle, and the whole fleet', async () => {
    world().startPlanner(FLEET);
    const client = await takeOff(world());
    const states = () => NAMES.map((name) => client.vehicle(name)?.state).join();

    await world().call(client, 'bravo/recall');
    await world().until('the hand-over', () => workOf(client, 'alpha') === 'east,far-east,west');
    await world().until('one recall', () => states() === 'WORKING,RECALLED');
    await world().call(client, 'recall');
    await world().until('two ways home', () =>
      NAMES.every((name) => client.route(name)?.status === 'RETURNING'),
    );
    assert.deepEqual(
      client.route('alpha')!.waypoints.map(({ kind }) => kind),
      ['START', 'HOME'],
    );
    await world().until('a reason', () => client.status()?.unplanned[0]?.reason === 'NO_VEHICLE');

    await world().call(client, 'bravo/resume');
    await world().until('new work', () => workOf(client, 'bravo') === 'east,far-east,west');
    await world().until('one recall', () => states() === 'RECALLED,WORKING');
    await world().call(client, 'resume');
    await world().until('no recall', () => !states().includes('RECALLED'));
  });

  it('slows down in a strong wind, and raises the alarm in one that bars the way home', async () => {
    world().startPlanner(FLEET);
    const client = await takeOff(world());
    client.send('wind', { east: 10, north: 0 });
    // The airframe flies at most 16 m/s through the air, and bravo's target is upwind.
    await world().until('a slower route', () => client.route('bravo')?.speed.toFixed(2) === '6.00');
    await world().until('the wind', () => client.status()?.wind.x === 10);
    assert.deepEqual(client.status()?.wind, { x: 10, y: 0, z: 0 });

    client.send('wind', { east: 25, north: 0 });
    await world().until('a stranded vehicle', () => client.route('alpha')?.status === 'STRANDED');
    assert.deepEqual(targetsOn(client.route('alpha')), []);
    assert.equal(
      (await world().until('the alarm', () => client.alarm('STRANDED'))).vehicle,
      'alpha',
    );
  });

  it('reads the right one of two packs from MAVROS and ArduPilot, and their ways to say unknown', async () => {
    const vehicles = [
      { name: 'mav', home: HOME, stack: 'mavros' },
      { name: 'ardu', home: HOME, stack: 'ardupilot_dds', battery_pack: 1 },
    ];
    world().startPlanner({ vehicles }, '-p', 'telemetry_timeout:=2');
    const client = world().startClient('/', ['mav', 'ardu']);
    const report = (mav: object, ardu: object) => {
      const other = { percentage: 0.25, voltage: 11.1, present: true };
      const mavPacks = [
        { ...mav, location: 'id0' },
        { ...other, location: 'id1' },
      ];
      const arduPacks = [
        { ...ardu, frame_id: '1' },
        { ...other, frame_id: '0' },
      ];
      client.send('packs', { topic: 'mav/battery', packs: mavPacks });
      client.send('packs', { topic: 'ardu/ap/battery', packs: arduPacks });
    };
    const both = (state: string) =>
      vehicles.every(({ name }) => client.vehicle(name)?.state === state);
    client.send('fix', { topic: 'mav/global_position/global', ...HOME });
    client.send('fix', { topic: 'ardu/ap/navsat', ...HOME });

    report({ percentage: 0.8, voltage: 24 }, { percentage: 0.6, voltage: 23, present: true });
    await world().until('two readings', () => both('LANDED'));
    assertNear(client.vehicle('mav')!.charge, 0.8, 0.011);
    assertNear(client.vehicle('ardu')!.charge, 0.6, 0.011);

    report(
      { percentage: -0.01, voltage: 65.535 },
      { percentage: 0.6, voltage: 23, present: false },
    );
    await world().until('both to be out of use', () => both('LOST'));
    for (const { message } of client.status()!.alarms) assert.match(message, /battery/);
  });
});
