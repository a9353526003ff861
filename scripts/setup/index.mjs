// The set-up as a whole, for the scripts that start with it.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { constants } from 'node:os';
import path from 'node:path';
import { exclusively } from './lock.mjs';
import { buildAddon, buildTypeScript, installDependencies } from './package.mjs';
import { installRclnodejs } from './rclnodejs.mjs';
import { setUpRos } from './ros.mjs';
import { SetupError } from './step.mjs';

/** Runs `work` in the package's folder, and ends the process with the cause if a step fails. */
export async function inPackage(work, folder = path.resolve(import.meta.dirname, '../..')) {
  process.chdir(folder);
  try {
    return await exclusively(work);
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    console.error(`${error.output}\nSet-up stopped: ${error.message}`);
    process.exit(1);
  }
}

/** Does whatever is missing. Resolves to `{ env }` with ROS 2 in it, or to why that is `missing`. */
export function setUp() {
  return inPackage(async () => {
    // What npm installs comes compiled, and its dependencies are npm's business.
    const isClone = fs.existsSync('src');
    await (isClone ? installDependencies() : installRclnodejs());
    await buildAddon();
    if (isClone) await buildTypeScript();
    return setUpRos();
  });
}

/** Runs a program in this process's stead: it gets our signals, and we take its exit status. */
export function handOver(args, env, program = process.execPath) {
  const child = spawn(program, args, { env, stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill(signal));
  child.on('exit', (status, signal) => process.exit(status ?? 128 + constants.signals[signal]));
}
