// A plain ROS 2 lacks our messages, and npm leaves rclnodejs unbuilt. `ros-env` mends both.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import path from 'node:path';
import { isSourced, missingForRos } from '../ros/rcl';

const ROOT = path.resolve(__dirname, '../..');
/** What colcon installs has none, because it is complete. */
const ROS_ENV = path.join(ROOT, 'scripts/ros-env');
/** What the set-up writes last. */
const LAST_STAMP = path.join(ROOT, 'node_modules/rclnodejs/generated/.sortie-stamp.json');

/** Without one, `ros-env` would download its own, which nobody has asked for here. */
function hasPlainRos(): boolean {
  const folders = process.env.PATH?.split(path.delimiter) ?? [];
  return isSourced('std_msgs') && folders.some((folder) => existsSync(path.join(folder, 'ros2')));
}

function remedy(): string {
  if (!existsSync(ROS_ENV)) return "Source the workspace's install/setup.bash.";
  return (
    'Source a ROS 2 that has the ros2 command, as in `source /opt/ros/jazzy/setup.bash`, and ' +
    `Sortie builds the rest. Or put ${ROS_ENV} before the command: on Linux x86-64 it installs ` +
    'ROS 2 Jazzy for Sortie alone.'
  );
}

/** It takes a new process, because libraries are found only by the path that one starts with. */
async function restartInRosEnv(): Promise<number> {
  const child = spawn('bash', [ROS_ENV, process.execPath, ...process.argv.slice(1)], {
    env: { ...process.env, SORTIE_RESTARTED: '1' },
    stdio: ['pipe', 'inherit', 'inherit'],
    // A group of its own lets a signal reach the compilers too.
    detached: true,
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => {
      if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid!, signal);
    });
  }
  const [status, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals];
  return status ?? 128 + constants.signals[signal];
}

/** SIGKILL cannot be passed on, but it closes the pipe from the process that restarted us. */
function endWithRestarter(): void {
  process.stdin.on('end', () => process.kill(process.pid, 'SIGTERM'));
  process.stdin.resume().unref();
}

/** Runs a command that needs ROS 2: in this process if all is there, or else after the set-up. */
export async function withRos(command: () => Promise<void>): Promise<void> {
  const restarted = Boolean(process.env.SORTIE_RESTARTED);
  const missing = missingForRos() ?? (existsSync(LAST_STAMP) ? '' : 'rclnodejs is not built');
  if (!missing) {
    if (restarted) endWithRestarter();
    return command();
  }
  if (restarted || !existsSync(ROS_ENV) || !hasPlainRos()) {
    throw new Error(`the node cannot start: ${missing}. ${remedy()}`);
  }
  process.exitCode = await restartInRosEnv();
}
