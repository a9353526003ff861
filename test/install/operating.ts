// Runs of an installed Sortie that need the parts which an installation could lose.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { freePort } from '../../src/free-port';
import { AIRFRAME, HOME, near, type Program, targetsOn, type World } from '../ros/harness';
import { fileWith } from '../support/files';

function writeMission(world: World): string {
  const { latitude, longitude } = near(300, -200);
  fs.writeFileSync(
    path.join(world.folder, 'targets.csv'),
    `id,lat,lon\nmast,${latitude},${longitude}`,
  );
  const vehicles = [{ name: 'alpha', home: HOME, ...AIRFRAME }];
  return world.writeYaml('mission.yaml', { vehicles, targets: 'targets.csv' });
}

/** Either cluster is in reach, and it takes HiGHS to show that both are not. */
export function assertProves(main: string): void {
  const clusters = [4, -4].flatMap((x) => [0, 0.1, 0.2].map((y) => `${x} ${y} 1`));
  const file = fileWith('clusters.txt', ['10 1', '0 0 0', '0 0 0', ...clusters].join('\n'));
  const args = [main, 'solve', file, '--solver', 'exact', '--time-limit', '50', '--json'];
  const { reward, optimal } = JSON.parse(
    execFileSync(process.execPath, args, { encoding: 'utf8' }),
  );
  assert.deepEqual({ reward, optimal }, { reward: 3, optimal: true });
}

/** Needs a reader, the addon, SQLite and the page. `start` gets the node's ROS 2 arguments. */
export async function assertOperates(
  world: World,
  start: (args: string[]) => Program,
): Promise<void> {
  const [state, port] = [path.join(world.folder, 'state'), await freePort()];
  const parameters = { mission: writeMission(world), state_dir: state, web_port: port };
  const rules = Object.entries(parameters).flatMap(([name, value]) => ['-p', `${name}:=${value}`]);
  const node = start(['--ros-args', ...rules]);

  const client = world.startClient('/', ['alpha']);
  client.send('battery', { topic: 'alpha/battery', percentage: 1 });
  await world.until('a route with targets', () => targetsOn(client.route('alpha')).length > 0);

  const page = await fetch(`http://127.0.0.1:${port}/`);
  assert.match(await page.text(), /<script>.{1000}/s);

  assert.equal(await node.stop('SIGTERM'), 0, node.output);
  const headers = fs
    .readdirSync(state, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => fs.readFileSync(path.join(parentPath, name), 'latin1'));
  assert.ok(headers.some((text) => text.startsWith('\x89MCAP')));
  assert.ok(headers.some((text) => text.startsWith('SQLite format 3') && text.includes('mast')));
}
