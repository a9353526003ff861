// Part of `npm run test:autopilots`, because the wheels that `npm test` uses have no `ros2 launch`.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { useWorld } from '../ros/harness';
import { assertPlansInGcs, MISSION } from '../ros/launching';

describe('the launch files, read by ros2 launch', function () {
  this.timeout(60_000);
  const launch = (file: string, ...args: string[]) =>
    world().start(['ros2', 'launch', '--noninteractive', 'sortie_planner', file, ...args]);

  before(function () {
    const launches = spawnSync('ros2', ['launch', '--help']).status === 0;
    if (launches && !process.env.SORTIE_ROS_MISSING) return;
    console.warn('\n  !!! NOT TRYING THE LAUNCH FILES: `ros2 launch` does not run here !!!\n');
    this.skip();
  });
  const world = useWorld();

  it('passes every argument as it was written', async () => {
    const parameters = {
      mission: world().writeYaml('site #2.yaml', MISSION),
      state_dir: path.join(world().folder, 'state'),
      ...{ mission_id: '1e3', solver: 'tree', time_limit: 0.5 },
      ...{ use_sim_time: true, telemetry_timeout: 7 },
    };
    const args = Object.entries(parameters).map((entry) => entry.join(':='));
    launch('planner.launch.xml', 'namespace:=gcs', ...args);
    await assertPlansInGcs(world(), parameters);
  });

  it('takes the mission of params_file, and names it', async () => {
    const mission = world().writeYaml('mission.yaml', MISSION);
    const file = world().writeYaml('params.yaml', {
      '/**': { ros__parameters: { mission, use_sim_time: true } },
    });
    const planner = launch('planner.launch.xml', 'namespace:=gcs', `params_file:=${file}`);
    await assertPlansInGcs(world(), { mission });
    assert.ok(planner.output.includes(`the mission file is ${mission}`), planner.output);
  });

  it('names an argument that is wrong', async () => {
    const planner = launch('planner.launch.xml', 'solver:=best');
    await planner.ended;
    assert.match(planner.output, /the launch argument solver:=best: solver must be one of/);
  });

  it('flies the simulated fleet', async () => {
    const mission = world().writeYaml('mission.yaml', MISSION);
    const simulation = launch('simulation.launch.xml', `mission:=${mission}`, 'speedup:=20');
    await world().until('its report', () => /Collected 1 of the 1/.test(simulation.output));
  });

  it('starts nothing if RViz is asked for and missing', async function () {
    if (spawnSync('ros2', ['pkg', 'prefix', 'rviz2']).status === 0) this.skip();
    const simulation = launch('simulation.launch.xml', 'rviz:=true');
    assert.equal(await simulation.ended, 1);
    assert.match(simulation.output, /'rviz2' not found/);
    assert.doesNotMatch(simulation.output, /process started/);
  });
});
