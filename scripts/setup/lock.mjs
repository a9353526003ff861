// Two terminals often start at once, and must not build into the same folders together.
import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { isWritable, remove } from './step.mjs';

const LOCK = '.cache/setup.lock';
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** A link is made in one step, so the lock never exists without its owner's process id. */
function tryLock() {
  try {
    fs.symlinkSync(String(process.pid), LOCK);
    return true;
  } catch (error) {
    if (error.code !== 'EEXIST') throw error;
    return false;
  }
}

function removeIfAbandoned() {
  try {
    const owner = Number(fs.readlinkSync(LOCK));
    if (owner === process.pid) remove(LOCK);
    else process.kill(owner, 0);
  } catch (error) {
    if (error.code === 'ESRCH') remove(LOCK);
  }
}

/** A dead owner may linger as a zombie, in a container above all, and would seem to be alive. */
function unlockAndDie(signal) {
  remove(LOCK);
  process.kill(process.pid, signal);
}

export async function exclusively(work) {
  if (!isWritable()) return work();
  fs.mkdirSync('.cache', { recursive: true });
  fs.writeFileSync('.cache/COLCON_IGNORE', '');
  for (let attempt = 0; !tryLock(); attempt++) {
    if (attempt === 10) console.error(`Waiting for another set-up, which holds ${LOCK}...`);
    removeIfAbandoned();
    await setTimeout(100);
  }
  for (const signal of SIGNALS) process.once(signal, unlockAndDie);
  try {
    return await work();
  } finally {
    for (const signal of SIGNALS) process.off(signal, unlockAndDie);
    remove(LOCK);
  }
}
