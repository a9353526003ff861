// `npm run test:autopilots [-- MOCHA_ARGUMENTS]`. The autopilots and DDS listen on every interface,
// so the suite runs in a network namespace that has only loopback.
import { spawnSync } from 'node:child_process';
import { handOver, setUp } from './setup/index.mjs';

// Root needs no user namespace, in which PX4 would lose its real-time priorities.
const AS_ROOT = process.getuid() === 0 ? [] : ['--map-root-user'];
// Fast DDS also talks through shared memory.
const PREPARE = 'ip link set lo up && mount -t tmpfs tmpfs /dev/shm && exec "$@"';
const ISOLATED = [...AS_ROOT, '--net', '--mount', 'sh', '-c', PREPARE, 'sh'];
const MOCHA = ['node_modules/mocha/bin/mocha.js', '--no-config', '--require', 'ts-node/register'];
const mocha = [...MOCHA, 'test/autopilots/*.check.ts', ...process.argv.slice(2)];

const { env = process.env, missing } = await setUp();
const isolates = spawnSync('unshare', [...ISOLATED, 'true']).status === 0;
const obstacle = isolates ? missing : '`unshare --net --mount` or `ip` does not work here';
if (obstacle) handOver(mocha, { ...env, SORTIE_ROS_MISSING: obstacle });
else handOver([...ISOLATED, process.execPath, ...mocha], env, 'unshare');
