import { extname, join } from 'node:path';
import { Worker } from 'node:worker_threads';

/** Runs the module `name`, which has no extension, of `folder` on a thread of its own. */
export function startThread(folder: string, name: string): Worker {
  const entry = join(folder, `${name}${extname(__filename)}`);
  if (!entry.endsWith('.ts')) return new Worker(entry, { execArgv: [] });
  // A thread does not inherit the hook through which ts-node loads the sources.
  const script = `
    const { workerData: entry } = require('node:worker_threads');
    const load = require('node:module').createRequire(entry);
    load('ts-node').register({ projectSearchDir: require('node:path').dirname(entry) });
    load(entry);`;
  return new Worker(script, { eval: true, workerData: entry, execArgv: [] });
}
