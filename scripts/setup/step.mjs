// Runs one step of the set-up, unless it has already run on the same inputs.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { clearInterval, setInterval } from 'node:timers';

/** Where progress is shown. Standard output usually belongs to the user's command. */
export const progress = { stream: process.stderr };

/** A step that failed. `output` is what its command printed. */
export class SetupError extends Error {
  constructor(message, output = '') {
    super(message);
    this.output = output;
  }
}

function filesUnder(source) {
  if (!fs.statSync(source).isDirectory()) return [source];
  return fs
    .readdirSync(source)
    .sort()
    .flatMap((name) => filesUnder(path.join(source, name)));
}

/** By content, because a checkout or a copy changes the times of files that are the same. */
function fingerprint(sources, settings) {
  const hash = createHash('sha256').update(JSON.stringify(settings));
  for (const file of sources.flatMap(filesUnder)) hash.update(file).update(fs.readFileSync(file));
  return hash.digest('hex');
}

async function withProgress(title, work) {
  const { stream } = progress;
  const started = Date.now();
  const elapsed = () => `${Math.round((Date.now() - started) / 1000)} s`;
  const show = (state) =>
    stream.write(stream.isTTY ? `\r\x1b[K${title}${state}` : `${title}${state}\n`);
  show('...');
  const heartbeat = setInterval(() => show(`... ${elapsed()}`), stream.isTTY ? 1000 : 15000);
  try {
    await work();
    show(`: done in ${elapsed()}`);
  } finally {
    clearInterval(heartbeat);
    if (stream.isTTY) stream.write('\n');
  }
}

/**
 * `stamp` records the `sources` and `settings` of the last success. It lies among the step's
 * products, so whatever removes those also makes the step run again.
 */
export async function step({ title, stamp, sources = [], settings = [], products = [] }, work) {
  const wanted = fingerprint(sources, settings);
  const complete = [stamp, ...products].every((file) => fs.existsSync(file));
  if (complete && fs.readFileSync(stamp, 'utf8') === wanted) return;
  if (!isWritable()) {
    throw new SetupError(`${process.cwd()} is read-only. Run this command once as its owner.`);
  }
  remove(stamp);
  await withProgress(title, work);
  fs.writeFileSync(stamp, wanted);
}

/** Runs a command quietly; its output is shown only if it fails. */
export function run(command, args, options = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
    let output = '';
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (text) => (output += text));
    child.on('error', (error) => reject(new SetupError(`cannot run ${command} (${error.code})`)));
    child.on('close', (status) => {
      if (status === 0) resolve();
      else reject(new SetupError(`\`${[command, ...args].join(' ')}\` failed`, output));
    });
  });
}

/** A global installation often belongs to root. */
export function isWritable() {
  try {
    fs.accessSync('.', fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

export function remove(file) {
  fs.rmSync(file, { recursive: true, force: true });
}

/** Where PATH finds a program, if it does. */
export function which(program, env = process.env) {
  return (env.PATH ?? '')
    .split(path.delimiter)
    .map((folder) => path.resolve(folder, program))
    .find((file) => fs.existsSync(file));
}
