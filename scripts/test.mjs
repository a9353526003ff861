// `npm test [-- MOCHA_ARGUMENTS]`: mocha, with ROS 2 in its environment if at all possible.
import { setUpBrowser } from './setup/browser.mjs';
import { handOver, inPackage, setUp } from './setup/index.mjs';
import { setUpTestTools } from './setup/test-tools.mjs';

const { env, missing } = await setUp();
await inPackage(() => setUpTestTools(env));
await inPackage(setUpBrowser);
handOver(
  [
    'node_modules/mocha/bin/mocha.js',
    '--require',
    './test/support/built.cjs',
    ...process.argv.slice(2),
  ],
  env ?? { ...process.env, SORTIE_ROS_MISSING: missing },
);
