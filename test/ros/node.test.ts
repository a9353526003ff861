import assert from 'node:assert/strict';
import fc from 'fast-check';
import { type Client, HOME, near, targetsOn, useWorld } from './harness';

describe('the node, with an rclpy client over DDS', () => {
  const world = useWorld();

  /** The routes, once each is the one that the status says is in force. */
  function routesInForce(client: Client) {
    const vehicles = client.status()?.vehicles ?? [];
    const current = vehicles.every((v) => v.revision === client.route(v.name)?.revision);
    return current ? vehicles.map(({ name }) => client.route(name)!) : [];
  }

  it('hears tasks, publishes the schedule, and sends the next sortie for a fresh pack', async () => {
    const vehicles = [
      { name: 'alpha', home: HOME, packs: 2, swap_time: 30, capabilities: ['wärme'] },
    ];
    const planner = world().startPlanner({ vehicles, planner: { time_limit: 0.1 } });
    const client = world().startClient('/', ['alpha']);
    client.send('battery', { topic: 'alpha/battery', percentage: 0.22 });
    const tasks = [
      {
        id: 'warm',
        ...near(900, 0),
        needs: ['wärme'],
        deadline: Math.round(Date.now() / 1000) + 900,
      },
      { id: 'gone', ...near(0, 900), deadline: 1, required: true },
      { id: 'sharp', ...near(0, 90), needs: ['wärme', 'zoom'] },
      { id: 'wrong', ...near(0, 90), not_before: 9, deadline: 5 },
    ];
    client.send('tasks', { tasks });
    const [sortie] = await world().until(
      'a later sortie',
      () => client.schedule()?.sorties.length && client.schedule()?.sorties,
    );
    assert.deepEqual([sortie.pack, sortie.firm, sortie.target_ids], [2, false, ['warm']]);
    assert.ok(sortie.swap_start_s < sortie.swap_end_s && sortie.swap_end_s < sortie.start_s);
    assert.ok(sortie.start_s < sortie.arrivals_s[0] && sortie.arrivals_s[0] < sortie.end_s);
    const alarm = await world().until('an alarm', () => client.alarm('REQUIRED_UNMET'));
    assert.match(alarm.message, /"gone" is left out \(too_late/);
    const reasons = client.status()?.unplanned.map(({ reason, ids }) => `${reason} ${ids}`);
    assert.deepEqual(reasons?.sort(), ['NOT_CAPABLE sharp', 'TOO_LATE gone']);
    assert.match(planner.output, /target "wrong" rejected: its deadline, 5 s, is before/);
    assert.deepEqual(targetsOn(client.route('alpha')), []);
    client.send('battery', { topic: 'alpha/battery', percentage: 1 });
    await world().until('its route', () => targetsOn(client.route('alpha')).join() === 'warm');
  });

  it('shares 3,000 targets among four vehicles, and shortens the route of one whose battery halves', async () => {
    const names = ['alpha', 'bravo', 'charlie', 'delta'];
    const metres = fc.noBias(fc.integer({ min: -1200, max: 1200 }));
    const targets = fc
      .sample(fc.tuple(metres, metres), { seed: 1, numRuns: 3000 })
      .map(([east, north], index) => ({ id: `t${index}`, ...near(east, north) }));
    // With separation, these would get their routes in turn, over minutes of wall clock.
    const vehicles = names.map((name) => ({ name, home: HOME }));
    world().startPlanner({ vehicles, planner: { separation: 0 } });
    const client = world().startClient('/', names);
    for (const name of names) client.send('battery', { topic: `${name}/battery`, percentage: 1 });
    await world().until('four idle vehicles', () => routesInForce(client).length === 4);

    function assertSound(routes: ReturnType<typeof routesInForce>) {
      const visits = routes.flatMap(targetsOn);
      assert.equal(new Set(visits).size, visits.length, 'a target is on two routes');
      for (const route of routes) {
        assert.equal(route.status, 'PLANNED');
        assert.equal(route.waypoints[0].kind, 'START');
        assert.equal(route.waypoints.at(-1)?.kind, 'HOME');
        assert.ok(route.energy_wh * 1.05 <= route.available_wh + 1e-9, 'a route does not fit');
        assert.ok(route.energy_wh > 0.8 * route.available_wh, 'a battery is left unused');
      }
    }

    client.send('targets', { targets });
    const full = await world().until('four routes', () => {
      const routes = routesInForce(client);
      return routes.filter((route) => targetsOn(route).length > 0).length === 4 && routes;
    });
    assertSound(full);
    assert.equal(client.status()?.targets_open, 3000);
    assert.equal(client.status()?.targets_planned, full.flatMap(targetsOn).length);
    const unplanned = client.status()!.unplanned.flatMap(({ ids }) => ids);
    assert.deepEqual(
      [...unplanned, ...full.flatMap(targetsOn)].sort(),
      targets.map(({ id }) => id).sort(),
    );

    client.send('battery', { topic: 'bravo/battery', percentage: 0.5 });
    const halved = await world().until("bravo's new route", () => {
      const routes = routesInForce(client);
      return routes[1]?.available_wh < full[1].available_wh && routes;
    });
    assertSound(halved);
    assert.ok(Math.abs(halved[1].available_wh - 99.9 * (0.5 - 0.2)) < 0.01);
    assert.ok(halved[1].revision > full[1].revision);
    assert.ok(halved[1].distance_m < full[1].distance_m);
    assert.ok(targetsOn(halved[1]).length < targetsOn(full[1]).length);
  });

  it('rejects each bad target alone, with a warning, and plans the rest', async () => {
    const planner = world().startPlanner({ vehicles: [{ name: 'alpha', home: HOME }] });
    const client = world().startClient('/', ['alpha']);
    client.send('battery', { topic: 'alpha/battery', percentage: 1 });
    await world().until('an idle vehicle', () => client.route('alpha')?.status === 'IDLE');
    client.send('targets', {
      targets: [
        { id: 'first', ...near(100, 0) },
        { id: 'past-the-pole', ...HOME, latitude: 91 },
        { id: 'nowhere', ...HOME, longitude: 'NaN' },
        { id: 'penalty', ...near(50, 50), reward: -1 },
        { id: 'last', ...near(0, 100) },
      ],
    });
    await world().until('a route', () => client.route('alpha')?.status === 'PLANNED');
    assert.deepEqual(targetsOn(client.route('alpha')).sort(), ['first', 'last']);
    await world().until('the last warning', () => planner.output.includes('penalty'));
    assert.match(planner.output, /WARN.*past-the-pole.*latitude/);
    assert.match(planner.output, /WARN.*nowhere.*longitude/);
    assert.match(planner.output, /WARN.*penalty.*reward/);
  });

  it("hears a stack's own topics, takes home from where it is parked, and draws the path from there", async () => {
    world().startPlanner({
      vehicles: [{ name: 'alpha', stack: 'aerostack2', altitude: 45 }],
      targets: [{ id: 'mast', ...near(300, -200) }],
    });
    const client = world().startClient('/', ['alpha']);
    client.send('battery', { topic: 'alpha/sensor_measurements/battery', percentage: 99 });
    client.send('fix', { topic: 'alpha/sensor_measurements/gps', ...HOME });
    const { header, poses } = await world().until('a path', () => client.path('alpha'));
    assert.equal(header.frame_id, 'map');
    const points = poses.map(({ pose }) => pose.position);
    const metres = points.map(({ x, y }) => `${Math.round(x)} ${Math.round(y)}`);
    assert.deepEqual(metres, ['0 0', '300 -200', '0 0']);
    assert.equal(points[1].z, 45);
    await world().until('the charge', () => client.status()?.vehicles[0].charge === 0.99);
  });

  it('ends with status 0 however often Ctrl-C is passed on', async () => {
    const planner = world().startPlanner({ vehicles: [{ name: 'alpha', home: HOME }] });
    await world().until('the start', () => /planning for/.test(planner.output));
    const repeat = setInterval(() => void planner.stop(), 1);
    assert.equal(await planner.ended.finally(() => clearInterval(repeat)), 0, planner.output);
  });

  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    it(`ends cleanly on ${signal}, with a long solve ahead of it`, async () => {
      const targets = Array.from({ length: 900 }, (_, n) => ({
        id: `t${n}`,
        ...near((n % 30) * 70, Math.floor(n / 30) * 70),
        reward: 1 + (n % 7),
      }));
      const vehicles = [{ name: 'alpha', home: HOME }];
      const planner = world().startPlanner({ vehicles, targets }, '-p', 'time_limit:=600');
      const client = world().startClient('/', ['alpha']);
      client.send('battery', { topic: 'alpha/battery', percentage: 1 });
      await world().until('the solve to start', () => client.status()?.vehicles[0].charge === 1);
      const sent = performance.now();
      assert.equal(await planner.stop(signal), 0, planner.output);
      assert.ok(performance.now() - sent < 5000, 'ros2 launch would have lost patience');
      assert.doesNotMatch(planner.output, /abandoned/);
    });
  }

  for (const [fault, args, message] of [
    ['a missing mission file', ['-p', 'mission:=absent.yaml'], /absent\.yaml: no such file/],
    ['a bad parameter', ['-p', 'time_limit:=-1'], /time_limit must be a positive/],
    ['a bad remapping', ['-r', 'nonsense'], /--ros-args: .*nonsense/],
    ['an unknown option', ['--nonsense'], /--ros-args: .*--nonsense/],
  ] as const) {
    it(`names ${fault}, and exits with status 2`, async () => {
      const planner = world().startPlanner({ vehicles: [{ name: 'alpha' }] }, ...args);
      assert.equal(await planner.ended, 2, planner.output);
      assert.match(planner.output, message);
    });
  }
});
