// What any build of the ROS 2 package must do, wherever it is installed.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { AIRFRAME, HOME, near, targetsOn, type World } from './harness';

export const MISSION = {
  vehicles: [{ name: 'alpha', home: HOME, ...AIRFRAME }],
  targets: [{ id: 'mast', ...near(300, -200) }],
};

/** Finds the executable as `ros2 run` does. */
function executableIn({ env }: World, name: string): string {
  const file = (env.AMENT_PREFIX_PATH ?? '')
    .split(path.delimiter)
    .map((prefix) => path.join(prefix, 'lib/sortie_planner', name))
    .find((candidate) => existsSync(candidate));
  assert.ok(file, `the package has no ${name} executable`);
  return file;
}

export async function assertPlansInGcs(
  world: World,
  parameters: Record<string, unknown>,
): Promise<void> {
  const client = world.startClient('/gcs', ['alpha']);
  client.send('clock', { seconds: 1234 });
  await world.until('simulation time', () => client.status()?.header.stamp.sec === 1234);
  client.send('battery', { topic: 'alpha/battery', percentage: 1 });
  assert.deepEqual(targetsOn(await world.until('a route', () => client.route('alpha'))), ['mast']);
  client.send('parameters', { names: Object.keys(parameters) });
  assert.deepEqual(await world.until('parameters', client.parameters), parameters);
}

export function itLaunches(world: () => World): void {
  it('takes its name, namespace and parameters as ros2 launch passes them', async () => {
    const mission = world().writeYaml('mission.yaml', MISSION);
    const parameters = {
      mission,
      solver: 'tree',
      time_limit: 2,
      use_sim_time: true,
      telemetry_timeout: 7,
      state_dir: path.join(world().folder, 'state'),
      mission_id: 'first',
    };
    const file = world().writeYaml('launch_params', {
      '/gcs/planner': { ros__parameters: parameters },
      '/**': { ros__parameters: { camera_ids: [1, 2] } },
    });
    const planner = world().start([
      ...[
        executableIn(world(), 'planner'),
        '--ros-args',
        '-r',
        '__node:=planner',
        '-r',
        '__ns:=/gcs',
      ],
      ...['--params-file', file],
    ]);
    await assertPlansInGcs(world(), parameters);
    assert.equal(await planner.stop('SIGTERM'), 0, planner.output);
  });

  it('flies the simulated fleet beside the planner, as simulation.launch.xml starts them', async () => {
    const mission = world().writeYaml('mission.yaml', MISSION);
    const start = (name: string, rule: string) =>
      world().start([
        ...[executableIn(world(), name), '--ros-args', '-r', '__ns:=/gcs'],
        ...['-p', `mission:=${mission}`, '-p', rule],
      ]);
    start('planner', 'use_sim_time:=true');
    const fleet = start('fleet', 'speedup:=40');
    assert.equal(await world().release(fleet), 0, fleet.output);
    assert.match(fleet.output, /Collected 1 of the 1 on offer/);
  });
}
