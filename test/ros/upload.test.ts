import assert from 'node:assert/strict';
import { isSourced } from '../../src/ros/rcl';
import { HOME, near, targetsOn, useWorld } from './harness';
import { Mavros } from './mavros';

describe('the node, with a stand-in for MAVROS', () => {
  const world = useWorld();
  const missionFor = (autopilot: string) => ({
    vehicles: [{ name: 'alpha', home: HOME, upload: 'mavros', autopilot }],
    planner: { time_limit: 0.05, telemetry_timeout: 60, progress_timeout: 600 },
  });

  for (const autopilot of ['px4', 'ardupilot']) {
    it(`keeps ${autopilot} on the newest route, through a busy, slow and lossy link`, async () => {
      const mavros = new Mavros(world(), { alpha: autopilot });
      const planner = world().startPlanner(missionFor(autopilot));
      const client = world().startClient('/', ['alpha']);
      const state = () => mavros.of('alpha')!;
      const flies = (commands: string) =>
        world().until(`the mission "${commands}"`, () => mavros.commands('alpha') === commands);
      const alarm = (raised: boolean) =>
        world().until(
          'the alarm to change',
          () => Boolean(client.alarm('UPLOAD_FAILED')) === raised,
        );
      const announce = async (id: string, east: number) => {
        client.send('targets', { targets: [{ id, ...near(east, 0), dwell: 4 }] });
        await world().until(`a route to ${id}`, () =>
          targetsOn(client.route('alpha')).includes(id),
        );
      };
      const transfer = autopilot === 'px4' ? ['push'] : ['push', 'set_current'];

      await mavros.set('alpha', { busy: true });
      client.place('alpha', 0, 0, 0);
      client.send('battery', { topic: 'alpha/battery', percentage: 0.9 });
      await announce('a', 600);
      await world().until('a refusal', () => state().calls.includes('busy'));
      await alarm(true);
      await mavros.set('alpha', { busy: false });
      await flies('22 178 16 16 21');
      await alarm(false);
      assert.ok(!state().calls.includes('clear'));
      assert.deepEqual(state().ahead[2], { command: 16, hold: 4, ...near(600, 0) });

      client.place('alpha', 100, 0, 30);
      await world().until('the take-off', () => client.vehicle('alpha')?.airborne);
      await mavros.set('alpha', { slow: true, armed: true });
      const before = state().calls.length;
      await announce('b', 700);
      await world().until('a transfer', () => state().transferring);
      await announce('c', 800);
      await announce('d', 900);
      await mavros.set('alpha', { slow: false });
      await flies('178 16 16 16 16 16 21');
      await world().until(
        'two transfers',
        () => state().calls.length >= before + 2 * transfer.length,
      );
      assert.deepEqual(state().calls.slice(before), [...transfer, ...transfer]);

      await mavros.set('alpha', { lossy: true });
      await world().call(client, 'recall');
      await alarm(true);
      await mavros.set('alpha', { lossy: false, slow: false });
      await flies('178 16 21');
      await alarm(false);

      await mavros.set('alpha', { slow: true });
      await world().call(client, 'resume');
      await world().until('a transfer', () => state().transferring);
      assert.ok(!state().calls.includes('overlap'));
      assert.deepEqual(state().harm, []);
      assert.equal(await planner.stop(), 0, planner.output);
      assert.doesNotMatch(planner.output, /abandoned/);
    });
  }

  it("goes by the autopilot's word: a takeover, a landing, and clearing only once disarmed", async () => {
    const mavros = new Mavros(world(), { alpha: 'px4' });
    world().startPlanner({ ...missionFor('px4'), targets: [{ id: 'a', ...near(600, 0) }] });
    const client = world().startClient('/', ['alpha']);
    const calls = () => mavros.of('alpha')!.calls.join();
    const becomes = (state: string) =>
      world().until(state, () => client.vehicle('alpha')?.state === state);
    await mavros.set('alpha', { mode: 'AUTO.LOITER', landed_state: 1 });
    client.place('alpha', 0, 0, 0);
    client.send('battery', { topic: 'alpha/battery', percentage: 0.9 });
    await world().until('the first mission', () => calls() === 'push');

    await mavros.set('alpha', { armed: true, mode: 'AUTO.MISSION', landed_state: 2 });
    client.place('alpha', 100, 0, 30);
    await becomes('WORKING');
    await mavros.set('alpha', { mode: 'POSCTL' });
    const { message } = await world().until('the alarm', () => client.alarm('OVERRIDDEN'));
    assert.match(message, /alpha is flown by a pilot or a failsafe \(POSCTL\)/);
    client.send('targets', { targets: [{ id: 'b', ...near(700, 0) }] });
    await world().until('the new target', () => client.status()?.targets_open === 2);
    assert.deepEqual([client.status()?.targets_planned, calls()], [0, 'push']);
    await mavros.set('alpha', { mode: 'AUTO.MISSION' });
    await world().until('both targets', () => mavros.commands('alpha') === '178 16 16 16 21');

    await mavros.set('alpha', { landed_state: 4 });
    client.place('alpha', 0, 0, 0);
    await becomes('HOMEWARD');
    await world().until('the pad', () => client.vehicle('alpha')?.longitude === HOME.longitude);
    const before = calls();
    await world().call(client, 'recall');
    await mavros.set('alpha', { landed_state: 1 });
    await world().until('the touchdown', () => client.vehicle('alpha')?.airborne === false);
    await mavros.set('alpha', { connected: false });
    const { sec } = client.status()!.header.stamp;
    await world().until('two more reports', () => client.status()!.header.stamp.sec > sec + 1);
    assert.equal(calls(), before);
    await mavros.set('alpha', { connected: true, armed: false });
    await world().until('an empty mission', () => calls() === `${before},clear`);
  });

  it('finds a silent ArduCopter in the newer layout, and asks it for telemetry', async () => {
    const at = 'uas1/mavros';
    const mavros = new Mavros(world(), { [at]: 'ardupilot' });
    await mavros.set(at, { mode: 'STABILIZE', sensors: true, landed_state: 1 });
    world().startPlanner({
      vehicles: [
        { name: 'alpha', namespace: '/uas1', stack: 'mavros', upload: 'mavros', autopilot: 'px4' },
      ],
      targets: [{ id: 'a', ...near(600, 0) }],
    });
    const client = world().startClient('/', ['alpha']);
    await world().until('its mission', () => mavros.commands(at) === '22 178 16 16 21');
    assert.deepEqual(mavros.of(at)!.calls.slice(-2), ['push', 'set_current']);
    assert.deepEqual([...new Set(mavros.of(at)!.requested)].sort(), [147, 24, 33]);
    const { message } = await world().until('the alarm', () => client.alarm('WRONG_AUTOPILOT'));
    assert.match(message, /alpha is ardupilot, .* but the mission file says px4/);
  });

  it('raises an alarm for a mission that is replaced or rejected, and sends none until resumed', async () => {
    const mavros = new Mavros(world(), { alpha: 'px4' });
    await mavros.set('alpha', { mode: 'AUTO.LOITER', sensors: true, landed_state: 1 });
    const vehicles = [{ name: 'alpha', home: HOME, stack: 'mavros', upload: 'mavros' }];
    const planner = world().startPlanner({ vehicles, targets: [{ id: 'a', ...near(600, 0) }] });
    const client = world().startClient('/', ['alpha']);
    await world().until('its mission', () => /has route \d+ on board/.test(planner.output));

    await mavros.set('alpha', { foreign: true });
    client.send('targets', { targets: [{ id: 'b', ...near(700, 0) }] });
    await world().until('the alarm', () => client.alarm('MISSION_REPLACED'));
    assert.deepEqual([mavros.of('alpha')!.calls, client.status()!.targets_planned], [['push'], 0]);
    await world().call(client, 'resume');
    await world().until('its mission', () => mavros.commands('alpha') === '22 178 16 16 16 21');

    await mavros.set('alpha', { text: 'Mission rejected: takeoff altitude too low' });
    const { message } = await world().until('the alarm', () => client.alarm('MISSION_REJECTED'));
    assert.match(message, /takeoff altitude too low/);

    // As PX4 1.16 sent it, to a MAVROS on a link without a ground station.
    await mavros.set('alpha', { text: '', event: 5494498 });
    await world().call(client, 'resume');
    await world().until('the event', () =>
      /MIS_TKO_LAND_REQ/.test(client.alarm('MISSION_REJECTED')?.message ?? ''),
    );
  });

  it('does not start without mavros_msgs, and says why', async function () {
    if (isSourced('mavros_msgs')) this.skip();
    const planner = world().startPlanner(missionFor('px4'));
    assert.equal(await planner.ended, 1);
    assert.match(planner.output, /alpha has "upload: mavros", but mavros_msgs is not installed/);
  });
});
