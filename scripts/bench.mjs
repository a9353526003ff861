// `npm run bench -- FOLDER [OPTIONS]`: the benchmark, after the set-up that needs no ROS 2.
import path from 'node:path';
import { handOver, inPackage } from './setup/index.mjs';
import { buildAddon, buildTypeScript, installDependencies } from './setup/package.mjs';

const callersFolder = process.env.INIT_CWD ?? process.cwd();
const root = path.resolve(import.meta.dirname, '..');

await inPackage(async () => {
  await installDependencies();
  await buildAddon();
  await buildTypeScript();
});
process.chdir(callersFolder);
const [register, main] = ['node_modules/ts-node/register', 'bench/main.ts'].map((file) =>
  path.join(root, file),
);
handOver(['--require', register, main, ...process.argv.slice(2)], {
  ...process.env,
  TS_NODE_PROJECT: path.join(root, 'tsconfig.json'),
});
