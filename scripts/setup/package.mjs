// The steps that need no ROS 2. They work on the package in the current folder.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { remove, run, SetupError, step, which } from './step.mjs';

const ADDON = 'build/Release/sortie.node';
const NODE_PREFIX = path.resolve(process.execPath, '../..');
const NODE_HEADERS = path.join(NODE_PREFIX, 'include/node');

export const JOBS = String(availableParallelism());

function resolve(name) {
  return createRequire(path.resolve('package.json')).resolve(name);
}

/** Builds the binding.gyp in `cwd`, without downloading headers that came with Node. */
export function nodeGyp(options) {
  const local = fs.existsSync(path.join(NODE_HEADERS, 'node_api.h'));
  const args = ['configure', 'build', '--jobs', JOBS, ...(local ? ['--nodedir', NODE_PREFIX] : [])];
  return run(process.execPath, [resolve('node-gyp/bin/node-gyp.js'), ...args], options);
}

/** node-gyp is written in Python. This is binding.gyp as one command, for machines without it. */
function compileWithoutPython() {
  const sources = fs.readdirSync('native', { recursive: true }).filter((f) => f.endsWith('.cpp'));
  const includes = ['native', NODE_HEADERS, path.dirname(resolve('node-addon-api'))];
  fs.mkdirSync(path.dirname(ADDON), { recursive: true });
  return run(process.env.CXX ?? 'c++', [
    ...['-std=c++17', '-O3', '-ffp-contract=off', '-fno-math-errno', '-fvisibility=hidden'],
    ...['-DNAPI_VERSION=8', '-DNAPI_CPP_EXCEPTIONS', '-DNODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS'],
    ...['-shared', '-fPIC', '-pthread', '-o', ADDON],
    ...(process.platform === 'darwin' ? ['-undefined', 'dynamic_lookup'] : []),
    ...includes.map((folder) => `-I${folder}`),
    ...sources.map((file) => path.join('native', file)),
  ]);
}

/** Without scripts, because that of rclnodejs needs a ROS 2 which may not be installed yet. */
export function npmInstall(args, options) {
  // An npm that runs us hands down its own flags.
  const here = ['--global=false', '--dry-run=false'];
  return run('npm', ['install', '--no-save', '--ignore-scripts', ...here, ...args], options);
}

export function installDependencies() {
  return step(
    {
      title: 'Installing npm packages',
      stamp: 'node_modules/.sortie-stamp',
      sources: ['package.json', 'package-lock.json'],
      // A plain `npm install` drops the first where there is no ROS 2, `--omit=dev` the second.
      products: ['node_modules/rclnodejs', 'node_modules/typescript'],
    },
    () => npmInstall(['--include=dev', '--include=optional']),
  );
}

export function buildAddon() {
  return step(
    {
      title: 'Compiling the solvers',
      stamp: 'build/.sortie-stamp',
      sources: ['binding.gyp', 'native'],
      settings: [process.platform, process.arch, Boolean(process.env.SORTIE_WERROR)],
      products: [ADDON],
    },
    () => (which('python3') ? nodeGyp() : compileWithoutPython()),
  );
}

/** One script and one style sheet, which src/web/html.ts puts into every page. */
async function buildPage() {
  const { build } = createRequire(path.resolve('package.json'))('esbuild');
  await build({
    entryPoints: [
      { in: 'src/web/page/main.ts', out: 'page' },
      { in: 'src/web/page/style/index.css', out: 'page' },
    ],
    outdir: 'dist/web',
    bundle: true,
    minify: true,
    target: 'es2022',
    logLevel: 'silent',
  }).catch((error) => {
    throw new SetupError('the page did not build', error.message);
  });
}

export function buildTypeScript() {
  return step(
    {
      title: 'Compiling TypeScript',
      stamp: 'dist/.sortie-stamp',
      sources: ['tsconfig.json', 'package-lock.json', 'src'],
      products: ['dist/cli/main.js', 'dist/web/page.js'],
    },
    async () => {
      remove('dist');
      await run(process.execPath, [resolve('typescript/bin/tsc')]);
      await buildPage();
      fs.chmodSync('dist/cli/main.js', 0o755);
    },
  );
}
