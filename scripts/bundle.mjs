// `bundle.mjs WORK BUNDLE`, run by CMake: builds the node in WORK, leaving the sources untouched,
// and gathers in BUNDLE all that it needs to run from a read-only folder.
import fs from 'node:fs';
import path from 'node:path';
import { inPackage } from './setup/index.mjs';
import { buildAddon, buildTypeScript, installDependencies } from './setup/package.mjs';
import { buildRclnodejs, RCLNODEJS } from './setup/rclnodejs.mjs';
import { progress, remove, SetupError } from './setup/step.mjs';

const SOURCES = [
  ...['package.json', 'package-lock.json', 'tsconfig.json', 'binding.gyp'],
  ...['src', 'native', 'msg'],
];
const BINARIES = ['build/Release/sortie.node', `${RCLNODEJS}/build/Release/rclnodejs.node`];
const LEFT_OUT = [`${RCLNODEJS}/build`, `${RCLNODEJS}/prebuilds`];

function copy(from, to, filter) {
  fs.cpSync(from, to, { recursive: true, preserveTimestamps: true, dereference: true, filter });
}

function runtimePackages() {
  const { packages } = JSON.parse(fs.readFileSync('package-lock.json', 'utf8'));
  return Object.keys(packages).filter((folder) => !packages[folder].dev && fs.existsSync(folder));
}

const [work, bundle] = process.argv.slice(2).map((folder) => path.resolve(folder));
fs.mkdirSync(work, { recursive: true });
// colcon reports whatever is written to standard error as a problem.
progress.stream = process.stdout;

await inPackage(async () => {
  for (const source of SOURCES) {
    remove(source);
    copy(path.join(import.meta.dirname, '..', source), source);
  }
  await installDependencies();
  if (!fs.existsSync(RCLNODEJS)) {
    throw new SetupError(`npm skipped rclnodejs on Node ${process.versions.node}`);
  }
  await buildAddon();
  await buildTypeScript();
  await buildRclnodejs(process.env);

  remove(bundle);
  for (const part of ['package.json', 'dist', ...runtimePackages(), ...BINARIES]) {
    copy(part, path.join(bundle, part), (file) => !LEFT_OUT.includes(file));
  }
}, work);
