// Finds or installs ROS 2, and builds this checkout's messages on top of it.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { JOBS } from './package.mjs';
import { buildRclnodejs, RCLNODEJS, rosIdentity } from './rclnodejs.mjs';
import { remove, run, SetupError, step, which } from './step.mjs';

const WHEELS = '.cache/jazzy';
const OVERLAY = '.cache/overlay';

/** The environment after a shell has sourced `file`. */
function sourced(file, env) {
  const script = 'source "$0" >&2 && "$1" --print "JSON.stringify(process.env)"';
  return JSON.parse(
    execFileSync('bash', ['--norc', '-c', script, file, process.execPath], { env }),
  );
}

function userHasRos() {
  const ros2 = which('ros2');
  return Boolean(process.env.AMENT_PREFIX_PATH && ros2) && !ros2.startsWith(path.resolve(WHEELS));
}

/** Why this machine cannot have ROS 2, as far as that shows without trying. */
function obstacle() {
  if (process.env.SORTIE_ROS === 'off') return 'SORTIE_ROS is off';
  if (!fs.existsSync(RCLNODEJS)) return `npm skipped rclnodejs on Node ${process.versions.node}`;
  if (/\s/.test(process.cwd())) return 'rclnodejs does not compile under a path with a space';
  if (!userHasRos() && (process.platform !== 'linux' || process.arch !== 'x64')) {
    return 'none is sourced, and its wheels are for Linux on x86-64';
  }
  const missing = ['python3', 'cmake', 'make'].find((program) => !which(program));
  return missing && `${missing} is not installed`;
}

function installWheels() {
  return step(
    {
      title: `Installing ROS 2 Jazzy into ${WHEELS}`,
      stamp: `${WHEELS}/.sortie-stamp`,
      sources: ['scripts/install-jazzy', 'scripts/jazzy-requirements.txt'],
      // A Python environment cannot be moved.
      settings: [path.resolve(WHEELS)],
      products: [`${WHEELS}/bin/python`],
    },
    () => {
      remove(WHEELS);
      return run('scripts/install-jazzy', [WHEELS]);
    },
  );
}

async function buildOverlay(env) {
  const build = `${OVERLAY}/build`;
  const options = [`-DCMAKE_INSTALL_PREFIX=${path.resolve(OVERLAY)}`, '-DSORTIE_IN_PLACE=ON'];
  await step(
    {
      title: 'Configuring the ROS 2 package',
      stamp: `${OVERLAY}/.sortie-stamp`,
      settings: [...rosIdentity(env), options, fs.readdirSync('msg')],
    },
    () => {
      // What CMake remembers of another installation or other messages would mislead it.
      remove(OVERLAY);
      return run('cmake', ['-S', '.', '-B', build, ...options], { env });
    },
  );
  await step(
    {
      title: 'Building the ROS 2 package',
      stamp: `${build}/.sortie-stamp`,
      sources: ['msg', 'launch', 'config', 'package.xml', 'CMakeLists.txt', 'scripts/planner.in'],
    },
    () => run('cmake', ['--build', build, '--parallel', JOBS, '--target', 'install'], { env }),
  );
}

/** Resolves to `{ env }` for programs that use ROS 2, or to `{ missing }` with the reason. */
export async function setUpRos() {
  const missing = obstacle();
  if (missing) return { missing };

  let env = process.env;
  if (!userHasRos()) {
    try {
      await installWheels();
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      const cause = error.output.trim().split('\n').at(-1);
      return { missing: `its wheels did not install (${cause})` };
    }
    env = sourced(`${WHEELS}/env.sh`, env);
  }
  await buildOverlay(env);
  await buildRclnodejs(env);
  return { env: sourced(`${OVERLAY}/share/sortie_planner/local_setup.bash`, env) };
}
