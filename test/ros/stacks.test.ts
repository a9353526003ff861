import assert from 'node:assert/strict';
import { HOME, near, targetsOn, useWorld } from './harness';
import { sourceMessages } from './stand-ins';

describe('the node, with what flight stacks and detectors publish', () => {
  const world = useWorld();
  const targets = [{ id: 'a', ...near(600, 0) }];

  it("reads PX4's own topics, whatever their version suffix", async () => {
    sourceMessages(world(), 'px4_msgs');
    world().startPlanner({ vehicles: [{ name: 'alpha', stack: 'px4' }], targets });
    const client = world().startClient('/', ['alpha']);
    const publish = (name: string, type: string, fields: object) =>
      client.send('publish', { topic: `/fmu/out/${name}`, type: `px4_msgs/${type}`, ...fields });
    const valid = { lat_lon_valid: true, alt_valid: true };
    const place = { lat: HOME.latitude, lon: HOME.longitude, alt: 500, ...valid };
    publish('battery_status_v1', 'BatteryStatus', {
      connected: true,
      remaining: 0.75,
      current_a: -1,
    });
    publish('vehicle_global_position', 'VehicleGlobalPosition', place);
    publish('vehicle_status_v1', 'VehicleStatus', { arming_state: 1, nav_state: 4 });
    publish('vehicle_land_detected', 'VehicleLandDetected', { landed: true });
    await world().until('a route', () => targetsOn(client.route('alpha')).length === 1);
    assert.equal(client.vehicle('alpha')!.charge, 0.75);

    publish('vehicle_status_v1', 'VehicleStatus', { arming_state: 2, nav_state: 5 });
    publish('vehicle_land_detected', 'VehicleLandDetected', { landed: false });
    const { message } = await world().until('the alarm', () => client.alarm('OVERRIDDEN'));
    assert.match(message, /AUTO\.RTL/);
  });

  it("reads ArduPilot's own topics, and takes each detection once", async () => {
    const stack = 'ardupilot_dds';
    world().startPlanner({
      vehicles: [1, 2].map((id) => ({ name: `v${id}`, stack, namespace: `/ap/v${id}` })),
      target_defaults: { reward: 5, dwell: 3 },
    });
    const client = world().startClient('/', ['v2']);
    client.send('battery', { topic: '/ap/v2/battery', percentage: 0.9, present: true });
    client.send('fix', { topic: '/ap/v2/navsat', ...HOME, altitude: 500 });
    client.send('fix', { topic: 'detections', ...near(200, 0) });
    await world().until('a route', () => targetsOn(client.route('v2')).length === 1);
    client.send('fix', { topic: 'detections', ...near(300, 0) });
    await world().until('a longer one', () => targetsOn(client.route('v2')).length === 2);
    await world().until('its reward', () => client.status()?.reward_planned === 10);
    assert.deepEqual(
      [client.status()!.targets_open, client.route('v2')!.waypoints[1].dwell],
      [2, 3],
    );
  });

  it('says why a vehicle is not heard', async () => {
    world().startPlanner({
      vehicles: [{ name: 'alpha', stack: 'mavros' }],
      planner: { telemetry_timeout: 1 },
    });
    const client = world().startClient('/', ['alpha']);
    const says = (words: RegExp) =>
      world().until(`${words}`, () => words.test(client.alarm('TELEMETRY_LOST')?.message ?? ''));
    await says(/nobody publishes \/alpha\/battery or \/alpha\/mavros\/battery, nor any other/);
    client.send('battery', { topic: '/mavros/battery', percentage: 0.9 });
    await says(/but there is \/mavros\/battery: set its namespace/);
    client.send('fix', { topic: 'alpha/global_position/global', ...HOME, status: -1 });
    await says(/its status is below 0/);
  });
});
