import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { FLEET, takeOff } from './flight';
import { near, targetsOn, useWorld } from './harness';

const MB = 2 ** 20;

describe('the node, in a flood of targets and telemetry', () => {
  const world = useWorld();

  it('sends a vehicle home while it lasts, and does not keep what it hears', async () => {
    const planner = world().startPlanner(FLEET, '-p', 'telemetry_timeout:=60');
    const client = await takeOff(world());
    const resident = () =>
      1024 * Number(execFileSync('ps', ['-o', 'rss=', '-p', `${planner.pid}`]));
    const flooded = (bytes: number) =>
      world().until('the flood', () => client.floodedBytes() > bytes);

    client.send('flood', { count: 20_000, ...near(50_000, 0) });
    await flooded(100 * MB);
    // What the good targets take once, as they are first planned for, is no growth.
    await world().until('the targets', () => client.status()?.targets_open === 10_003);
    const early = resident();
    client.send('battery', { topic: 'alpha/battery', percentage: 0.2 });
    await world().until('the way home', () => client.route('alpha')?.status === 'RETURNING');
    assert.deepEqual(targetsOn(client.route('alpha')), []);
    await world().call(client, 'bravo/recall');
    await world().until('the recall', () => client.route('bravo')?.status === 'RETURNING');

    await flooded(client.floodedBytes() + 400 * MB);
    const growth = (resident() - early) / MB;
    assert.ok(growth < 200, `it grew by ${growth} MB`);
    assert.equal(client.status()?.targets_open, 10_003);
    assert.match(planner.output, /rejected/);
  });
});
