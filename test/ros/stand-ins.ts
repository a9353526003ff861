import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { isSourced } from '../../src/ros/rcl';
import { ROOT, type World } from './harness';

/** Gives the programs that the world starts next these messages: the real ones, or else ours. */
export function sourceMessages(world: World, name: 'mavros_msgs' | 'px4_msgs' | 'tf2_msgs'): void {
  if (isSourced(name)) return;
  const setup = path.join(ROOT, `.cache/stand-ins/${name}/share/${name}/local_setup.bash`);
  const script = 'source "$0" && "$1" --print "JSON.stringify(process.env)"';
  const args = ['--norc', '-c', script, setup, process.execPath];
  world.env = JSON.parse(execFileSync('bash', args, { env: world.env }).toString());
}
