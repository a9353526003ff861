// `npm run test:gazebo [-- MOCHA_ARGUMENTS]`: the flights in Gazebo, after the set-up that they need.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { handOver, inPackage, setUp } from './setup/index.mjs';
import { remove, run, step } from './setup/step.mjs';

const SOURCES = 'test/gazebo/plugin';
const PLUGIN = '.cache/gazebo/libfleet.so';
// Gazebo's headers count as the system's, so that the warnings are about our code alone.
const COMPILE = `g++ -std=c++17 -O1 -Wall -Wextra -Werror -shared -fPIC fleet.cpp -o libfleet.so \
  $(pkg-config --cflags gazebo | sed -E 's/(^| )-I/ -isystem /g') $(pkg-config --libs gazebo)`;

function giveUp(reason) {
  console.error(`\n  !!! NOTHING WAS FLOWN IN GAZEBO: ${reason} !!!\n`);
  process.exit(process.env.CI ? 1 : 0);
}

function findGazebo() {
  const stdio = ['ignore', 'pipe', 'inherit'];
  const { status, stdout } = spawnSync('scripts/gazebo-setup', { stdio, encoding: 'utf8' });
  if (status !== 0) giveUp('Gazebo 11 cannot be had');
  return stdout.trim();
}

async function compilePlugin(env) {
  const folder = fs.mkdtempSync(path.join(env.SORTIE_GAZEBO_ROOT, 'tmp/sortie-plugin-'));
  try {
    fs.cpSync(SOURCES, folder, { recursive: true });
    await run('scripts/gazebo-exec', [folder, 'sh', '-c', COMPILE], { env });
    fs.cpSync(path.join(folder, 'libfleet.so'), PLUGIN);
  } finally {
    remove(folder);
  }
}

const ros = await setUp();
if (ros.missing) giveUp(`ROS 2 is not available: ${ros.missing}`);
const root = findGazebo();
const env = { ...ros.env, SORTIE_GAZEBO_ROOT: root, SORTIE_GAZEBO_PLUGIN: path.resolve(PLUGIN) };

const compiling = {
  title: 'Compiling the Gazebo plugin',
  stamp: `${PLUGIN}.stamp`,
  sources: [SOURCES],
  settings: [root, COMPILE],
  products: [PLUGIN],
};
await inPackage(() => step(compiling, () => compilePlugin(env)));

const mocha = ['node_modules/mocha/bin/mocha.js', '--no-config', '--require', 'ts-node/register'];
handOver([...mocha, 'test/gazebo/flights.check.ts', ...process.argv.slice(2)], env);
