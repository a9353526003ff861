// `npm test [-- MOCHA_ARGUMENTS]`: mocha, with ROS 2 in its environment if at all possible.
import { spawnSync } from 'node:child_process';
import { setUpBrowser } from './setup/browser.mjs';
import { handOver, inPackage, setUp } from './setup/index.mjs';
import { setUpTestTools } from './setup/test-tools.mjs';

const MOCHA = ['node_modules/mocha/bin/mocha.js', '--require', './test/support/built.cjs'];
/** It measures the memory of a node that must keep up with a flood, which a busy machine prevents. */
const ALONE = 'test/ros/flood.test.ts';
/** Much of a test on DDS is waiting, so this is more than the cores of a small machine. */
const JOBS = '4';

const { env, missing } = await setUp();
await inPackage(() => setUpTestTools(env));
await inPackage(setUpBrowser);
const [testEnv, args] = [
  env ?? { ...process.env, SORTIE_ROS_MISSING: missing },
  process.argv.slice(2),
];
if (args.length === 0) {
  const { status } = spawnSync(process.execPath, [...MOCHA, ALONE], {
    env: testEnv,
    stdio: 'inherit',
  });
  if (status !== 0) process.exit(status ?? 1);
  args.push('--parallel', '--jobs', JOBS, '--ignore', ALONE);
}
handOver([...MOCHA, ...args], testEnv);
