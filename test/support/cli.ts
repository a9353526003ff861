import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const MAIN = join(__dirname, '../../dist/cli/main.js');

/** Runs the built command, as a user would. */
export function sortie(...args: string[]) {
  const run = spawnSync(process.execPath, [MAIN, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return { status: run.status, stdout: run.stdout, stderr: run.stderr };
}
