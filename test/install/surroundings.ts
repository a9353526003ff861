// What a user starts from: a clone, and a shell that knows nothing of this checkout.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../ros/harness';

export const BUILD_MS = 20 * 60 * 1000;

/** `npm test` runs the optimised code. Here only the way that it is built and found matters. */
export const QUICK_BUILD = { CFLAGS: '-O0', CXXFLAGS: '-O0', npm_config_prefer_offline: 'true' };

type Env = NodeJS.ProcessEnv;

function withoutPaths(env: Env, unwanted: (entry: string) => boolean): Env {
  const kept = (value: string) => value.split(path.delimiter).filter((entry) => !unwanted(entry));
  const variables = Object.entries(env).map(([name, value = '']) => [
    name,
    name.endsWith('PATH') ? kept(value).join(path.delimiter) : value,
  ]);
  return Object.fromEntries(variables);
}

/** ROS 2 alone, without the checkout's own build of the package or its npm tools. */
export function underlay(env: Env): Env {
  return withoutPaths(env, (entry) => /\/(\.cache\/overlay|node_modules)(\/|$)/.test(entry));
}

export function withoutRos(env: Env): Env {
  const prefixes = env.AMENT_PREFIX_PATH?.split(path.delimiter).filter(Boolean) ?? [];
  const rest = withoutPaths(underlay(env), (entry) => prefixes.some((p) => entry.startsWith(p)));
  const isRos = (name: string) => /^(ROS|RMW|AMENT|COLCON)_/.test(name);
  return Object.fromEntries(Object.entries(rest).filter(([name]) => !isRos(name)));
}

/** The environment after a shell has sourced `file`. */
export function sourced(file: string, env: Env): Env {
  const script = 'source "$0" && node --print "JSON.stringify(process.env)"';
  return JSON.parse(
    execFileSync('bash', ['--norc', '-c', script, file], { env, encoding: 'utf8' }),
  );
}

/** What a clone would hold if the working tree were committed. */
export function cloneInto(folder: string): void {
  const list = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  for (const file of execFileSync('git', list, { cwd: ROOT, encoding: 'utf8' }).split('\0')) {
    const source = path.join(ROOT, file);
    if (file && fs.existsSync(source)) fs.cpSync(source, path.join(folder, file));
  }
}
